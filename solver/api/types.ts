/** What scripts may rely on. Every later release keeps each name here, so add one with care. */
import type { InputProblem } from '../input-error';
import type { EnvelopeVariable } from '../model/envelopes';
import type { Project } from '../project/schema';
import type { Summary } from '../results/summary';

/** A project in memory. Nothing need exist at `path`, which anchors its relative paths. */
export interface ProjectFile {
  path: string;
  project: Project;
}

export interface CheckReport {
  /** Empty if the project and its scenarios are ready to run. */
  problems: InputProblem[];
  warnings: string[];
}

export interface RunOptions {
  /** The run folder. By default `NAME.run` beside the project, or for a scenario one in `NAME.runs`. */
  out?: string;
  scenario?: string;
  /** By default, and at most, the machine's cores. */
  threads?: number;
  /** Goes on from the folder's last checkpoint. */
  resume?: boolean;
  /** Stops the run, which keeps its results so far and a checkpoint. */
  signal?: AbortSignal;
  /** A few times a second, with the share of the simulated time that is done. */
  onProgress?(fraction: number): void;
  onWarning?(warning: string): void;
}

/** A dry gauge has depth 0 and the bed as its level. */
export interface GaugeSeries {
  name: string;
  time: number[];
  level: number[];
  depth: number[];
  u: number[];
  v: number[];
}

export interface FlowSeries {
  name: string;
  time: number[];
  /** The mean since the row before, so NaN at first. */
  discharge: number[];
  /** Since time zero. */
  volume: number[];
}

/** Each cell has nodes of its own: those of cell `i` begin at `i * perCell`. */
export interface Nodes {
  perCell: number;
  x: Float64Array;
  /** Zeros in 1D. */
  y: Float64Array;
  bed: Float64Array;
}

/** One value a node. */
export interface Frame {
  time: number;
  /** Negative where a shoreline cell's surface passes under the bed. Wet means above zero. */
  depth: Float32Array;
  u: Float32Array;
  v: Float32Array;
}

/** A run folder as it was when opened. All is in metres and seconds, coordinates too. */
export interface Run {
  folder: string;
  /** As it was run. */
  project: Project;
  summary: Summary;
  /** Of the frames. */
  times: number[];
  gauges(): Promise<GaugeSeries[]>;
  flows(): Promise<FlowSeries[]>;
  nodes(): Nodes;
  frame(index: number): Promise<Frame>;
  /** One value a node, and NaN where the water never came. */
  envelope(variable: EnvelopeVariable): Promise<Float64Array>;
}
