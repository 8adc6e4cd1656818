/** The 255 colours of a picture: greys for lettering, shades of ground, and a ramp for the values. */
import type { Colour } from '../../../formats/write/gif';
import { isUniform, type Variable } from '../variables';

const GREYS = 32;
const SHADES = 64;
const STEPS = 159;

/** Each runs steadily from light to dark, so that it needs no colour vision. */
const RAMPS = {
  depth: ['b4e6f7', '5fbcec', '2a88d6', '1a55ab', '122a6b'],
  level: ['c2f2e4', '55c6c8', '2f8cc0', '454fa5', '3b1c66'],
  speed: ['cfeaff', '9aa8f0', 'a060cf', '9c1f7d', '54082f'],
  time: ['ffe08a', 'fca34d', 'e2564b', '9c2069', '3d0f57'],
  hazard: ['bfe3f5', '6cc3b5', 'f2d04b', 'f08c2e', 'cf3333', '5e1257'],
};
const GROUND = ['8a8577', 'f4f1e8'];

const RAMP_OF: Partial<Record<Variable, keyof typeof RAMPS>> = {
  depth: 'depth',
  maxDepth: 'depth',
  level: 'level',
  maxLevel: 'level',
  bed: 'level',
  hazard: 'hazard',
  arrivalTime: 'time',
  peakTime: 'time',
  duration: 'time',
};

function spread(stops: string[], count: number): Colour[] {
  const colours = stops.map((hex) => [...Buffer.from(hex, 'hex')]);
  return Array.from({ length: count }, (_, step) => {
    const at = (step / (count - 1)) * (stops.length - 1);
    const stop = Math.min(stops.length - 2, Math.floor(at));
    const [from, to] = [colours[stop], colours[stop + 1]];
    return from.map((part, i) => Math.round(part + (at - stop) * (to[i] - part)));
  });
}

const clamp = (share: number) => Math.max(0, Math.min(1, share));

export const PAPER = 0;
export const shadeIndex = (light: number) => GREYS + Math.round(clamp(light) * (SHADES - 1));

export class Scale {
  readonly palette: Colour[];
  readonly low: number;
  readonly high: number;
  /** 0.5 gives shallow water more of the ramp. */
  private readonly exponent: number;
  private readonly nearestTo = new Map<number, number>();

  constructor(variable: Variable, extent: [number, number] | null) {
    const ramp = RAMP_OF[variable] ?? 'speed';
    const [low, high] = variable === 'hazard' ? [1, 6] : (extent ?? [0, 1]);
    const uniform = isUniform(low, high);
    this.low = uniform && low > 1e-6 ? low - 0.05 : low;
    this.high = uniform ? high + 0.05 : high;
    this.exponent = ramp === 'depth' ? 0.5 : 1;
    this.palette = [
      ...spread(['ffffff', '000000'], GREYS),
      ...spread(GROUND, SHADES),
      ...spread(RAMPS[ramp], STEPS),
    ];
  }

  /** Where a value lies along the ramp, from 0 to 1. */
  share(value: number): number {
    return clamp((value - this.low) / (this.high - this.low)) ** this.exponent;
  }

  /** The value at a share of the ramp. */
  value(share: number): number {
    return this.low + (this.high - this.low) * share ** (1 / this.exponent);
  }

  index(value: number): number {
    return GREYS + SHADES + Math.round(this.share(value) * (STEPS - 1));
  }

  css(index: number): string {
    return `rgb(${this.palette[index]})`;
  }

  nearest(red: number, green: number, blue: number): number {
    const key = (red << 16) | (green << 8) | blue;
    if (!this.nearestTo.has(key)) {
      const misses = this.palette.map(([r, g, b]) => Math.hypot(r - red, g - green, b - blue));
      this.nearestTo.set(key, misses.indexOf(Math.min(...misses)));
    }
    return this.nearestTo.get(key)!;
  }
}
