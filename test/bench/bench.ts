/**
 * `npm run bench [-- NAME...]`: the table of docs/performance.md. Run it on an idle machine. It exits
 * with 1 if a bar is missed.
 */
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { dataPath } from '../support/needs';
import { timeToError } from './accuracy';
import { againstReference, wetKernels } from './kernels';
import { degreeOne, degreeZero, localSteps, twoThreads, viscosity } from './malpasset';
import { crowdedThreads, largeMesh } from './scaling';
import { formatRow, note } from './table';

const ANYWHERE = {
  kernels: wetKernels,
  reference: againstReference,
  large: largeMesh,
  accuracy: timeToError,
};
const ON_MALPASSET = {
  crowded: crowdedThreads,
  degree1: degreeOne,
  threads: twoThreads,
  degree0: degreeZero,
  local: localSteps,
  viscosity,
};
const BENCHMARKS = { ...ANYWHERE, ...ON_MALPASSET };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(
    `There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log('| Benchmark | Bar | Measured | Verdict |\n|---|---|---|---|');
for (const name of names) {
  if (name in ON_MALPASSET && !existsSync(dataPath('cases/malpasset'))) {
    console.log(formatRow(note(name, 'Not run: FRESHET_DATA has no Malpasset case.')));
    continue;
  }
  for await (const row of BENCHMARKS[name]()) {
    console.log(formatRow(row));
    if (row.met === false) process.exitCode = 1;
  }
}
