import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freshet } from '../../support/cli';
import { smallProject } from '../../support/projects';
import { saveProject } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';

export const ODD_NAME = `it's "wet" $(touch ran) \`touch ran\`; 100%a`;

export const EIGHT = {
  scenarios: [
    { name: ODD_NAME, set: { 'rain[+]': { mmPerHour: 500 } } },
    { name: 'From a file', set: { 'sources[spring].discharge': { file: 'spring.csv' } } },
  ],
  sweeps: [
    {
      name: 'Spring',
      vary: { 'sources[spring].discharge': [0.1, 0.2, 0.4], 'solver.degree': [0, 1] },
    },
  ],
};

/** For a batch that must be cancelled. */
export const ENDLESS = {
  scenarios: ['First', 'Second', 'Third'].map((name) => ({ name, set: { 'time.end': 1e8 } })),
};

/** A pond of 8 m² that a spring fills for 2 s, in a folder whose name a shell or Slurm could misread. */
export function writeStudy(variations, parent = scratchFolder()) {
  const folder = join(parent, `it's $(touch ran) 5%a`);
  mkdirSync(folder, { recursive: true });
  const path = saveProject(
    folder,
    smallProject({
      sources: [{ name: 'spring', area: { circle: [2, 1], radius: 5 }, discharge: 0.05 }],
      gauges: [{ name: '=Middle', at: [2.2, 1.1] }],
      time: { end: 2, frameEvery: 1e6, gaugeEvery: 1e6 },
      ...variations,
    }),
  );
  const batch = (...args) => freshet('batch', path, ...args);
  return {
    folder,
    path,
    batch,
    status: (...args) => JSON.parse(batch('--status', '--json', ...args).stdout),
    writeSpring: (discharge) =>
      writeFileSync(join(folder, 'spring.csv'), `time,discharge\n0,${discharge}\n2,${discharge}\n`),
  };
}

export const statesOf = (all) => all.map(({ state }) => state);
