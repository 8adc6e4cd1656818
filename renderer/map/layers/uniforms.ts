import type { ModelProps } from '@luma.gl/engine';
import type { Style } from '../picture';
import { STOPS } from '../ramps';
import { READINGS, VARIABLES } from '../variables';

export type ShaderModule = NonNullable<ModelProps['modules']>[number];

const GLSL_TYPES = { f32: 'float', i32: 'int', 'vec3<f32>': 'vec3', 'vec4<f32>': 'vec4' };

/** A block of uniforms that both shaders read as `name.member`. */
export function uniformBlock(
  name: string,
  uniformTypes: Record<string, keyof typeof GLSL_TYPES>,
): ShaderModule {
  const members = Object.entries(uniformTypes).map(
    ([member, type]) => `  highp ${GLSL_TYPES[type]} ${member};`,
  );
  const source = [`layout(std140) uniform ${name}Uniforms {`, ...members, `} ${name};`].join('\n');
  return { name, vs: source, fs: source, uniformTypes };
}

export const unitColour = (colour: number[]) => colour.map((part) => part / 255);

const STOP_NAMES = Array.from({ length: STOPS }, (_, stop) => `stop${stop}`);

/** What `paint.glsl` reads. */
export const paint = uniformBlock('paint', {
  ...Object.fromEntries(STOP_NAMES.map((name) => [name, 'vec3<f32>'])),
  reading: 'i32',
  low: 'f32',
  high: 'f32',
  exponent: 'f32',
  film: 'f32',
  opacity: 'f32',
});

/** `datum` is taken from the ends of the scale. */
export function paintUniforms({ variable, scale, film, opacity }: Style, datum: number) {
  const { stops, range, exponent } = scale;
  const colours = STOP_NAMES.map((name, at) => [name, unitColour(stops[at] ?? stops[0])] as const);
  return {
    ...Object.fromEntries(colours),
    reading: READINGS.indexOf(VARIABLES[variable].reading),
    low: range[0] - datum,
    high: range[1] - datum,
    exponent,
    film,
    opacity,
  };
}
