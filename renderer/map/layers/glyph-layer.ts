import { Layer, project32, type LayerContext, type UpdateParameters } from '@deck.gl/core';
import { Buffer } from '@luma.gl/core';
import { Model, type ModelProps } from '@luma.gl/engine';
import { GLYPH_NUMBERS } from '../glyphs';
import fs from './glyph.fragment.glsl?raw';
import vs from './glyph.vertex.glsl?raw';
import { uniformBlock } from './uniforms';

interface GlyphProps {
  /** From a `GlyphList`. */
  glyphs: Float32Array;
  shape: 'arrow' | 'streak';
  exaggeration: number;
}

const LEAST_BYTES = 1 << 16;
const glyph = uniformBlock('glyph', { exaggeration: 'f32', isArrow: 'i32' });

/** Arrows or streaks that lie on the water. */
export class GlyphLayer extends Layer<GlyphProps> {
  static override layerName = 'GlyphLayer';

  declare state: { model: Model; buffer?: Buffer };

  override initializeState(): void {
    const attributes = ['middleAndWidth', 'wayAndOpacity'].map(
      (attribute, at) => ({ attribute, format: 'float32x4', byteOffset: 16 * at }) as const,
    );
    const model = new Model(this.context.device, {
      ...(this.getShaders({ vs, fs, modules: [project32, glyph] }) as ModelProps),
      id: this.props.id,
      topology: 'triangle-strip',
      isInstanced: true,
      vertexCount: 4,
      bufferLayout: [
        { name: 'glyphs', stepMode: 'instance', byteStride: 4 * GLYPH_NUMBERS, attributes },
      ],
    });
    this.setState({ model });
  }

  override updateState({ props: { glyphs }, oldProps }: UpdateParameters<this>): void {
    if (glyphs === oldProps.glyphs) return;
    const { state } = this;
    if (!state.buffer || state.buffer.byteLength < glyphs.byteLength) {
      state.buffer?.destroy();
      state.buffer = this.context.device.createBuffer({
        byteLength: Math.max(2 * glyphs.byteLength, LEAST_BYTES),
        usage: Buffer.VERTEX | Buffer.COPY_DST,
      });
      state.model.setAttributes({ glyphs: state.buffer });
    }
    if (glyphs.length > 0) state.buffer.write(glyphs);
  }

  override draw(): void {
    const { glyphs, exaggeration, shape } = this.props;
    if (glyphs.length === 0) return;
    const { model } = this.state;
    model.setInstanceCount(glyphs.length / GLYPH_NUMBERS);
    model.shaderInputs.setProps({ glyph: { exaggeration, isArrow: Number(shape === 'arrow') } });
    model.draw(this.context.renderPass);
  }

  override finalizeState(context: LayerContext): void {
    this.state.buffer?.destroy();
    super.finalizeState(context);
  }
}
