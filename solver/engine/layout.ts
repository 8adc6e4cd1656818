import type { Element } from './element';
import { envelopeBytes } from './envelope-layout';
import { CONSTANT_BYTES } from './wasm/module';

/** What the kernels of one run are emitted for. A term that is off costs no time and no memory. */
export interface Features {
  gravity: number;
  limiters: boolean;
  localTimeStepping: boolean;
  /** Cells of less than this inradius may take steps of one stage. It is 0 if none may. */
  smallRadius: number;
  curvedBed: boolean;
  /** The ground falls away on both sides of some edge. */
  ridges: boolean;
  friction: boolean;
  /** The coefficient of u*·h, or 0. */
  eddyViscosity: number;
  /** Some cell has this law of friction. */
  chezy: boolean;
  nikuradse: boolean;
  /** Some ghost may set the mass flux through its edge. */
  heldFlux: boolean;
  /** Cells gain water at a given rate; and that rate may be negative. */
  supply: boolean;
  draws: boolean;
  infiltration: boolean;
  /** The Coriolis parameter, or 0. */
  coriolis: number;
  wind: boolean;
  flowLines: boolean;
}

/** A value for each of depth, x and y, in that order. */
export type Triple<Item> = [Item, Item, Item];

export const CACHE_LINE = 64;

const times = <Item>(count: number, make: () => Item) => Array.from({ length: count }, make);

/**
 * The byte offsets of the fields in a block's record. A block is two cells, and a field holds the
 * two cells' values side by side, so that one instruction works on both.
 */
