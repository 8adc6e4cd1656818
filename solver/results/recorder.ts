import { setImmediate } from 'node:timers/promises';
import { describePoint } from '../input-error';
import { cellCount } from '../mesh/mesh';
import type { Model } from '../model/model';
import { SimulationFailure, type Frame, type Simulation } from '../model/simulation';
import { cellCentre } from '../project/mesh-points';
import type { Bookmark } from './checkpoint-file';
import { flowsOf, nextFlowRow } from './flows';
import type { Manifest } from './folder';
import { Pace } from './pace';
import { outputTimes, type OutputTime } from './schedule';
import { volumeBudget, type RunStatus, type Summary, type VolumeBudget } from './summary';
import type { FlowRow, GaugeRow } from './tables';
import { TimeLeft } from './time-left';
import { asFolderError, writeFault, type RunWriter } from './writer';

export interface Progress {
  time: number;
  end: number;
  fraction: number;
  /** Wall seconds. Absent for the first moments of a run. */
  secondsLeft?: number;
  /** The budget's relative error at the last frame. */
  volumeError: number;
}

export interface RecorderOptions {
  /** Wall seconds between checkpoints. By default a minute, or more where they would slow the run. */
  checkpointEvery?: number;
  /** Stops the run, which keeps what it has written. */
  signal?: AbortSignal;
  /** The folder can be opened, and has its first frame. */
  onStart?(run: { folder: string }): void;
  /** A few times a second. */
  onProgress?(progress: Progress): void;
  /** The frame is on disk. Its arrays are valid only during the call. */
  onFrame?(frame: Frame, index: number): void;
  onGaugeRow?(row: GaugeRow): void;
  onWarning?(warning: string): void;
}

const YIELD_EVERY_MS = 25;
const PROGRESS_EVERY_MS = 200;
const CHECKPOINT_SECONDS = 60;
const ENVELOPE_SECONDS = 5;

function notFinite(time: number, [x, y]: [number, number]): SimulationFailure {
  return new SimulationFailure(
    `The solution is not finite at ${time} s, at ${describePoint(x, y)}.`,
  );
}

/** Drives a simulation from one output time to the next, and hands the results to a writer. */
export class Recorder {
  private readonly warnings = new Set<string>();
  private readonly timeLeft: TimeLeft;
  private volume: VolumeBudget | undefined;
  private lastSummary: Summary | undefined;
  private flowRow: FlowRow | undefined;
  private readonly checkpointPace: Pace;
  private readonly envelopePace = new Pace(ENVELOPE_SECONDS);
  /** The counts of output times and of frames that are done. */
  private outputs = 0;
  private frames = 0;
  /** Spent before the run was resumed. */
  private earlierSeconds = 0;
  private startedAt: number | undefined;
  private yieldedAt = 0;
  private reportedAt = 0;

  constructor(
    private readonly model: Model,
    private readonly simulation: Simulation,
    private readonly writer: RunWriter,
    private readonly options: RecorderOptions,
  ) {
    this.timeLeft = new TimeLeft(model.time.end, simulation.time);
    const every = options.checkpointEvery;
    this.checkpointPace = new Pace(every ?? CHECKPOINT_SECONDS, every !== undefined);
  }

  /** A fault before the first frame is published is thrown. A later one fails the run. */
  async run(warnings: string[]): Promise<Summary> {
    this.warn(warnings);
    const firstRow = this.recordGauges(0);
    const firstFrame = await this.recordFrame(0);
    this.outputs = 1;
    await this.writeEnvelopes();
    await this.writer.publish();
    return this.carryOn(() => {
      this.options.onGaugeRow?.(firstRow);
      this.options.onFrame?.(firstFrame, 0);
    });
  }

  /** The simulation must be as it was at the bookmark. */
  async resume(manifest: Manifest, bookmark: Bookmark): Promise<Summary> {
    const { outputs, frames, lastRow } = bookmark;
    this.warn(bookmark.warnings);
    [this.outputs, this.frames, this.earlierSeconds] = [outputs, frames, bookmark.solverSeconds];
    const values = lastRow.volumes.map((volume) => ({ discharge: NaN, volume }));
    this.flowRow = { time: lastRow.time, values };
    this.updateBudget(this.simulation.totals().volume, bookmark.initialVolume);
    await this.writer.reopen(manifest, bookmark.sizes, this.summary('running'));
    await this.writeEnvelopes();
    return this.carryOn();
  }

  private async carryOn(announce?: () => void): Promise<Summary> {
    const { writer } = this;
    this.startedAt = performance.now();
    let summary: Summary;
    try {
      this.options.onStart?.({ folder: writer.folder });
      announce?.();
      const status = await this.runToEnd();
      this.updateBudget(this.simulation.totals().volume);
      if (status === 'stopped') await this.writeCheckpoint();
      await this.writeEnvelopes();
      await this.saveState();
      summary = this.summary(status);
    } catch (error) {
      summary = this.failure(error);
    }
    try {
      await writer.flushRows();
    } catch (error) {
      if (summary.status !== 'failed') summary = this.failure(error);
    }
    try {
      await writer.writeSummary(summary);
    } catch (error) {
      if (summary.status !== 'failed') summary = this.failure(error);
    }
    if (summary.status === 'completed') await writer.dropCheckpoint();
    this.reportProgress();
    return summary;
  }

  private async runToEnd(): Promise<RunStatus> {
    const { simulation, options } = this;
    const hasColumns = this.model.gauges.length + flowsOf(this.model).length > 0;
    let passed = 0;
    for (const output of outputTimes(this.model.time)) {
      if (passed++ < this.outputs) continue;
      // A row without gauges or flows holds only its time, so no step is shortened for it.
      const needsState = output.frame || hasColumns;
      while (needsState && simulation.time < output.time) {
        if (performance.now() - this.yieldedAt > YIELD_EVERY_MS) await this.pause();
        if (options.signal?.aborted) return 'stopped';
        simulation.advance(output.time);
      }
      await this.record(output);
      this.outputs++;
    }
    return 'completed';
  }

