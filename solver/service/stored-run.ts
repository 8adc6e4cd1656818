import type { Envelopes } from '../model/envelopes';
import type { Observation } from '../project/schema-view';
import { readManifest } from '../results/folder';
import type { Run } from '../results/reader';
import { changesBetween, type Sources } from '../results/sources';
import { staleness } from '../results/staleness';
import type { FrameView, RunSeries, RunView, Scene, SeriesMark } from './api';
import { viewFrame } from './frame-view';
import { runId, viewRun } from './run-view';
import { buildScene } from './scene';
import type { CellSeries, ObservedSeries } from './viewing/api';
import { readObserved } from './viewing/observed';
import { RunTables } from './viewing/run-tables';

/** A long series comes in parts, so that its chart fills as it is read. */
const CELL_SERIES_MILLISECONDS = 200;

/** A run folder as the workspace sees it. */
export class StoredRun {
  readonly id: string;
  readonly scene: Scene;
  private readonly tables: RunTables;

  constructor(private readonly run: Run) {
    this.id = runId(run);
    this.scene = buildScene(
      run.mesh,
      run.bed,
      run.nodesPerCell,
      run.gauges,
      run.manifest.solver.gravity,
    );
    this.tables = new RunTables(run);
  }

  /** Whether the folder still holds this run. */
  async isCurrent(): Promise<boolean> {
    return (await readManifest(this.run.folder))?.started === this.run.manifest.started;
  }

  /** Without `now`, it is stale or not by the project file that it names. */
  async view(now: Sources | undefined): Promise<RunView> {
    const { run } = this;
    // In this order, a run that ends meanwhile is not taken for one that was killed.
    const live = await run.isLive();
    const summary = await run.summary();
    await run.refresh();
    const changes = now
      ? changesBetween(now, { project: run.project, inputs: run.manifest.inputs })
      : await staleness(run);
    const record = { ...run, summary: { ...summary, frames: run.times.length } };
    return viewRun(record, live, Boolean(changes?.length));
  }

  refresh(): Promise<void> {
    return this.run.refresh();
  }

  envelopes(): Promise<Envelopes> {
    return this.run.envelopes();
  }

  series(held?: SeriesMark): Promise<RunSeries> {
    return this.tables.series(held);
  }

  async cellSeries(cell: number, first: number): Promise<CellSeries> {
    const { run } = this;
    if (cell >= run.manifest.mesh.cells) throw new RangeError(`The run has no cell ${cell}.`);
    const frames: Float32Array[] = [];
    const deadline = Date.now() + CELL_SERIES_MILLISECONDS;
    for (let index = first; index < run.times.length; index++) {
      frames.push(await run.cellFrame(index, cell));
      if (Date.now() > deadline) break;
    }
    const count = run.nodesPerCell;
    const [depth, u, v] = [0, count, 2 * count].map((at) =>
      Float32Array.from(frames.flatMap((nodes) => [...nodes.subarray(at, at + count)])),
    );
    return { depth, u, v };
  }

  observed(project: string, observation: Observation): Promise<ObservedSeries> {
    const { time } = this.run.project;
    const start = time.start ?? this.run.manifest.startDate;
    return readObserved(project, { ...time, start }, observation);
  }

  async frame(index: number): Promise<FrameView> {
    return viewFrame(await this.run.frame(index), this.scene);
  }
}
