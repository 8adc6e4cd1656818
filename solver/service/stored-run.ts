import { readFile } from 'node:fs/promises';
import { InputError } from '../input-error';
import type { Envelopes } from '../model/envelopes';
import type { PointValues, Totals } from '../model/simulation';
import { readManifest } from '../results/folder';
import type { Run } from '../results/reader';
import { changesBetween, type Sources } from '../results/sources';
import { staleness } from '../results/staleness';
import { liesIn } from './access';
import type { FrameView, RunSeries, RunView, Scene } from './api';
import { viewFrame } from './frame-view';
import { runId, viewRun } from './run-view';
import { buildScene } from './scene';

/** A run folder as the workspace sees it. */
export class StoredRun {
  readonly id: string;
  readonly scene: Scene;

  constructor(private readonly run: Run) {
    this.id = runId(run);
    this.scene = buildScene(run.mesh, run.bed, run.nodesPerCell, run.gauges);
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

  async series(): Promise<RunSeries> {
    const frameTimes = Float64Array.from(this.run.times);
    const diagnostics = await this.run.diagnostics();
    const rows = await this.run.gaugeRows();
    const total = (key: keyof Totals) =>
      frameTimes.map((_time, frame) => diagnostics[frame]?.[key]);
    return {
      frameTimes,
      totals: {
        volume: total('volume'),
        momentumX: total('momentumX'),
        momentumY: total('momentumY'),
        entropy: total('entropy'),
      },
      gaugeTimes: Float64Array.from(rows, ({ time }) => time),
      gauges: this.run.gauges.map(({ name }, gauge) => {
        const column = (pick: (values: PointValues) => number) =>
          Float64Array.from(rows, ({ values }) => pick(values[gauge]));
        return {
          name,
          level: column(({ level }) => level),
          depth: column(({ depth }) => depth),
          speed: column(({ u, v }) => Math.hypot(u, v)),
        };
      }),
    };
  }

  async frame(index: number): Promise<FrameView> {
    return viewFrame(await this.run.frame(index), this.scene);
  }

  /** The whole rows of gauges.csv, byte for byte. */
  async gaugeCsv(): Promise<Uint8Array> {
    const { folder, gaugesPath } = this.run;
    if (!liesIn(folder, gaugesPath)) {
      const problem = 'It is a link that leaves the run folder.';
      throw new InputError({ file: gaugesPath, problem, remedy: 'Run the project again.' });
    }
    const bytes = await readFile(gaugesPath);
    return new Uint8Array(bytes.subarray(0, bytes.lastIndexOf('\n') + 1));
  }
}
