/** Display units. Projects, results and the service are SI whatever is shown. */
export type UnitSystem = 'si' | 'us';

const FOOT = 0.3048;
const INCH_IN_MM = 25.4;

/** The SI symbol, the US symbol, and the size of the US unit in the SI one. */
const UNITS = {
  length: ['m', 'ft', FOOT],
  distance: ['km', 'mi', 1.609344],
  area: ['m²', 'ft²', FOOT ** 2],
  volume: ['m³', 'ft³', FOOT ** 3],
  speed: ['m/s', 'ft/s', FOOT],
  acceleration: ['m/s²', 'ft/s²', FOOT],
  discharge: ['m³/s', 'cfs', FOOT ** 3],
  unitDischarge: ['m²/s', 'ft²/s', FOOT ** 2],
  rainDepth: ['mm', 'in', INCH_IN_MM],
  rainRate: ['mm/h', 'in/h', INCH_IN_MM],
  /** Chézy's C and a weir's coefficient. */
  rootLength: ['√m/s', '√ft/s', Math.sqrt(FOOT)],
  time: ['s', 's', 1],
  angle: ['°', '°', 1],
  none: ['', '', 1],
} satisfies Record<string, [string, string, number]>;

export type Quantity = keyof typeof UNITS;

export interface DisplayUnit {
  symbol: string;
  /** One of it, in SI. */
  size: number;
}

export function displayUnit(quantity: Quantity, system: UnitSystem): DisplayUnit {
  const [si, us, size] = UNITS[quantity];
  return system === 'si' ? { symbol: si, size: 1 } : { symbol: us, size };
}
