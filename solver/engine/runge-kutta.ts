/** One stage of a strong-stability-preserving Runge-Kutta step. */
export interface Stage {
  index: number;
  /** The stage gives U₀ + blend·(U + stride·Δt·L(U) − U₀), with U₀ the state at the step's start. */
  blend: number;
  stride: number;
  /** The share of this stage's fluxes in the whole step. */
  weight: number;
  /** The stage's input is U₀ + first·Δt·U′ + second·Δt²·U″, to the order of the method. */
  first: number;
  second: number;
  /** Which of a cell's sets of traces the stage reads, and which it writes. */
  reads: number;
  writes: number;
  closes: boolean;
  /** Its input is the state at the step's start, carried on by the cell's trend. */
  predicted: boolean;
}

/** The whole step of a small cell at degree 1. */
export const SINGLE_STAGE: Stage = {
  index: 0,
  blend: 1,
  stride: 1,
  weight: 1,
  first: 1 / 2,
  second: 0,
  reads: 0,
  writes: 0,
  closes: true,
  predicted: true,
};

const METHODS = [
  [{ blend: 1, stride: 1, weight: 1, first: 0, second: 0, reads: 0 }],
  [
    { blend: 1, stride: 1 / 2, weight: 1 / 3, first: 0, second: 0, reads: 0 },
    { blend: 1, stride: 1 / 2, weight: 1 / 3, first: 1 / 2, second: 0, reads: 1 },
    { blend: 2 / 3, stride: 1 / 2, weight: 1 / 3, first: 1, second: 0, reads: 1 },
  ],
  [
    { blend: 1, stride: 1, weight: 1 / 6, first: 0, second: 0, reads: 0 },
    { blend: 1 / 4, stride: 1, weight: 1 / 6, first: 1, second: 0, reads: 1 },
    { blend: 2 / 3, stride: 1, weight: 2 / 3, first: 1 / 2, second: 1 / 4, reads: 2 },
  ],
];

/**
 * Forward Euler at degree 0, the three-stage SSP method of order 2 at degree 1, and the paper's
 * SSP-RK3 at degree 2.
 */
export function stagesOf(degree: number): Stage[] {
  return METHODS[degree].map((stage, index, all) => ({
    ...stage,
    index,
    writes: all.at(index + 1)?.reads ?? 0,
    closes: index === all.length - 1,
    predicted: false,
  }));
}
