import type { Style } from '../picture';
import { CellLayer } from './cell-layer';
import fragment from './field.fragment.glsl?raw';
import vertex from './field.vertex.glsl?raw';
import { PAINT_SOURCE } from './paint-source';
import { paint, paintUniforms } from './uniforms';

/** One number for each cell, such as its quality. */
export class FieldLayer extends CellLayer<{ field: Float32Array; style: Style }> {
  static override layerName = 'FieldLayer';

  protected shaders() {
    return { vertex, fragment: PAINT_SOURCE + fragment, modules: [paint] };
  }

  protected override values() {
    return { fieldValues: this.props.field };
  }

  protected override uniforms() {
    return { paint: paintUniforms(this.props.style, 0) };
  }
}
