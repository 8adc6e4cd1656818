import type { Command } from 'commander';
import { BASE_JOB, jobFolder, scenarioJob } from '../batch/jobs';
import { runJob } from '../batch/run-job';
import { loadProject } from '../project/load';
import { defaultRunFolder } from '../results/folder';
import { checkpointOption, parseCount, runOnTerminal } from './running';
import { EXIT } from './terminal';

interface Options {
  out?: string;
  threads?: number;
  resume?: boolean;
  scenario?: string;
  checkpointEvery?: number;
}

async function run(project: string, { scenario, ...options }: Options): Promise<void> {
  const loaded = await loadProject(project);
  const { key, origin } = scenario === undefined ? BASE_JOB : scenarioJob(scenario);
  const out = options.out ?? jobFolder(defaultRunFolder(project), key);
  const { summary } = await runOnTerminal((listeners) =>
    runJob(loaded, origin, { ...options, ...listeners, out }),
  );
  if (summary.status === 'stopped') process.stderr.write('Add --resume to go on from there.\n');
  process.stdout.write(`${out}\n`);
  process.exitCode = summary.status === 'completed' ? EXIT.done : EXIT.failed;
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run a project, and print the folder that holds its results')
    .argument('<project>', 'a .freshet file')
    .option('--out <folder>', 'where the results go (default: NAME.run beside the project)')
    .option('--threads <count>', "default, and at most: the machine's cores", parseCount)
    .option('--resume', "go on from the folder's last checkpoint")
    .option('--scenario <name>', 'run this scenario, by default into NAME.runs')
    .addOption(checkpointOption())
    .action(run);
}
