import { CellLayer } from './cell-layer';
import fragment from './skirt.fragment.glsl?raw';
import vertex from './skirt.vertex.glsl?raw';
import { uniformBlock } from './uniforms';

/** The ground under the lowest bed is as thick as this part of the mesh's width. */
const PLINTH = 0.006;
const NO_WATER = new Float32Array(1);
/** Two walls, of two triangles each. */
const VERTICES_PER_PANEL = 12;

const skirt = uniformBlock('skirt', { ground: 'vec3<f32>', foot: 'f32', wet: 'i32' });

/** In 3D, the sides of the ground and of the water along the mesh's outline. */
export class SkirtLayer extends CellLayer<{ depth?: Float32Array; dark: boolean }> {
  static override layerName = 'SkirtLayer';

  protected shaders() {
    return { vertex, fragment, modules: [skirt] };
  }

  protected override fixed() {
    return { outline: this.props.scene.outline };
  }

  protected override values() {
    return { depthValues: this.props.depth ?? NO_WATER };
  }

  protected override vertexCount(cuts: number) {
    return VERTICES_PER_PANEL * cuts * (this.props.scene.outline.length / 2);
  }

  protected override uniforms() {
    const { scene, exaggeration, depth, dark } = this.props;
    return {
      skirt: {
        ground: dark ? [0.2, 0.2, 0.2] : [0.6, 0.56, 0.49],
        foot: (-PLINTH * Math.max(...scene.size)) / exaggeration,
        wet: Number(!!depth),
      },
    };
  }
}
