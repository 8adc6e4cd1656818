import type { Access } from './access';
import type { Service } from './api';
import { createEditing } from './editing/editing';
import { runHere, type RunJob } from './editing/jobs';
import { listExamples } from './examples';
import { createExports } from './exports';
import { examplesFolder } from './install';
import { createOutputs } from './outputs';
import { ProjectSession } from './project-session';
import type { Runs } from './runs';
import { createStudy } from './study';
import { createViewing } from './viewing/viewing';

/** Each session holds a mesh, so only those used last are kept. */
const SESSIONS_KEPT = 3;

export interface ServiceOptions {
  access: Access;
  runs: Runs;
  firstProject: string | null;
  /** Where drafts are meshed and files previewed. By default, in this thread. */
  runJob?: RunJob;
}

export function createService({
  access,
  runs,
  firstProject,
  runJob = runHere,
}: ServiceOptions): Service {
  const sessions = new Map<string, ProjectSession>();

  function session(project: string): ProjectSession {
    access.check(project);
    const found = sessions.get(project) ?? new ProjectSession(project, access, runs);
    sessions.delete(project);
    sessions.set(project, found);
    if (sessions.size > SESSIONS_KEPT) sessions.delete([...sessions.keys()][0]);
    return found;
  }

  return {
    ...createEditing(access, session, runJob),
    ...createStudy(access, session, runs),
    ...createViewing(access, (project, run) => session(project).run(run)),
    ...createExports(access, (project, run) => session(project).folderOf(run)),
    ...createOutputs(access),
    firstProject: async () => firstProject,
    listExamples: () => listExamples(examplesFolder()),
    listFolder: (folder) => access.list(folder),
    openProject: async (project) => session(project).open(),
    startRun: async (project, resume) => session(project).start(resume),
    stopRun: async (project) => void runs.stop(session(project).folderOf()),
    reportRun: async (project, run) => session(project).report(run),
    readScene: async (project, run) => (await session(project).run(run)).scene,
    readSeries: async (project, run, held) => (await session(project).run(run)).series(held),
    readFrame: async (project, runId, index, run) => session(project).frame(runId, index, run),
    readEnvelopes: async (project, run) => (await session(project).run(run)).envelopes(),
  };
}
