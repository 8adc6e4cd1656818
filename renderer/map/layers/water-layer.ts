import type { Style } from '../picture';
import type { Sheet } from '../sheet';
import { VARIABLES } from '../variables';
import { CellLayer } from './cell-layer';
import { PAINT_SOURCE } from './paint-source';
import { paint, paintUniforms, uniformBlock } from './uniforms';
import fragment from './water.fragment.glsl?raw';
import vertex from './water.vertex.glsl?raw';

const water = uniformBlock('water', {
  depthNodes: 'i32',
  firstNodes: 'i32',
  secondNodes: 'i32',
  gravity: 'f32',
  interval: 'f32',
  contourPhase: 'f32',
  onBed: 'i32',
});

/** With no values of their own, all cells read these zeros. */
const UNREAD = new Float32Array(6);

/** Each cell's own polynomial, cut off where the depth crosses zero, with contours of the level. */
export class WaterLayer extends CellLayer<{ sheet: Sheet; style: Style }> {
  static override layerName = 'WaterLayer';

  protected shaders() {
    return { vertex, fragment: PAINT_SOURCE + fragment, modules: [paint, water] };
  }

  protected override values() {
    const { depth, first, second } = this.props.sheet;
    const [firstValues, secondValues] = this.readsPair() ? [first, second] : [UNREAD, UNREAD];
    return { depthValues: depth, firstValues, secondValues };
  }

  /** The velocity is two thirds of a frame, and goes to the graphics card only if it is painted. */
  private readsPair(): boolean {
    const { reading } = VARIABLES[this.props.style.variable];
    return reading !== 'depth' && reading !== 'level';
  }

  /** In 3D the bed is painted too, or it would show through the jumps between cells. */
  protected override passes() {
    const surface = this.uniforms();
    if (this.props.exaggeration === 0 || this.props.style.opacity < 1) return [surface];
    return [{ ...surface, water: { ...surface.water, interval: 0, onBed: 1 } }, surface];
  }

  protected override uniforms() {
    const { scene, sheet, style } = this.props;
    const interval = style.contourInterval ?? 0;
    return {
      paint: paintUniforms(style, VARIABLES[style.variable].reading === 'level' ? scene.datum : 0),
      water: {
        depthNodes: this.nodesIn(sheet.depth),
        firstNodes: this.readsPair() ? this.nodesIn(sheet.first) : 0,
        secondNodes: this.readsPair() ? this.nodesIn(sheet.second) : 0,
        gravity: sheet.gravity,
        interval,
        onBed: 0,
        contourPhase: interval && (scene.datum / interval) % 1,
      },
    };
  }
}
