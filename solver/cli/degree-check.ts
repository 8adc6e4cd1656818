import { join } from 'node:path';
import type { Command } from 'commander';
import { compareDegrees, DEFAULT_TOLERANCE, movesCsv } from '../batch/degree-check';
import type { DegreeCheck } from '../batch/findings';
import { BASE_JOB, degreeCheckJob, jobFolder } from '../batch/jobs';
import { runJob } from '../batch/run-job';
import { describePoint } from '../input-error';
import { loadProject } from '../project/load';
import { defaultRunFolder } from '../results/folder';
import { replaceFile } from '../results/durable';
import { openRun, type Run } from '../results/reader';
import { asFolderError } from '../results/writer';
import { rounded } from '../rounded';
import { parseCount, parsePositive, runOnTerminal } from './running';
import { EXIT, inert } from './terminal';

interface Options {
  out?: string;
  threads?: number;
  tolerance: number;
  json?: boolean;
}

const metres = (value: number) => `${rounded(value, 3)} m`;
const signed = (value: number) => `${value > 0 ? '+' : ''}${metres(value)}`;

function describeCheck(check: DegreeCheck, map: string): string {
  const { degrees, tolerance, movedShare, median, percentile95, greatest, places, gauges } = check;
  return [
    `From degree ${degrees[0]} to ${degrees[1]}, the highest water moves by more than ` +
      `${metres(tolerance)} in ${rounded(100 * movedShare, 2)}% of the flooded area.`,
    `Half of the area moves by ${metres(median)} or less, 95% by ${metres(percentile95)}, and all by ${metres(greatest)}.`,
    ...gauges.map(({ name, move }) => `  ${signed(move)} at gauge ${inert(name)}`),
    ...places.map(({ x, y, move }) => `  ${signed(move)} near ${describePoint(x, y)}`),
    `The move in each cell is in ${map}`,
    '',
  ].join('\n');
}

async function checkDegree(project: string, options: Options): Promise<void> {
  const loaded = await loadProject(project);
  const runs: Run[] = [];
  for (const { key, name, origin } of [BASE_JOB, degreeCheckJob(loaded)]) {
    const out = jobFolder(options.out?.replace(/[\\/]+$/, '') ?? defaultRunFolder(project), key);
    process.stderr.write(`${name}: ${out}\n`);
    const { summary } = await runOnTerminal((listeners) =>
      runJob(loaded, origin, { ...listeners, out, threads: options.threads, resume: 'ifCurrent' }),
    );
    if (summary.status !== 'completed') {
      process.exitCode = EXIT.failed;
      return;
    }
    runs.push(await openRun(out));
  }
  const [own, other] = runs;
  const { check, moves } = await compareDegrees(own, other, options.tolerance);
  const unit = own.manifest.crs?.metres ?? 1;
  check.places = check.places.map(({ x, y, move }) => ({ x: x / unit, y: y / unit, move }));
  const map = join(other.folder, 'moves.csv');
  await replaceFile(map, movesCsv(own, moves)).catch((error) => {
    throw asFolderError(error, other.folder);
  });
  process.stdout.write(
    options.json ? `${JSON.stringify({ ...check, map }, null, 2)}\n` : describeCheck(check, map),
  );
}

export function addDegreeCheckCommand(program: Command): void {
  program
    .command('degree-check')
    .description('run the project at the next degree too, and report where the answer still moves')
    .argument('<project>', 'a .freshet file')
    .option('--out <folder>', "the project's own run (default: NAME.run beside the project)")
    .option('--threads <count>', "default, and at most: the machine's cores", parseCount)
    .option('--tolerance <metres>', 'the move that matters', parsePositive, DEFAULT_TOLERANCE)
    .option('--json', 'print the result as JSON')
    .action(checkDegree);
}
