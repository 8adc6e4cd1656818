import type { Frame } from '../../../solver/model/simulation';
import { CellLayer } from './cell-layer';
import fragment from './troubled.fragment.glsl?raw';
import vertex from './troubled.vertex.glsl?raw';

/** The cells in which the shock limiter acted. */
export class TroubledLayer extends CellLayer<{ frame: Frame }> {
  static override layerName = 'TroubledLayer';

  protected shaders() {
    return { vertex, fragment, modules: [] };
  }

  protected override values() {
    return { troubledValues: this.props.frame.troubled, depthValues: this.props.frame.depth };
  }
}
