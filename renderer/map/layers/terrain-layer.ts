import type { LayerContext, UpdateParameters } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import { roundStep } from '../../util/scales';
import type { Backdrop } from '../picture';
import { CellLayer } from './cell-layer';
import fragment from './terrain.fragment.glsl?raw';
import vertex from './terrain.vertex.glsl?raw';
import { uniformBlock, unitColour } from './uniforms';

const CONTOURS_IN_RANGE = 14;

/** Lowland, upland, summit and contours. They are quiet, to leave the strong colours to the water. */
const TINTS = {
  light: [
    [196, 209, 180],
    [226, 220, 194],
    [240, 235, 224],
    [84, 64, 33],
  ],
  dark: [
    [50, 62, 60],
    [72, 76, 72],
    [98, 97, 92],
    [190, 196, 200],
  ],
};

const terrain = uniformBlock('terrain', {
  lowland: 'vec3<f32>',
  upland: 'vec3<f32>',
  summit: 'vec3<f32>',
  contour: 'vec3<f32>',
  drape: 'vec4<f32>',
  span: 'f32',
  interval: 'f32',
  contourPhase: 'f32',
});

interface TerrainProps {
  backdrop: Backdrop | null;
  dark: boolean;
  /** Grey, under colours that are pale in the middle of their scale. */
  muted: boolean;
}

/** The bed, shaded by slope: tinted by height with faint contours, or draped with the backdrop. */
export class TerrainLayer extends CellLayer<TerrainProps> {
  static override layerName = 'TerrainLayer';

  declare state: CellLayer<TerrainProps>['state'] & { drape?: Texture };

  protected shaders() {
    return { vertex, fragment, modules: [terrain] };
  }

  protected override fixed() {
    return { relief: this.props.scene.relief };
  }

  override updateState(change: UpdateParameters<this>): void {
    super.updateState(change);
    const { backdrop } = change.props;
    if (!this.state.drape || backdrop !== change.oldProps.backdrop) {
      this.state.drape?.destroy();
      const { width, height } = backdrop?.image ?? { width: 1, height: 1 };
      this.state.drape = this.context.device.createTexture({
        data: backdrop?.image ?? new Uint8Array(4),
        width,
        height,
        sampler: { minFilter: 'linear', magFilter: 'linear', mipmapFilter: 'none' },
      });
    }
    this.state.model?.setBindings({ drapeImage: this.state.drape });
  }

  override finalizeState(context: LayerContext): void {
    this.state.drape?.destroy();
    super.finalizeState(context);
  }

  protected override uniforms() {
    const { scene, backdrop, dark, muted } = this.props;
    const span = scene.bedRange[1] - scene.bedRange[0] || 1;
    const interval = roundStep(span / CONTOURS_IN_RANGE);
    const [lowland, upland, summit, contour] = TINTS[dark ? 'dark' : 'light'].map((tint) =>
      unitColour(muted ? tint.map(() => 0.9 * tint[1]) : tint),
    );
    const [west, south, east, north] = backdrop?.box ?? [0, 0, 1, 1];
    const drape = [west - scene.origin[0], north - scene.origin[1], east - west, south - north];
    const contourPhase = (scene.datum / interval) % 1;
    return { terrain: { lowland, upland, summit, contour, drape, span, interval, contourPhase } };
  }
}
