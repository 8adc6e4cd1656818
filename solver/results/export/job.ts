/** What every format's export works with: the run, the options, and the way to report back. */
import { parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../input-error';
import type { TriangleMesh } from '../../mesh/mesh';
import type { Envelopes } from '../../model/envelopes';
import type { Frame } from '../../model/simulation';
import type { Run } from '../reader';
import { flagOf, type ExportOptions, type OptionName } from './options';
import { inSeconds, type Standing } from './standing';
import {
  isEnvelope,
  layerOf,
  unitIn,
  VARIABLE_NAMES,
  type Layer,
  type Variable,
} from './variables';

export interface ExportListeners {
  /** Cancels the export, which then throws the signal's reason. */
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  onWarning?(warning: string): void;
}

/** In metres. Shallower water is dry, so that films are not drawn as floods. */
const DEFAULT_MIN_DEPTH = 0.001;
const YIELD_EVERY_MS = 25;

/** Times that differ only by rounding are one. */
export const sameTime = (a: number, b: number) => Math.abs(a - b) <= 1e-9 * Math.max(a, b);

export class Job {
  /** Those of the frames at the start: a live run goes on. */
  readonly times: number[];
  /** Metres in a unit of the project's coordinates. */
  readonly metres: number;
  readonly title: string;
  /** In metres. */
  readonly minDepth: number;
  readonly warnings: string[] = [];
  private envelopes: Promise<Envelopes> | undefined;
  private yieldedAt = 0;
  private fraction = 0;

  constructor(
    readonly run: Run,
    readonly options: ExportOptions,
    readonly standing: Standing,
    private readonly listeners: ExportListeners,
  ) {
    const { title, minDepth, units } = options;
    this.times = [...run.times];
    this.metres = run.manifest.crs?.metres ?? 1;
    const { projectFile, scenario } = run.manifest;
    const name = run.project.name || parse(projectFile).name;
    this.title = title ?? (scenario ? `${name}: ${scenario}` : name);
    this.minDepth = minDepth === undefined ? DEFAULT_MIN_DEPTH : minDepth * unitIn(units, 'm').size;
  }

  /** Only for formats that need a map, or after a look at `run.mesh.kind`. */
  get mesh(): TriangleMesh {
    return this.run.mesh as TriangleMesh;
  }

  /** The mesh in the project's coordinates. */
  placedMesh(): TriangleMesh {
    const [x, y] = [this.mesh.x, this.mesh.y].map((axis) => axis.map((at) => at / this.metres));
    return { ...this.mesh, x, y };
  }

  /** Lets a cancellation through. Call it often. */
  async step(fraction = this.fraction): Promise<void> {
    this.fraction = fraction;
    if (performance.now() - this.yieldedAt > YIELD_EVERY_MS) {
      this.listeners.onProgress?.(fraction);
      await setImmediate();
      this.yieldedAt = performance.now();
    }
    this.listeners.signal?.throwIfAborted();
  }

  warn(warning: string): void {
    this.warnings.push(warning);
    this.listeners.onWarning?.(warning);
  }

  refuse(option: OptionName, problem: string, remedy: string): InputError {
    return new InputError({ file: this.run.folder, place: flagOf(option), problem, remedy });
  }

  /** Refuses options that were given but would do nothing. */
  forbid(options: OptionName[], reason: string): void {
    const given = options.find((option) => this.options[option] !== undefined);
    if (given) throw this.refuse(given, reason, 'Leave it out.');
  }

  /** The variables that were asked for, in any letter case, or else the usual ones. */
  variables<Name extends string>(offered: readonly Name[], usual: readonly Name[]): Name[] {
    const found = this.options.variable?.map((asked) => {
      const name = offered.find((other) => other.toLowerCase() === asked.toLowerCase());
      if (name) return name;
      const problem = `This export has no variable "${asked}".`;
      throw this.refuse('variable', problem, `Choose from ${offered.join(', ')}.`);
    });
    return [...new Set(found ?? usual)];
  }

  variable<Name extends string>(offered: readonly Name[], usual: Name): Name {
    const [first, second] = this.variables(offered, [usual]);
    if (second) throw this.refuse('variable', 'This export holds one variable.', 'Give only one.');
    return first;
  }

  /** The index of the frame nearest to `--time`, or of the last one. */
  frameAtTime(): number {
    const { times } = this;
    const last = times.at(-1)!;
    const { time = last } = this.options;
    if (time > last && !sameTime(time, last)) {
      const problem = `The last frame is at ${inSeconds(last)}.`;
      throw this.refuse('time', problem, 'Give a time up to that.');
    }
    const miss = (index: number) => Math.abs(times[index] - time);
    const nearest = times.reduce((best, _, index) => (miss(index) < miss(best) ? index : best), 0);
    if (!sameTime(times[nearest], time)) {
      const used = inSeconds(times[nearest]);
      this.warn(`There is no frame at ${inSeconds(time)}. The nearest, at ${used}, is used.`);
    }
    return nearest;
  }

  /** The indices of the frames that `--time`, or `--from`, `--to` and `--interval`, choose. */
  chosenFrames(): number[] {
    const { time, from = 0, to = Infinity, interval = 0 } = this.options;
    if (time !== undefined) {
      this.forbid(['from', 'to', 'interval'], 'It does not go with --time.');
      return [this.frameAtTime()];
    }
    const reached = (at: number, mark: number) => at * (1 + 1e-9) >= mark;
    let due = from;
    const chosen = this.times.flatMap((at, index) => {
      if (!reached(at, due) || !reached(to, at)) return [];
      if (interval > 0) due = from + interval * (Math.floor((at - from) / interval + 1e-6) + 1);
      return [index];
    });
    if (chosen.length > 0) return chosen;
    const remedy = `The frames run from 0 to ${inSeconds(this.times.at(-1)!)}.`;
    throw this.refuse('from', 'No frame lies between these times.', remedy);
  }

  /** Reads one frame at a time, as the share of the work between two fractions. */
  async *frames(indices: number[], start = 0, end = 1): AsyncGenerator<Frame> {
    for (const [done, index] of indices.entries()) {
      await this.step(start + ((end - start) * done) / indices.length);
      yield await this.run.frame(index);
    }
  }

  layer(variable: Variable, water: Frame | Envelopes): Layer {
    return layerOf(variable, water, this.run.bed, this.options.units);
  }

  async envelope(variable: Variable): Promise<Layer> {
    return this.layer(variable, await (this.envelopes ??= this.readEnvelopes()));
  }

  /** They reach the disk less often than frames do, and a run that fails writes no last ones. */
  private async readEnvelopes(): Promise<Envelopes> {
    const envelopes = await this.run.envelopes();
    const [own, run] = [envelopes.time, this.standing.summary.time];
    if (own < run && !sameTime(own, run)) {
      this.warn(
        `The envelopes cover only the first ${inSeconds(own)}, so the frames up to ` +
          `${inSeconds(run)} may show more water than they do.`,
      );
    }
    return envelopes;
  }

  /** Envelopes, or the frame at `--time`. */
  async stillLayers(variables: Variable[]): Promise<Layer[]> {
    if (variables.every(isEnvelope)) this.forbidTimes();
    const frame = await this.run.frame(this.frameAtTime());
    return Promise.all(
      variables.map((name) => (isEnvelope(name) ? this.envelope(name) : this.layer(name, frame))),
    );
  }

  /** The one variable of a map: the greatest depth, or the depth if a time is given. */
  async mappedLayer(): Promise<Layer> {
    const usual = this.options.time === undefined ? 'maxDepth' : 'depth';
    const [layer] = await this.stillLayers([this.variable(VARIABLE_NAMES, usual)]);
    return layer;
  }

  forbidTimes(): void {
    this.forbid(['time', 'from', 'to', 'interval'], 'An envelope covers the whole run.');
  }

  /** Time zero, or a later time, on the clock that the project's dates are in: read it as UTC. */
  date(time = 0): Date | undefined {
    const start = this.run.manifest.startDate?.replace(/Z?$/, 'Z');
    return start === undefined ? undefined : new Date(Date.parse(start) + Math.round(1000 * time));
  }

  /** `YYYY-MM-DD hh:mm:ss`, with any milliseconds. */
  dateText(time = 0): string | undefined {
    return this.date(time)
      ?.toISOString()
      .replace('T', ' ')
      .replace(/(\.000)?Z$/, '');
  }

  get datesAreUtc(): boolean {
    return this.run.manifest.startDate?.endsWith('Z') ?? false;
  }
}
