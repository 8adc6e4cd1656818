import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { Batch } from '../batch/batch';
import { BASE_JOB, scenarioJob, scenarioJobs, type Job } from '../batch/jobs';
import { Ledger } from '../batch/ledger';
import { peaksCsv } from '../batch/peaks';
import { hasFailed, isDone, statusOf } from '../batch/status';
import { runTask } from '../batch/task';
import { InputError } from '../input-error';
import { loadProject, type LoadedProject } from '../project/load';
import { findScenario } from '../project/scenarios';
import { defaultRunFolder, studyFolder } from '../results/folder';
import { describeStatus, printStatus } from './batch-report';
import { clearProgress, showLine } from './progress-bar';
import { checkpointOption, collect, interruptible, parseCount, reportOutcome } from './running';
import { counted, EXIT, printMessage } from './terminal';

interface Options {
  out?: string;
  only?: string[];
  failed?: boolean;
  force?: boolean;
  jobs?: number;
  threads?: number;
  checkpointEvery?: number;
  slurm?: boolean;
  sbatch?: string[];
  wait?: boolean;
  status?: boolean;
  cancel?: boolean;
  peaks?: boolean;
  json?: boolean;
}

const TASK_COMMAND = 'batch-task';

const tell = (text: string) => process.stderr.write(`${text}\n`);

/** This very program, which Slurm's nodes must find at the same path. */
function taskCommand({ study }: Batch): string[] {
  return [process.execPath, ...process.execArgv, process.argv[1], TASK_COMMAND, resolve(study)];
}

function chosenJobs(loaded: LoadedProject, only?: string[]): Job[] {
  const jobs = only
    ? [...new Set(only)].map((name) => scenarioJob(findScenario(loaded, name).name))
    : scenarioJobs(loaded);
  if (jobs.length > 0) return jobs;
  throw new InputError({
    file: loaded.path,
    place: 'scenarios',
    problem: 'The project has no scenarios.',
    remedy: 'Add "scenarios" or "sweeps" to it, or run it as it is with freshet run.',
  });
}

async function runHere(batch: Batch, tasks: Job[], options: Options): Promise<void> {
  const { force = false, checkpointEvery } = options;
  const share = (count: number) => Math.max(1, Math.floor(availableParallelism() / count));
  const jobs = Math.min(tasks.length, options.jobs ?? share(options.threads ?? 1));
  const settings = { threads: options.threads ?? share(jobs), force, checkpointEvery };
  const fractions = new Map<Job, number>();
  let ended = 0;
  tell(`Running ${counted(tasks.length, 'scenario')}, ${jobs} at a time.`);
  await interruptible(({ signal }, listen) => {
    listen();
    return batch.runHere(tasks, settings, {
      command: taskCommand(batch),
      jobs,
      signal,
      onProgress(job, fraction) {
        const done = [...fractions.set(job, fraction).values()].reduce((a, b) => a + b);
        showLine(`${Math.floor((100 * done) / tasks.length)}%, ${ended} of ${tasks.length} ended`);
      },
      async onEnd(job) {
        const [status] = await batch.status([job]);
        fractions.set(job, 1);
        clearProgress();
        process.stderr.write(`[${++ended}/${tasks.length}] ${describeStatus(status)}`);
      },
    });
  });
}

/** Tells whether the tasks have ended. */
async function launch(batch: Batch, jobs: Job[], options: Options): Promise<boolean> {
  const { force = false, threads = 1, checkpointEvery } = options;
  await batch.refuseIfBusy();
  const due = (await batch.status(jobs))
    .filter((status) => (options.failed ? hasFailed(status) : force || !isDone(status)))
    .map(({ key }) => key);
  const tasks = jobs.filter(({ key }) => due.includes(key));
  if (tasks.length === 0) {
    tell(options.failed ? 'No scenario has failed.' : 'All is up to date. --force runs it again.');
    return true;
  }
  if (!options.slurm) return runHere(batch, tasks, options).then(() => true);
  const submission = {
    command: taskCommand(batch),
    jobs: options.jobs,
    options: options.sbatch ?? [],
  };
  const job = await batch.submit(tasks, { threads, force, checkpointEvery }, submission);
  tell(`Submitted ${counted(tasks.length, 'scenario')} as Slurm job ${job}.`);
  if (options.wait) return batch.wait().then(() => true);
  process.stdout.write(`${job}\n`);
  return false;
}