  private writeEnvelopes(): Promise<void> {
    return this.envelopePace.perform(() => this.writer.writeEnvelopes(this.simulation.envelopes()));
  }

  /** The results may well fit where a checkpoint does not, so the run goes on without one. */
  private async writeCheckpoint(): Promise<void> {
    const { time, values } = this.flowRow!;
    try {
      await this.writer.writeCheckpoint(this.simulation, {
        outputs: this.outputs,
        frames: this.frames,
        lastRow: { time, volumes: values.map(({ volume }) => volume) },
        initialVolume: this.volume!.initial,
        solverSeconds: this.seconds,
        warnings: [...this.warnings],
      });
    } catch (error) {
      const reason = writeFault(error);
      if (!reason) throw error;
      this.warn([
        `A checkpoint could not be written: ${reason}. A resume will go back to the last one ` +
          'that could, or to the start.',
      ]);
    }
  }

  private async record({ time, frame, gauges }: OutputTime): Promise<void> {
    if (gauges) {
      const row = this.recordGauges(time);
      this.options.onGaugeRow?.(row);
    }
    if (frame) {
      const written = await this.recordFrame(time);
      this.options.onFrame?.(written, this.frames - 1);
    }
  }

  private async pause(): Promise<void> {
    if (performance.now() - this.reportedAt > PROGRESS_EVERY_MS) {
      // A run whose step has collapsed may not reach its next frame for a long time.
      this.warn(this.simulation.tally().warnings);
      this.reportProgress();
    }
    if (this.envelopePace.due) await this.writeEnvelopes();
    if (this.checkpointPace.due) await this.checkpointPace.perform(() => this.writeCheckpoint());
    await setImmediate();
    this.yieldedAt = performance.now();
  }

  private recordGauges(time: number): GaugeRow {
    const values = this.model.gauges.map(({ cell, x, y }) => {
      const { level, depth, u, v } = this.simulation.sample(cell, x, y);
      if (!Number.isFinite(level + depth + u + v)) throw notFinite(time, [x, y]);
      return { level, depth, u, v };
    });
    this.flowRow = nextFlowRow(this.model, this.simulation, time, this.flowRow);
    this.writer.addRows({ time, values }, this.flowRow);
    return { time, values };
  }

  private async recordFrame(time: number): Promise<Frame> {
    const frame = this.simulation.frame();
    const { depth, u, v } = frame;
    for (let node = 0; node < depth.length; node++) {
      if (Number.isFinite(depth[node] + u[node] + v[node])) continue;
      const cell = Math.floor(node / this.simulation.nodesPerCell);
      throw notFinite(time, cellCentre(this.model.mesh, cell));
    }
    const totals = this.simulation.totals();
    this.updateBudget(totals.volume);
    await this.writer.writeFrame(frame, totals);
    this.frames++;
    await this.writer.writeSummary(this.summary('running'));
    return frame;
  }

  private async saveState(): Promise<void> {
    const { simulation } = this;
    const { mesh } = this.model;
    if (!simulation.water || mesh.kind !== 'triangles') return;
    const water = simulation.water();
    const [depth, u, v] = [water.depth, water.u, water.v].map((values) =>
      Float64Array.from(values),
    );
    const { time, nodesPerCell } = simulation;
    const bed = Float64Array.from(water.bed ?? simulation.frameBed());
    await this.writer.writeState({ ...mesh, time, nodesPerCell, bed, depth, u, v });
  }

  private updateBudget(final: number, initial = this.volume?.initial ?? final): void {
    const { inflow, outflow, rain = 0, infiltration = 0 } = this.simulation.tally();
    this.volume = volumeBudget({ initial, final, inflow, outflow, rain, infiltration });
  }

  private warn(warnings: string[]): void {
    for (const warning of warnings) {
      if (!this.warnings.has(warning)) this.options.onWarning?.(warning);
      this.warnings.add(warning);
    }
  }

  private get seconds(): number {
    const now = performance.now();
    return this.earlierSeconds + (now - (this.startedAt ?? now)) / 1000;
  }

  private reportProgress(): void {
    this.reportedAt = performance.now();
    const { time } = this.simulation;
    const { end } = this.model.time;
    this.options.onProgress?.({
      time,
      end,
      fraction: time / end,
      secondsLeft: this.timeLeft.estimate(this.seconds - this.earlierSeconds, time),
      volumeError: this.volume!.relativeError,
    });
  }

  /** After a failure the simulation is not asked again: its figures are those of the last frame. */
  private failure(error: unknown): Summary {
    const cause = asFolderError(
      error,
      this.writer.folder,
      'What was written before is whole. Make room or mend the folder, then resume the run.',
    );
    const message = cause instanceof Error ? cause.message : String(cause);
    const { status: _status, ...last } = this.lastSummary!;
    const warnings = [...this.warnings];
    return { status: 'failed', error: message, ...last, solverSeconds: this.seconds, warnings };
  }

  private summary(status: RunStatus): Summary {
    const { mesh } = this.model;
    const { steps, minDepth, maxSpeed, warnings } = this.simulation.tally();
    this.warn(warnings);
    return (this.lastSummary = {
      status,
      time: this.simulation.time,
      triangles: mesh.kind === 'triangles' ? cellCount(mesh) : 0,
      cells: cellCount(mesh),
      frames: this.frames,
      steps,
      solverSeconds: this.seconds,
      minDepth,
      maxSpeed,
      warnings: [...this.warnings],
      volume: this.volume!,
    });
  }
}
