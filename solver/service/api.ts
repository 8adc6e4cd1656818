/** What the workspace may ask of the service. Both hosts carry these calls, and nothing else. */
import type { Envelopes } from '../model/envelopes';
import type { Frame, Totals } from '../model/simulation';
import type { EditingService } from './editing/api';
import type { ExportService, OutputService } from './export-api';
import type { StudyService } from './study-api';
import type { ViewingService } from './viewing/api';

export type Range = [low: number, high: number];

export interface Example {
  path: string;
  name: string;
  /** The sub-folder that holds it, or '' at the top. */
  group: string;
  description: string;
}

export interface FolderListing {
  /** Null for the list of the served folders themselves. */
  path: string | null;
  /** Where to go up to, if anywhere. */
  up: { folder: string | null } | null;
  entries: { name: string; path: string; kind: 'folder' | 'project' | 'run' | 'file' }[];
}

export interface GaugeSite {
  name: string;
  x: number;
  y: number;
}

interface CommonScene {
  nodesPerCell: number;
  /** Subtracted from `bed`, so that single precision resolves high ground. */
  datum: number;
  /** At the nodes of a frame. */
  bed: Float32Array;
  /** True elevations. */
  bedRange: Range;
  /** In the project's coordinates. */
  gauges: GaugeSite[];
  gravity: number;
}

export interface MapScene extends CommonScene {
  kind: 'triangles';
  /** The middle of the mesh. It is subtracted from `corners`, as `datum` is from `bed`. */
  origin: [x: number, y: number];
  size: [width: number, height: number];
  /** x and y of each cell's three vertices. */
  corners: Float32Array;
  /** The bed's smoothed gradient at each corner, scaled for shading. */
  relief: Float32Array;
  /** A Flatbush of the cells' boxes, about `origin`. */
  index: Uint8Array;
  /** For each edge on the outline: its cell, and which of the cell's edges it is. */
  outline: Float32Array;
}

export interface ProfileScene extends CommonScene {
  kind: 'interval';
  x: Float64Array;
}

/** All that stays the same from frame to frame, ready for the graphics card. */
export type Scene = MapScene | ProfileScene;

export type Extents = Record<'depth' | 'level' | 'speed' | 'discharge', Range>;

export interface FrameView extends Frame {
  /** Over the wet nodes; null where all is dry. */
  extents: Extents | null;
}

export interface ProjectView {
  path: string;
  name: string;
  description: string;
  cells: number;
  method: string;
  degree: number;
  endTime: number;
  warnings: string[];
  runFolder: string;
  /** Of the project's coordinates. The scene is in metres whatever it is. */
  unit: { symbol: string; metres: number };
  scene: Scene;
  initial: FrameView;
}

export interface Progress {
  fraction: number;
  secondsLeft: number | null;
}

/** A run's process, while it lives. */
export interface Activity {
  phase: 'starting' | 'running' | 'stopping';
  progress: Progress | null;
}

/** What the project's run folder holds now. */
export interface RunView {
  /** Changes when another run replaces this one. */
  id: string;
  /** `unfinished`: its process ended without a word. */
  status: 'running' | 'completed' | 'stopped' | 'failed' | 'unfinished';
  /** Why it failed. */
  failure: string | null;
  /** The project or its inputs have changed since. */
  stale: boolean;
  time: number;
  endTime: number;
  frames: number;
  steps: number;
  solverSeconds: number;
  maxSpeed: number;
  volumeError: number;
  warnings: string[];
}

export interface RunReport {
  activity: Activity | null;
  /** Why the last run that this service started did not start, or ended abruptly. Told once. */
  problem: { title: string; text: string } | null;
  run: RunView | null;
}

export type GaugeSeries = { name: string } & Record<'level' | 'depth' | 'speed', Float64Array>;

export interface RunSeries {
  frameTimes: Float64Array;
  /** At each frame. */
  totals: Record<keyof Totals, Float64Array>;
  /** The rows that follow start at this one of the run's. */
  firstRow: number;
  gaugeTimes: Float64Array;
  gauges: GaugeSeries[];
  flows: { name: string; discharge: Float64Array }[];
}

/** The gauge rows that a page has already, and the time of the last. */
export interface SeriesMark {
  rows: number;
  time: number;
}

/** `project` is always the path of a project file, and `run` the key of a `RunEntry`, by default ''. */
export interface Service
  extends ViewingService, StudyService, EditingService, ExportService, OutputService {
  /** The project that the host was started with. */
  firstProject(): Promise<string | null>;
  listExamples(): Promise<Example[]>;
  listFolder(folder: string | null): Promise<FolderListing>;
  openProject(project: string): Promise<ProjectView>;
  startRun(project: string, resume?: boolean): Promise<void>;
  stopRun(project: string): Promise<void>;
  reportRun(project: string, run?: string): Promise<RunReport>;
  readScene(project: string, run?: string): Promise<Scene>;
  readSeries(project: string, run?: string, held?: SeriesMark): Promise<RunSeries>;
  /** Null if the run with this id has been replaced. */
  readFrame(project: string, runId: string, index: number, run?: string): Promise<FrameView | null>;
  readEnvelopes(project: string, run?: string): Promise<Envelopes>;
}

export interface Call {
  method: keyof Service;
  args: unknown[];
}

export type Reply = { value: unknown } | { error: string };