async function runBatch(project: string, options: Options, command: Command): Promise<void> {
  if (options.sbatch && !options.slurm) command.error('error: --sbatch needs --slurm.');
  const loaded = await loadProject(project);
  const runFolder = defaultRunFolder(project);
  const batch = new Batch(loaded, options.out ?? studyFolder(runFolder));
  if (options.cancel)
    tell((await batch.cancel()) ? 'The batch is cancelled.' : 'No batch is under way.');
  const jobs = chosenJobs(loaded, options.only);
  if (options.peaks) {
    const idle = { ledger: new Ledger(batch.study), open: new Set<string>() };
    const base = options.only ? [] : [await statusOf(loaded, BASE_JOB, runFolder, idle)];
    process.stdout.write(await peaksCsv([...base, ...(await batch.status(jobs))]));
    return;
  }
  const onlyLooks = options.status || options.cancel;
  if (options.status && options.wait) await batch.wait();
  if (!onlyLooks && !(await launch(batch, jobs, options))) return;
  const all = await batch.status(jobs);
  printStatus(all, options.json);
  const judged = !onlyLooks || options.wait;
  if (judged && all.some(hasFailed)) process.exitCode = EXIT.failed;
}

async function runOneTask(study: string, index: string): Promise<void> {
  const outcome = await interruptible((stopper, listen) => {
    let started = false;
    const stop = () => (started ? stopper.abort() : process.exit(EXIT.failed));
    if (process.send && !process.connected) stop();
    process.on('disconnect', stop);
    return runTask(new Ledger(study), Number(index), {
      signal: stopper.signal,
      onStart() {
        started = true;
        listen();
      },
      onProgress: ({ fraction }) => process.connected && process.send?.(fraction, () => undefined),
      onWarning: (warning) => printMessage('warning', warning),
    }).finally(() => process.off('disconnect', stop));
  });
  reportOutcome(outcome);
  if (outcome.summary.status !== 'completed') process.exitCode = EXIT.failed;
}

export function addBatchCommand(program: Command): void {
  const looking = (flag: string, description: string, ...others: string[]) =>
    new Option(flag, description).conflicts(['failed', 'force', ...others]);
  program
    .command('batch')
    .description("run the project's scenarios that are not up to date, here or through Slurm")
    .argument('<project>', 'a .freshet file')
    .option('--out <folder>', 'where the runs go (default: NAME.runs beside the project)')
    .option('--only <name>', 'this scenario alone; may be repeated', collect)
    .option('--failed', 'only those that failed or were stopped, from their checkpoints')
    .option('--force', 'run from the start, even what is up to date')
    .option('--jobs <count>', 'the most scenarios at once (default here: one a core)', parseCount)
    .option('--threads <count>', 'for each scenario', parseCount)
    .addOption(checkpointOption())
    .option('--slurm', 'submit them as a job array, and print its number')
    .option('--sbatch <option>', 'pass an option on, as in --sbatch=--time=2:00:00', collect)
    .option('--wait', 'with --slurm or --status: wait until the batch has ended')
    .addOption(looking('--status', 'print the state of each scenario, and run nothing'))
    .addOption(looking('--cancel', 'stop the batch that is under way', 'status'))
    .addOption(looking('--peaks', "print the gauges' peaks in each run as CSV", 'status', 'cancel'))
    .option('--json', 'print the states as JSON')
    .action(runBatch);
  program.command(`${TASK_COMMAND} <study> <index>`, { hidden: true }).action(runOneTask);
}