function recordLayout(element: Element, features: Features) {
  const { degree } = element;
  const viscous = features.eddyViscosity > 0;
  const limited = features.limiters && degree > 0;
  const graded = features.smallRadius > 0;
  let size = 0;
  const take = (bytes: number, needed = true) => (needed ? (size += bytes) - bytes : NaN);
  const real = (needed = true) => take(16, needed);
  /** A vector in single precision, in the room of a real. */
  const pair = real;
  /** A single or an integer for each cell. */
  const short = (needed = true) => take(8, needed);
  const triple = (count: number, make: () => number) =>
    times(3, () => times(count, make)) as Triple<number[]>;

  const trace = triple(degree + 1, real);
  const traceBytes = size;
  /** The volume a metre that may leave through the edge in this step. */
  const budget = real();
  /** The most that may leave a metre of it in a second. It is infinite but at a ridge. */
  const criticalFlow = real(features.ridges);
  /** The velocity's outward derivative. */
  const shear = times(viscous && degree > 0 ? 2 * degree - 1 : 0, () => pair());
  const edgeBytes = size;
  size *= 3;

  /** The fields that neighbours read. */
  const shown = {
    /** The time in which waves exchange as much of a pond as is stable; infinite when wet. */
    exchangeTime: real(),
    /** Depth times eddy viscosity; zero in a shoreline cell. */
    viscosity: real(viscous),
    /** Its tensor is that times I + w·wᵀ, and this is w. */
    stretch: pair(viscous && degree > 0),
    /** The mean level of a wet cell, or the pond level of a shoreline cell, above the datum. */
    level: real(),
    /** The level to which water from uphill falls: lower than `level` under a sheet on a slope. */
    foot: real(degree > 0),
    /** |u| + √(gh) of the means. */
    signal: real(),
    discharge: pair(limited),
    /** Positive if the flow is near critical or faster, somewhere in the cell. */
    rapid: real(limited),
    /** The gradient of the level's linear part; NaN in a shoreline cell. */
    levelSlope: pair(limited),
    /** The rates at which depth and velocity are expected to change in this step. */
    trend: { depth: real(graded), velocity: pair(graded) },
  };

  const own = {
    /** Depth and discharge at the quadrature points, at the step's start. */
    start: triple(element.points.length, real),
    /** The part of the trend that the cell's slopes do not explain. */
    drift: { depth: real(graded), velocity: pair(graded) },
    /** A mask: the cell keeps only its means. */
    shore: real(),
    /** The share of the bed's slope in the surface's, beyond what the stored depths give. */
    tilt: real(),
    /** A shoreline cell's depth at its lowest vertex. */
    deepest: real(),
    /** Such a cell's surface at vertices 0 and 1 above that at its centroid, and its plan. */
    lean: pair(features.friction),
    leanPerSpeed: real(features.friction),
    /** A mask: the cell may be troubled, and after the limiter's turn that it was. */
    troubled: real(limited),
    /** g·n². */
    roughness: real(features.friction),
    /** The `Roughness` from which that follows, if any cell's law is not Manning's. */
    laws: {
      manning: real(features.chezy || features.nikuradse),
      chezy: real(features.chezy),
      nikuradse: real(features.nikuradse),
    },
    /** The depth that the cell gains in a second. */
    supply: real(features.supply),
    ground: {
      initial: real(features.infiltration),
      conductivity: real(features.infiltration),
      suction: real(features.infiltration),
      deficit: real(features.infiltration),
      absorbed: real(features.infiltration),
    },
    /** The volume a metre that has left through each edge since time zero. */
    carried: times(3, () => real(features.flowLines)),
    /** In a ghost, in the room of its unused edge: the flux into it at its cell's points, or NaN. */
    heldFlux: trace[0].map((field) => field + edgeBytes),
  };

  const geometry = {
    normal: times(3, () => times(2, () => real())),
    /** The edge's length over the cell's area. */
    lengthRatio: times(3, () => real()),
    /** The lowest vertex above the datum, and each vertex above the lowest. */
    lowestBed: real(),
    bedRise: times(3, () => real()),
    /** The midpoint of each edge above the linear bed. */
    bulge: times(3, () => real(features.curvedBed)),
    /** Singles. */
    area: short(features.friction),
    /** Singles: the inradius for which the cell steps. */
    steppingRadius: short(),
    /** Singles, which change with the flow: the share of their rates by which the slopes change. */
    pace: short(graded),
    /** Singles: |∇b|. */
    bedSlope: short(),
    /** Singles: the penalty on a jump in velocity, per unit of viscosity. */
    penalty: times(3, () => short(viscous)),
    /** Singles: from the centroid to each neighbour's. */
    reach: times(3, () => times(2, () => short(limited))),
    /** Integers: 4·slot + edge of the half-edge opposite. A wall's is its own. */
    link: times(3, () => short()),
    /** Integers: the address of the edge's ledger. */
    ledger: times(3, () => short()),
    /** Integers: the address of the list of cells round each vertex, and round the lowest. */
    fan: times(3, () => short(limited)),
    lowestFan: short(),
    /** One integer: bit j is set if edge j of either cell lies on the outline, bit 3 + j on a ridge. */
    outline: short(),
  };

  /** A step of one stage needs nothing beyond here. */
  const singleStageBytes = (size = Math.ceil(size / 16) * 16);
  const gaps: number[] = [];
  const laterTraces = times(degree, () => {
    const first = take(3 * edgeBytes);
    for (let gap = 0; gap < 3 * edgeBytes; gap += 16) {
      if (gap % edgeBytes >= traceBytes) gaps.push(first + gap);
    }
    return trace.map((fields) => fields.map((field) => first + field)) as Triple<number[]>;
  });
  /** As `start`, in the stages of the step. */
  const stage = triple(element.points.length, () => gaps.shift() ?? real(degree > 0));

  /** These offsets are edge 0's. The other two edges follow, `edgeBytes` apart. */
  const edge = {
    /** For each stage: depth and velocity at the edge's Gauss points. */
    traces: [trace, ...laterTraces],
    budget,
    criticalFlow,
    shear,
  };
  return { edge, edgeBytes, ...shown, ...own, stage, ...geometry, singleStageBytes, bytes: size };
}

export type RecordLayout = ReturnType<typeof recordLayout>;

/**
 * An edge's ledger. Between two classes it sums the fluxes that the coarser cell has yet to take.
 * On an open boundary it sums the volumes a metre that have left and entered.
 */
