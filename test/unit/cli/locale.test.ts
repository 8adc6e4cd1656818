import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI } from '../../support/cli';
import { writeProject } from '../../support/projects';
import { asciiGrid } from '../../support/raster-files';
import { scratchFolder } from '../../support/scratch';

const PROBE = '`${(0.5).toLocaleString()} ${new Date(2024, 6).getTimezoneOffset()}`';

/** Rain through the hour that Berlin's clocks skipped, which a local reading of dates would drop. */
function study(env, slash) {
  const cwd = join(scratchFolder(), 'Étude 1');
  mkdirSync(join(cwd, 'Données'), { recursive: true });
  const dem = asciiGrid({ cols: 8, rows: 4, cell: 500 }, (x) => x / 8000);
  writeFileSync(join(cwd, 'Données/dem.asc'), dem);
  const rain = 'date,rain\r\n2024-03-31 01:30,0\r\n2024-03-31 02:30,12.5\r\n2024-03-31 03:30,0\r\n';
  writeFileSync(join(cwd, 'Données/rain.csv'), rain);
  writeProject(cwd, {
    mesh: { rectangle: { x: [0, 4000], y: [0, 2000], cells: [4, 2] } },
    terrain: [{ elevation: { file: ['Données', 'dem.asc'].join(slash) } }],
    rain: [{ mmPerHour: { file: ['..', 'Étude 1', 'Données', 'rain.csv'].join(slash) } }],
    gauges: [{ name: 'A', at: [1250.5, 700] }],
    time: { start: '2024-03-31T01:30', end: 7200, frameEvery: 3600, gaugeEvery: 1800 },
  });
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const read = (name) => readFileSync(join(cwd, name), 'latin1');
  node(CLI, 'run', 'pond.freshet', '--threads', '1');
  node(CLI, 'export', 'pond.run', '--format', 'csv', '--time-as', 'date', '--out', 'a.csv');
  return {
    probe: node('-p', PROBE).trim(),
    rain: JSON.parse(read('pond.run/summary.json')).volume.rain,
    files: ['a.csv', 'pond.run/gauges.csv', 'pond.run/frames.bin'].map(read),
  };
}

it("gives the same results with Windows paths, decimal commas and Berlin's clock", () => {
  const plain = study({ LC_ALL: 'en_US.UTF-8', TZ: 'UTC' }, '/');
  const other = study({ LC_ALL: 'de_DE.UTF-8', TZ: 'Europe/Berlin' }, '\\');
  expect([plain.probe, other.probe]).toEqual(['0.5 0', '0,5 -120']);
  expect(other.rain / (0.0125 * 4000 * 2000)).toBeCloseTo(1, 6);
  expect(other.files[0]).toContain('\n2024-03-31 02:30:00,');
  expect(other.files).toEqual(plain.files);
});
