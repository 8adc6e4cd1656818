import { Layer, project32, type LayerContext, type UpdateParameters } from '@deck.gl/core';
import type { Texture } from '@luma.gl/core';
import { Model, type ModelProps } from '@luma.gl/engine';
import type { MapScene } from '../../../solver/service/api';
import { cellsOf } from '../sheet';
import commonFragment from './cell.fragment.glsl?raw';
import commonVertex from './cell.vertex.glsl?raw';
import nodes from './nodes.glsl?raw';
import { uniformBlock, type ShaderModule } from './uniforms';
import { borrowTexture, TEXTURE_WIDTH, ValueTexture, type Values } from './value-texture';

export interface CellProps {
  scene: MapScene;
  /** Of heights. It is 0 in plan. */
  exaggeration: number;
  pixelRatio: number;
}

export interface CellShaders {
  vertex: string;
  fragment: string;
  modules: ShaderModule[];
}

type Uniforms = Record<string, Record<string, unknown>>;

interface Resources {
  model: Model;
  borrowed: ReturnType<typeof borrowTexture>[];
  own: Map<string, ValueTexture>;
}

/** In 3D a quadratic cell is cut into flat facets, as finely as these allow. */
const FACETS = { inAll: 300_000, alongEdge: 8 };

const cells = uniformBlock('cells', { exaggeration: 'f32', pixelRatio: 'f32', cuts: 'i32' });

/**
 * Draws every cell of a scene. The geometry goes to the graphics card once for each scene; after
 * that, only those arrays of `values()` that have changed do.
 */
export abstract class CellLayer<Props extends object> extends Layer<Props & CellProps> {
  static override layerName = 'CellLayer';

  declare state: { resources?: Resources; model?: Model };

  protected abstract shaders(): CellShaders;

  /** The scene's arrays that the shaders read, by the names of their samplers. */
  protected fixed(): Record<string, Values> {
    return {};
  }

  /** The arrays that change from frame to frame, likewise. */
  protected values(): Record<string, Values> {
    return {};
  }

  /** The values of each shader module's uniforms, by the module's name. */
  protected uniforms(): Uniforms {
    return {};
  }

  /** The cells are drawn once with each of these. */
  protected passes(): Uniforms[] {
    return [this.uniforms()];
  }

  protected vertexCount(cuts: number): number {
    return 3 * cuts ** 2 * cellsOf(this.props.scene);
  }

  protected nodesIn(values: Values): number {
    return values.length / cellsOf(this.props.scene);
  }

  override initializeState(): void {
    this.setState({ resources: undefined });
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    if (props.scene !== oldProps.scene) {
      this.release();
      const resources = this.allocate();
      this.setState({ resources, model: resources.model });
    }
    const { own, model } = this.state.resources!;
    const bindings: Record<string, Texture> = {};
    for (const [name, values] of Object.entries(this.values())) {
      if (!own.get(name)?.fits(values)) {
        own.get(name)?.texture.destroy();
        own.set(name, new ValueTexture(this.context.device, values));
      }
      own.get(name)!.write(values);
      bindings[name] = own.get(name)!.texture;
    }
    model.setBindings(bindings);
  }

  override draw(): void {
    const { scene, exaggeration, pixelRatio } = this.props;
    const curved = exaggeration > 0 && scene.nodesPerCell === 6;
    const room = Math.floor(Math.sqrt(FACETS.inAll / cellsOf(scene)));
    const cuts = curved ? Math.min(Math.max(room, 1), FACETS.alongEdge) : 1;
    const { model } = this.state;
    model?.setVertexCount(this.vertexCount(cuts));
    for (const uniforms of this.passes()) {
      model?.shaderInputs.setProps({ cells: { exaggeration, pixelRatio, cuts }, ...uniforms });
      model?.draw(this.context.renderPass);
    }
  }

  override finalizeState(context: LayerContext): void {
    this.release();
    super.finalizeState(context);
  }

  private allocate(): Resources {
    const { device } = this.context;
    const { scene } = this.props;
    const { vertex, fragment, modules } = this.shaders();
    const header = [
      '#version 300 es',
      'precision highp float;',
      'precision highp int;',
      `const int NODES_PER_CELL = ${scene.nodesPerCell};`,
      `const int TEXTURE_WIDTH = ${TEXTURE_WIDTH};`,
      nodes,
    ];
    const fixed = Object.entries({ corners: scene.corners, bedValues: scene.bed, ...this.fixed() });
    const borrowed = fixed.map(([, values]) => borrowTexture(device, values));
    const model = new Model(device, {
      ...(this.getShaders({
        vs: [...header, commonVertex, vertex].join('\n'),
        fs: [...header, commonFragment, fragment].join('\n'),
        modules: [project32, cells, ...modules],
      }) as ModelProps),
      id: this.props.id,
      topology: 'triangle-list',
      isInstanced: false,
      bindings: Object.fromEntries(fixed.map(([name], at) => [name, borrowed[at].texture])),
    });
    return { model, borrowed, own: new Map() };
  }

  private release(): void {
    const { resources } = this.state;
    resources?.model.destroy();
    resources?.borrowed.forEach(({ giveBack }) => giveBack());
    resources?.own.forEach(({ texture }) => texture.destroy());
    this.state.resources = this.state.model = undefined;
  }
}
