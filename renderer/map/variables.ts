import { ENVELOPE_VARIABLES, type EnvelopeVariable } from '../../solver/model/envelopes';
import type { Quantity } from '../util/units';
import type { RampName } from './ramps';

export type FrameVariable = 'depth' | 'level' | 'speed' | 'discharge' | 'froude';
export type Variable = FrameVariable | EnvelopeVariable;

/** How a value comes from a sheet's three arrays, in the order in which the shaders list them. */
export const READINGS = [
  'depth',
  'level',
  'speed',
  'discharge',
  'froude',
  'first',
  'second',
  'hazard',
] as const;
export type Reading = (typeof READINGS)[number];

interface VariableStyle {
  title: string;
  quantity: Quantity;
  reading: Reading;
  /** Absent where the colours have a fixed meaning. */
  ramp?: RampName;
  /** The ramp is spread over the value to this power; 0.5 gives shallow water more of it. */
  exponent?: number;
}

const envelope = (name: EnvelopeVariable, style: Omit<VariableStyle, 'title'>) => ({
  title: ENVELOPE_VARIABLES[name].label,
  ...style,
});
const DEPTH = { quantity: 'length', reading: 'depth', ramp: 'Water', exponent: 0.5 } as const;
const LEVEL = { quantity: 'length', reading: 'level', ramp: 'Lagoon' } as const;
const SPEED = { quantity: 'speed', ramp: 'Orchid' } as const;
const DISCHARGE = { quantity: 'unitDischarge', ramp: 'Dusk', exponent: 0.5 } as const;
const TIME = { quantity: 'time', reading: 'first', ramp: 'Viridis' } as const;

export const VARIABLES: Record<Variable, VariableStyle> = {
  depth: { title: 'Depth', ...DEPTH },
  level: { title: 'Level', ...LEVEL },
  speed: { title: 'Speed', reading: 'speed', ...SPEED },
  discharge: { title: 'Unit discharge', reading: 'discharge', ...DISCHARGE },
  froude: { title: 'Froude number', quantity: 'none', reading: 'froude' },
  maxDepth: envelope('maxDepth', DEPTH),
  maxLevel: envelope('maxLevel', LEVEL),
  maxSpeed: envelope('maxSpeed', { reading: 'first', ...SPEED }),
  maxDepthSpeed: envelope('maxDepthSpeed', { reading: 'second', ...DISCHARGE }),
  hazard: envelope('hazard', { quantity: 'none', reading: 'hazard' }),
  arrivalTime: envelope('arrivalTime', TIME),
  peakTime: envelope('peakTime', TIME),
  duration: envelope('duration', TIME),
};

export const isEnvelope = (variable: Variable): variable is EnvelopeVariable =>
  variable in ENVELOPE_VARIABLES;

/** Whether dry ground has none of it, so that it can be taken from a wet place's value. */
export const isZeroWhenDry = (variable: Variable) =>
  !['level', 'maxLevel', 'arrivalTime', 'peakTime'].includes(variable);

export const withUnit = (title: string, symbol: string) =>
  symbol ? `${title} (${symbol})` : title;
