import type { SheetPair } from '../difference';
import type { Style } from '../picture';
import { ONLY_WET_COLOURS } from '../ramps';
import { isZeroWhenDry } from '../variables';
import { CellLayer } from './cell-layer';
import fragment from './difference.fragment.glsl?raw';
import vertex from './difference.vertex.glsl?raw';
import { PAINT_SOURCE } from './paint-source';
import { paint, paintUniforms, uniformBlock, unitColour } from './uniforms';

const ARRAYS = ['depth', 'first', 'second', 'bed'] as const;

const runs = uniformBlock('runs', {
  nodesA: 'vec4<f32>',
  nodesB: 'vec4<f32>',
  onlyA: 'vec3<f32>',
  onlyB: 'vec3<f32>',
  gravityA: 'f32',
  gravityB: 'f32',
  zeroWhenDry: 'i32',
});

const SAMPLERS = ARRAYS.map((name) => `uniform highp sampler2D ${name}A, ${name}B;\n`).join('');

/** One run less another, point by point, so that each keeps its own degree and shoreline. */
export class DifferenceLayer extends CellLayer<{ pair: SheetPair; style: Style }> {
  static override layerName = 'DifferenceLayer';

  protected shaders() {
    return {
      vertex: SAMPLERS + vertex,
      fragment: SAMPLERS + PAINT_SOURCE + fragment,
      modules: [paint, runs],
    };
  }

  protected override values() {
    return Object.fromEntries(
      this.props.pair.flatMap((sheet, at) => ARRAYS.map((name) => [name + 'AB'[at], sheet[name]])),
    );
  }

  protected override uniforms() {
    const { pair, style } = this.props;
    const [nodesA, nodesB] = pair.map((sheet) => ARRAYS.map((name) => this.nodesIn(sheet[name])));
    const [gravityA, gravityB] = pair.map(({ gravity }) => gravity);
    const [onlyA, onlyB] = ONLY_WET_COLOURS.map(unitColour);
    const zeroWhenDry = Number(isZeroWhenDry(style.variable));
    return {
      paint: paintUniforms(style, 0),
      runs: { nodesA, nodesB, onlyA, onlyB, gravityA, gravityB, zeroWhenDry },
    };
  }
}