function ledgerLayout(degree: number) {
  const count = degree + 1;
  const owed = [0, 1, 2].map((part) =>
    Array.from({ length: count }, (_, e) => 8 * (part * count + e)),
  );
  return { owed, outflow: 0, inflow: 8, bytes: 24 * count };
}

/** What a block tells the scheduler at the end of its step: three singles and an integer. */
export const REPORT = {
  stableStep: 0,
  maxSpeed: 4,
  minDepth: 8,
  /** Bit 2·edge + lane is set if water may leave through that edge. */
  wetEdges: 12,
  bytes: 16,
};

/** A list of cells round a vertex: addresses of records, then the address of its sequel. */
export const FAN = { cells: 7, sequel: 28, bytes: 32 };

/** The addresses of the pass that is running. Times are shares of the cycle, which are exact. */
export const JOB = {
  kernel: CONSTANT_BYTES,
  list: CONSTANT_BYTES + 4,
  count: CONSTANT_BYTES + 8,
  chunk: CONSTANT_BYTES + 12,
  /** The length of the step, and the time at which it began. */
  span: CONSTANT_BYTES + 16,
  begin: CONSTANT_BYTES + 24,
  /** The cycle's length in seconds. */
  cycle: CONSTANT_BYTES + 32,
  /** The least wave speed that any cell steps for. */
  signalFloor: CONSTANT_BYTES + 40,
  /** The wind's stress over the water's density. */
  windX: CONSTANT_BYTES + 48,
  windY: CONSTANT_BYTES + 56,
  /** Steps up to this length have one stage. */
  singleSpan: CONSTANT_BYTES + 64,
  /** Shared by the threads, each on a cache line of its own. */
  chunksDone: CONSTANT_BYTES + 2 * CACHE_LINE,
  sleepers: CONSTANT_BYTES + 4 * CACHE_LINE,
  wakeCount: CONSTANT_BYTES + 4 * CACHE_LINE + 4,
  broken: CONSTANT_BYTES + 4 * CACHE_LINE + 8,
  end: CONSTANT_BYTES + 6 * CACHE_LINE,
};

/** Each thread's own bytes: its queue of chunks, and a word and a ledger that nobody reads. */
export const DESK = {
  queue: 0,
  spareWord: 5 * CACHE_LINE,
  spareLedger: 2 * CACHE_LINE,
  bytes: 6 * CACHE_LINE,
};

/** Class c steps 2^c times in a cycle. */
export const CLASS_COUNT = 25;

export interface Sizes {
  blocks: number;
  /** Blocks after the real ones, whose cells hold the water outside open boundaries. */
  ghostBlocks: number;
  edges: number;
  fans: number;
  threads: number;
}

/** Where everything lies in the shared memory. */
export function memoryLayout(element: Element, features: Features, sizes: Sizes) {
  const record = recordLayout(element, features);
  const ledger = ledgerLayout(element.degree);
  const allBlocks = sizes.blocks + sizes.ghostBlocks;
  let end = JOB.end;
  const region = (bytes: number) => {
    const start = end;
    end += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    return start;
  };
  const regions = {
    /** A double a block: its step as a share of the cycle, or NaN while it sleeps. */
    spans: region(8 * allBlocks),
    reports: region(REPORT.bytes * sizes.blocks),
    fans: region(FAN.bytes * sizes.fans),
    records: region(record.bytes * allBlocks),
    ledgers: region(ledger.bytes * sizes.edges),
    /** For each class, room for the indices of all blocks. */
    lists: region(4 * sizes.blocks * (features.localTimeStepping ? CLASS_COUNT : 1)),
    envelopes: region(envelopeBytes(element, sizes.blocks)),
    /** Last, so that no address in a checkpoint depends on the number of threads. */
    desks: region(sizes.threads * DESK.bytes),
  };
  return { element, features, sizes, record, ledger, ...regions, bytes: end };
}

export type Layout = ReturnType<typeof memoryLayout>;
