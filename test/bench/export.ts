/**
 * The peak memory of each export that reads every frame, for a run and for one with ten times its
 * frames. Build first, then: npx tsx test/bench/export.ts [FRAMES]
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProject } from '../../solver/results/run';
import { CLI } from '../support/cli';
import { writeProject } from '../support/projects';

const EXPORTS = {
  'a.nc': ['ugrid'],
  'a.slf': ['selafin'],
  'a.pvd': ['vtk'],
  'a.gif': ['gif', '--width', '480'],
  'a.csv': ['csv'],
  'a.html': ['report'],
};
const TELL_PEAK =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

const fewer = Number(process.argv[2] ?? 200);
const home = mkdtempSync(join(tmpdir(), 'freshet-'));

async function runWith(frames: number): Promise<string> {
  const project = writeProject(home, {
    mesh: { rectangle: { x: [0, 100], y: [0, 50], cells: [70, 35] } },
    initial: [{ level: '1 + 0.3 * exp(-((x - 40)^2 + (y - 20)^2) / 50)' }],
    gauges: Array.from({ length: 10 }, (_, i) => ({ name: `G${i}`, at: [5 + 9 * i, 22] })),
    time: { end: 20, frameEvery: 20 / frames, gaugeEvery: 4 / frames },
  });
  return (await runProject(project, { out: join(home, `${frames}.run`), threads: 1 })).folder;
}

function peakMegabytes(folder: string, name: string, format: string[]): number {
  const words = [
    '--import',
    TELL_PEAK,
    CLI,
    'export',
    folder,
    '--out',
    join(home, name),
    '--format',
    ...format,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return Math.round(Number(stdout.trim().split('\n').at(-1)) / 1024);
}

try {
  const counts = [fewer, 10 * fewer];
  const folders = [await runWith(counts[0]), await runWith(counts[1])];
  const row = (values: number[]) =>
    Object.fromEntries(values.map((value, i) => [`MB, ${counts[i]} frames`, value]));
  const table = {
    'frames.bin': row(
      folders.map((folder) => Math.round(statSync(join(folder, 'frames.bin')).size / 2 ** 20)),
    ),
  };
  for (const [name, format] of Object.entries(EXPORTS))
    table[format[0]] = row(folders.map((folder) => peakMegabytes(folder, name, format)));
  console.table(table);
} finally {
  rmSync(home, { recursive: true, force: true });
}
