// Runs the real cases, prints their verdicts and draws the figures of docs/validation.md.
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, program } from 'commander';
import { toSvg } from '../../../solver/plots/svg';
import { describeResult } from '../../../solver/verify/report/text';
import { REAL_CASES } from './cases';
import { runRealCase, scoreRealCase } from './cases/real-case';

const IMAGES = resolve(import.meta.dirname, '../../../docs/images');

program
  .addArgument(new Argument('[names...]').choices(REAL_CASES.map(({ name }) => name)))
  .option('--folder <folder>', 'for the projects and runs', join(tmpdir(), 'freshet-validation'))
  .option('--threads <count>', "default: the machine's cores", Number)
  .option('--reuse', 'score the runs that are in the folder')
  .parse();
const { folder, threads, reuse } = program.opts();

for (const subject of REAL_CASES) {
  if (program.args.length > 0 && !program.args.includes(subject.name)) continue;
  if (!reuse) await runRealCase(subject, folder, threads);
  const { checks, figures = [], summary } = await scoreRealCase(subject, folder);
  const passed = checks.every((check) => check.passed);
  console.log(describeResult({ ...subject, checks, passed }));
  console.log(`  ${summary.triangles} triangles, ${summary.steps} steps\n`);
  for (const { name, panels, columns } of figures) {
    writeFileSync(join(IMAGES, `validation-${name}.svg`), toSvg(panels, columns));
  }
  if (!passed) process.exitCode = 1;
}
