import { CellLayer } from './cell-layer';
import fragment from './edges.fragment.glsl?raw';
import vertex from './edges.vertex.glsl?raw';
import { uniformBlock } from './uniforms';

const edges = uniformBlock('edges', { colour: 'vec4<f32>' });

/** The edges of the mesh. */
export class EdgesLayer extends CellLayer<{ dark: boolean }> {
  static override layerName = 'EdgesLayer';

  protected shaders() {
    return { vertex, fragment, modules: [edges] };
  }

  protected override uniforms() {
    return { edges: { colour: this.props.dark ? [0.8, 0.85, 0.9, 0.3] : [0.1, 0.13, 0.18, 0.35] } };
  }
}
