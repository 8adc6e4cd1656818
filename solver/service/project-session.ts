import { join, relative } from 'node:path';
import { jobFolder } from '../batch/jobs';
import { buildModel } from '../project/build';
import { loadProject } from '../project/load';
import { projectSchema, type Project } from '../project/schema';
import { defaultRunFolder } from '../results/folder';
import { openRun } from '../results/reader';
import { readRecord } from '../results/record';
import type { Sources } from '../results/sources';
import { liesIn, type Access } from './access';
import type { FrameView, ProjectView, RunReport, RunView } from './api';
import type { Draft, JsonObject } from './editing/api';
import type { BuiltDraft } from './editing/draft';
import { exampleRunsFolder, examplesFolder } from './install';
import { projectView } from './project-view';
import type { Runs } from './runs';
import { StoredRun } from './stored-run';

/** Each holds a mesh. Two can be shown at once. */
const OTHER_RUNS_KEPT = 2;

/** One project file and its run folders. */
export class ProjectSession {
  private readonly runFolder: string;
  private readonly bundled: boolean;
  private sources: Sources | undefined;
  private readonly stored = new Map<string, StoredRun>();
  private readonly lastViews = new Map<string, RunView | null>();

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

  /** With `resume`, it goes on from the folder's checkpoint. */
  async start(resume = false): Promise<void> {
    await this.load();
    this.runs.start({ project: this.path, out: this.folderOf(), resume });
  }

  async report(key = ''): Promise<RunReport> {
    // The process is asked first: once it has gone, what the folder holds is final.
    const { activity, problem } = this.runs.report(this.folderOf(key));
    // A run that is starting may be in the middle of replacing the earlier one's files.
    if (activity?.phase !== 'starting') {
      const run = await this.findRun(key);
      this.lastViews.set(key, (await run?.view(key === '' ? this.sources : undefined)) ?? null);
    }
    return { activity, problem, run: this.lastViews.get(key) ?? null };
  }

  /** The project's own run as it was last reported, or another as it is now. */
  async run(key = ''): Promise<StoredRun> {
    const folder = this.folderOf(key);
    const run = (key === '' && this.stored.get(key)) || (await this.findRun(key));
    if (!run) throw new Error(`${folder}: There are no results. Run the project first.`);
    if (key !== '') await run.refresh();
    return run;
  }

  async frame(runId: string, index: number, key = ''): Promise<FrameView | null> {
    const run = await this.run(key);
    if (run.id !== runId) return null;
    const reading = run.frame(index);
    await reading.catch(() => undefined);
    // What was read, or failed to be, may belong to a run that has just replaced this one.
    return (await run.isCurrent()) ? reading : null;
  }

  /** The project as it is on disk. */
  async load() {
    const loaded = await loadProject(this.path);
    this.access.checkInputs(this.path, loaded.project);
    return loaded;
  }

  /** Of the project's own run, or of the one with this key. */
  folderOf(key = ''): string {
    const folder = jobFolder(this.runFolder, key);
    this.checkFolder(folder);
    return folder;
  }

  /** Refuses a folder of results that the page may not read. */
  checkFolder(folder: string): void {
    if (!this.bundled) this.access.checkResults(this.path, folder);
  }

  private async findRun(key: string): Promise<StoredRun | null> {
    const { stored } = this;
    const folder = this.folderOf(key);
    let run = stored.get(key);
    if (!(await run?.isCurrent())) {
      run = (await readRecord(folder)) && new StoredRun(await openRun(folder));
    }
    stored.delete(key);
    if (run) stored.set(key, run);
    const others = [...stored.keys()].filter((other) => other !== '');
    if (others.length > OTHER_RUNS_KEPT) stored.delete(others[0]);
    return run ?? null;
  }
}
