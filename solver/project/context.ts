import { readInput, type Input, type ReadOptions } from '../formats/read';
import { collectProblems, InputError, type InputProblem } from '../input-error';
import { meshBounds } from '../mesh/locate';
import type { Area, PolygonUse } from './area';
import { Clock } from './clock';
import { Frame, type FrameState } from './frame';
import { InputFiles, type InputRecord } from './input-files';
import type { SourcedMesh } from './mesh-source';
import type { Project } from './schema';

/** What a step leaves for the later ones, besides its result. */
export interface Progress {
  frame: FrameState;
  inputs: ReadonlyMap<string, InputRecord>;
}

/** What the steps that build a model share: its files, and the problems found so far. */
export class BuildContext {
  readonly files: InputFiles;
  readonly frame = new Frame(this);
  readonly clock = new Clock(this);
  readonly warnings: string[] = [];
  /** Where each field from a file has data. A layer takes those of its own fields off the list. */
  readonly coverage: Area[] = [];
  readonly polygonUses: PolygonUse[] = [];
  /** The project's `mesh`. */
  meshKeys?: Project['mesh'];
  /** Absent while the mesh itself is being built. */
  builtMesh?: SourcedMesh;
  private readonly problems: InputProblem[] = [];
  private readonly placesWithBadValues = new Set<string>();
  private finished = false;

  constructor(
    readonly projectPath: string,
    private readonly project?: Project,
  ) {
    this.files = new InputFiles(projectPath);
  }

  get mesh(): SourcedMesh {
    if (!this.builtMesh) throw new Error('The mesh is needed before it is built.');
    return this.builtMesh;
  }

  get progress(): Progress {
    return { frame: this.frame.state, inputs: new Map(this.files.used) };
  }

  set progress({ frame, inputs }: Progress) {
    this.frame.state = frame;
    for (const [file, record] of inputs) this.files.used.set(file, record);
  }

  get problemCount(): number {
    return this.problems.length;
  }

  /** Reads a file that the project names, and records its checksum. */
  async read(path: string, place: string, options?: ReadOptions): Promise<Input> {
    return readInput(await this.files.use(path, place), options);
  }

  /** Records the files that were read along with one, and warns of what it holds that was not. */
  async took(
    path: string,
    place: string,
    { companions = [], skipped }: { companions?: string[]; skipped: string[] },
  ): Promise<void> {
    for (const companion of companions) await this.files.useBeside(path, companion, place);
    if (skipped.length > 0) this.warn(place, `Not imported from ${path}: ${skipped.join('; ')}.`);
  }

  /** A problem to throw, for a step that cannot go on. */
  error(place: string, problem: string, remedy: string): InputError {
    return new InputError({ file: this.projectPath, place, problem, remedy });
  }

  /** Notes a problem and lets the build go on, so that all are reported together. */
  refuse(place: string, problem: string, remedy: string, position?: [number, number]): void {
    const found = { file: this.projectPath, place, problem, remedy, position };
    // A method samples fields at points of its own, after the build.
    if (this.finished) throw new InputError(found);
    this.problems.push(found);
  }

  /** Notes a problem at a point of the model. */
  refuseAt(place: string, problem: string, remedy: string, x: number, y: number): void {
    this.refuse(place, problem, remedy, this.frame.toProject(x, y));
  }

  refuseOutside(place: string, what: string, x: number, y: number): void {
    const { frame } = this;
    const [west, south, east, north] = meshBounds(this.mesh.mesh);
    const problem = `${what} at ${frame.describe(x, y)} lies outside the mesh.`;
    const extent = `${frame.describe(west, south)} to ${frame.describe(east, north)}`;
    this.refuseAt(place, problem, `Move it onto the mesh, which spans ${extent}.`, x, y);
  }

  /** Notes the first point at which the field at `place` has a value that it may not have. */
  refuseValue(place: string, value: number, x: number, y: number, remedy: string): void {
    if (this.placesWithBadValues.has(place)) return;
    const fault = Number.isFinite(value) ? `${value}` : `not finite (${value})`;
    this.refuseAt(place, `The value at ${this.frame.describe(x, y)} is ${fault}.`, remedy, x, y);
    this.placesWithBadValues.add(place);
  }

  warn(place: string, warning: string): void {
    this.warnings.push(`${place}: ${warning}`);
  }

  /** Runs a step that may throw bad input; then its problems are noted and it gives nothing. */
  attempt<T>(step: () => Promise<T>): Promise<T | undefined> {
    return collectProblems(this.problems, step);
  }

  /** Builds the entries of a list in turn, and leaves out those that are refused. */
  async each<Entry, Built>(
    key: string,
    entries: Entry[] | undefined,
    build: (entry: Entry, place: string) => Promise<Built>,
  ): Promise<Built[]> {
    const all: Built[] = [];
    for (const [index, entry] of (entries ?? []).entries()) {
      await this.attempt(async () => all.push(await build(entry, `${key}[${index}]`)));
    }
    return all;
  }

  /** Every problem so far, to be thrown. */
  failure(): InputError {
    const [first, ...others] = this.problems.map((problem) => this.withName(problem));
    return new InputError(first, others);
  }

  /** People know a boundary or a structure by its name, not by its place in a list. */
  private withName(found: InputProblem): InputProblem {
    const [, key, index] = /^(\w+)\[(\d+)]/.exec(found.place ?? '') ?? [];
    const entries = this.project?.[key as keyof Project] as { name?: string }[] | undefined;
    const name = found.file === this.projectPath ? entries?.[Number(index)]?.name : undefined;
    if (name === undefined || found.problem.includes(`"${name}"`)) return found;
    return { ...found, problem: `In "${name}": ${found.problem}` };
  }

  /** @throws InputError if there were problems. Any later one is thrown at once. */
  finish(): void {
    this.finished = true;
    this.placesWithBadValues.clear();
    if (this.problems.length > 0) throw this.failure();
  }
}
