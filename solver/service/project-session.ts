import { join, relative } from 'node:path';
import { buildModel } from '../project/build';
import { loadProject } from '../project/load';
import { projectSchema, type Project } from '../project/schema';
import { defaultRunFolder, readManifest } from '../results/folder';
import { openRun } from '../results/reader';
import { liesIn, type Access } from './access';
import type { FrameView, ProjectView, RunReport, RunView } from './api';
import type { Draft, JsonObject } from './editing/api';
import type { BuiltDraft } from './editing/draft';
import { exampleRunsFolder, examplesFolder } from './install';
import { projectView } from './project-view';
import type { Runs } from './runs';
import { StoredRun, type Sources } from './stored-run';

/** One project file and its run folder. */
export class ProjectSession {
  private readonly runFolder: string;
  private readonly bundled: boolean;
  private sources: Sources | undefined;
  private stored: StoredRun | null = null;
  private lastView: RunView | null = null;

  constructor(
    private readonly path: string,
    private readonly access: Access,
    private readonly runs: Runs,
  ) {
    this.bundled = liesIn(examplesFolder(), path);
    const home = this.bundled ? join(exampleRunsFolder(), relative(examplesFolder(), path)) : path;
    this.runFolder = defaultRunFolder(home);
  }

  async open(): Promise<ProjectView> {
    const loaded = await this.load();
    const built = await buildModel(loaded);
    this.sources = { project: loaded.project, inputs: built.inputs };
    return { ...projectView(this.path, loaded.project, built), runFolder: this.runFolder };
  }

  /** From now on, runs are stale or not by the project as it is being edited. */
  adopt(json: JsonObject, { inputs, view, ...draft }: BuiltDraft): Draft {
    const project = projectSchema.safeParse(json).data ?? (json as unknown as Project);
    this.sources = { project, inputs: inputs ?? [] };
    return { ...draft, view: view && { ...view, runFolder: this.runFolder } };
  }

  async start(): Promise<void> {
    await this.load();
    this.runs.start(this.path, this.checkedRunFolder());
  }

  async report(): Promise<RunReport> {
    // The process is asked first: once it has gone, what the folder holds is final.
    const { activity, problem } = this.runs.report(this.path);
    // A run that is starting may be in the middle of replacing the earlier one's files.
    if (activity?.phase !== 'starting') {
      this.lastView = (await (await this.findRun())?.view(this.sources)) ?? null;
    }
    return { activity, problem, run: this.lastView };
  }

  /** The run that was last reported. */
  async run(): Promise<StoredRun> {
    const run = this.stored ?? (await this.findRun());
    if (!run) throw new Error(`${this.runFolder}: There are no results. Run the project first.`);
    return run;
  }

  async frame(runId: string, index: number): Promise<FrameView | null> {
    const run = await this.run();
    if (run.id !== runId) return null;
    const reading = run.frame(index);
    await reading.catch(() => undefined);
    // What was read, or failed to be, may belong to a run that has just replaced this one.
    return (await run.isCurrent()) ? reading : null;
  }

  private async load() {
    const loaded = await loadProject(this.path);
    this.access.checkInputs(this.path, loaded.project);
    return loaded;
  }

  private checkedRunFolder(): string {
    if (!this.bundled) this.access.check(this.path, this.runFolder);
    return this.runFolder;
  }

  private async findRun(): Promise<StoredRun | null> {
    const folder = this.checkedRunFolder();
    if (await this.stored?.isCurrent()) return this.stored;
    this.stored = (await readManifest(folder)) ? new StoredRun(await openRun(folder)) : null;
    return this.stored;
  }
}
