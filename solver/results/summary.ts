export type RunStatus = 'running' | 'completed' | 'stopped' | 'failed';

/** In m³ (m² in 1D). */
export interface VolumeBudget {
  initial: number;
  final: number;
  inflow: number;
  outflow: number;
  rain: number;
  infiltration: number;
  /** What the budget leaves over, divided by initial + inflow + rain. Never negative. */
  relativeError: number;
}

/** The contents of `summary.json`. */
export interface Summary {
  status: RunStatus;
  /** Why the run failed. */
  error?: string;
  time: number;
  /** Zero in 1D. */
  triangles: number;
  cells: number;
  frames: number;
  steps: number;
  solverSeconds: number;
  minDepth: number;
  maxSpeed: number;
  warnings: string[];
  volume: VolumeBudget;
}

export function volumeBudget(terms: Omit<VolumeBudget, 'relativeError'>): VolumeBudget {
  const supplied = terms.initial + terms.inflow + terms.rain;
  const leftOver = Math.abs(supplied - terms.outflow - terms.infiltration - terms.final);
  return { ...terms, relativeError: leftOver === 0 ? 0 : leftOver / (supplied || terms.final) };
}
