import { resolve } from 'node:path';
import { z } from 'zod';
import { compareDegrees } from '../batch/degree-check';
import {
  BASE_JOB,
  DEGREE_CHECK_KEY,
  degreeCheckJob,
  KEY_PATTERN,
  scenarioJobs,
  type Job,
} from '../batch/jobs';
import { Ledger } from '../batch/ledger';
import { gaugePeaks, peaksCsv } from '../batch/peaks';
import { readBatch, statusOf, type BatchState, type JobStatus } from '../batch/status';
import { collectProblems, describeProblem, type InputProblem } from '../input-error';
import { parseProject, type LoadedProject } from '../project/load';
import { studyFolder } from '../results/folder';
import { openRun } from '../results/reader';
import { readRecord } from '../results/record';
import { variantOf } from '../results/staleness';
import { markedIfNeeded } from '../results/tables';
import type { Access } from './access';
import { jsonObject } from './editing/user-state';
import type { ProjectSession } from './project-session';
import { viewRun } from './run-view';
import type { Runs } from './runs';
import type { RunEntry, StudyService } from './study-api';

/** A shared Slurm should not be asked as often as a list is refreshed. */
const SLURM_MILLISECONDS = 15_000;

const path = z
  .string()
  .min(1)
  .transform((text) => resolve(text));
export const runKey = z.string().regex(KEY_PATTERN);

export const STUDY_ARGUMENTS = {
  listRuns: z.tuple([path, jsonObject.optional()]),
  queueRuns: z.tuple([path, z.array(runKey), z.boolean()]),
  cancelRuns: z.tuple([path, z.array(runKey)]),
  readPeaks: z.tuple([path, runKey]),
  readPeaksCsv: z.tuple([path]),
  readDegreeCheck: z.tuple([path, z.number().positive()]),
};

function entryOf(status: JobStatus, runs: Runs): RunEntry {
  const { key, name, kind, folder, record, changes } = status;
  const { activity, waiting, problem } = runs.look(folder);
  const { state } = status;
  const reached = record && {
    fraction: record.summary.time / record.manifest.time.end,
    secondsLeft: null,
  };
  return {
    key,
    name,
    kind,
    state: activity ? 'running' : waiting ? 'queued' : problem && !record ? 'failed' : state,
    ours: activity !== null || waiting,
    progress: activity ? activity.progress : state === 'running' ? (reached ?? null) : null,
    changes,
    problem: activity || waiting ? null : (problem ?? status.problem),
    view: record ? viewRun(record, state === 'running', changes.length > 0) : null,
  };
}

export function createStudy(
  access: Access,
  session: (project: string) => ProjectSession,
  runs: Runs,
): StudyService {
  let slurm: { state: BatchState; until: number } | undefined;

  /** Where Slurm cannot be asked, as on a desktop that shares the folder, its tasks count as open. */
  async function batchOf(project: string): Promise<BatchState> {
    const ledger = new Ledger(studyFolder(session(project).folderOf()));
    session(project).checkFolder(ledger.folder);
    const plan = await ledger.readPlan();
    if (slurm && slurm.state.plan?.id === plan?.id && Date.now() < slurm.until) return slurm.state;
    const state = await readBatch(ledger).catch(() => ({
      ledger,
      plan,
      open: new Set(plan?.tasks.map(({ key }) => key)),
    }));
    if (state.plan?.slurmJob) slurm = { state, until: Date.now() + SLURM_MILLISECONDS };
    return state;
  }

  async function statuses(loaded: LoadedProject, jobs: Job[]): Promise<JobStatus[]> {
    const batch = await batchOf(loaded.path);
    const all: JobStatus[] = [];
    for (const job of jobs) {
      all.push(await statusOf(loaded, job, session(loaded.path).folderOf(job.key), batch));
    }
    return all;
  }

  return {
    async listRuns(project, json) {
      // The editor shows what is wrong with a draft, and until it is mended the file stands for it.
      const draft = json && (await collectProblems([], () => parseProject(json, project)));
      const loaded = draft ?? (await session(project).load());
      const problems: InputProblem[] = [];
      const scenarios = (await collectProblems(problems, () => scenarioJobs(loaded))) ?? [];
      const all = await statuses(loaded, [BASE_JOB, ...scenarios, degreeCheckJob(loaded)]);
      return {
        runs: all.map((status) => entryOf(status, runs)),
        problem: problems.map(describeProblem).join('\n') || null,
      };
    },

    async queueRuns(project, keys, afresh) {
      const loaded = await session(project).load();
      const named = keys.some((key) => key !== '' && key !== DEGREE_CHECK_KEY);
      const jobs = [BASE_JOB, ...(named ? scenarioJobs(loaded) : []), degreeCheckJob(loaded)];
      const orders = [];
      for (const { key, origin } of jobs.filter((job) => keys.includes(job.key))) {
        // One that is faulty fails in its turn, and holds up no other.
        const variant = await collectProblems([], () => variantOf(loaded, origin));
        access.checkInputs(project, variant?.project);
        const out = session(project).folderOf(key);
        orders.push({ project, json: loaded.project, origin, out });
      }
      for (const order of orders) runs.enqueue({ ...order, resume: !afresh && 'ifCurrent' });
    },

    async cancelRuns(project, keys) {
      for (const key of keys) void runs.stop(session(project).folderOf(key));
    },

    async readPeaks(project, run) {
      const record = await readRecord(session(project).folderOf(run));
      return record ? gaugePeaks(record) : [];
    },

    async readPeaksCsv(project) {
      const loaded = await session(project).load();
      const text = await peaksCsv(await statuses(loaded, [BASE_JOB, ...scenarioJobs(loaded)]));
      return new TextEncoder().encode(markedIfNeeded(text));
    },

    async readDegreeCheck(project, tolerance) {
      const open = (key: string) => openRun(session(project).folderOf(key));
      return compareDegrees(await open(''), await open(DEGREE_CHECK_KEY), tolerance);
    },
  };
}
