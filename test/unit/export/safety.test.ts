import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../../solver/results/export/options';
import { Access } from '../../../solver/service/access';
import { dispatch } from '../../../solver/service/dispatch';
import { examplesFolder } from '../../../solver/service/install';
import { Runs } from '../../../solver/service/runs';
import { createService } from '../../../solver/service/service';
import { CLI, freshet } from '../../support/cli';
import { damBreak, lake, ncValues, runCase, stream, writeDem } from '../../support/exports';
import { needProgram } from '../../support/needs';
import { scratchFolder } from '../../support/scratch';

const EVERY = Object.entries(FORMATS).map(([format, { extensions }]) => [
  format,
  `a.${extensions[0]}`,
]);

const quick = (format) => ({ format, ...(format === 'gif' && { width: 200 }) });

/** Every file under a folder, with its content. */
const contents = (folder) =>
  readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => {
      const path = join(folder, name);
      return [name, statSync(path).isFile() && readFileSync(path, 'latin1')];
    });

const isWriting = (folder) => readdirSync(folder).some((name) => name.endsWith('.partial'));

describe('an export that does not finish', () => {
  it.for(EVERY)('leaves all as it was when %s is cancelled', async ([format, name]) => {
    const run = await runCase(stream());
    if (format === 'vtk') await run.export(name, { format, to: 0 });
    else writeFileSync(join(run.home, name), 'earlier');
    const before = contents(run.home);
    const stopper = new AbortController();
    const context = { signal: stopper.signal, onProgress: () => stopper.abort() };
    await expect(run.export(name, quick(format), context)).rejects.toThrow(/abort/);
    expect(contents(run.home)).toEqual(before);
  });

  it('leaves all as it was after Ctrl+C', async () => {
    const run = await runCase(stream({ time: { end: 1, frameEvery: 0.002 } }));
    const out = join(run.home, 'a.gif');
    writeFileSync(out, 'earlier');
    const before = contents(run.home);
    const child = spawn(process.execPath, [
      CLI,
      'export',
      run.folder,
      '--format',
      'gif',
      '--out',
      out,
    ]);
    await expect.poll(() => isWriting(run.home), { timeout: 60_000, interval: 10 }).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([1, null]);
    expect(contents(run.home)).toEqual(before);
  });

  it.for(['a.nc', 'a.pvd'])(
    'says why, and leaves all as it was, when the disk will not take %s',
    async (name, context) => {
      const run = await runCase(damBreak());
      const format = name === 'a.nc' ? 'ugrid' : 'vtk';
      const out = await run.export(name, { format, time: 0 });
      const before = contents(run.home);
      const command = [
        process.execPath,
        CLI,
        'export',
        run.folder,
        '--format',
        format,
        '--out',
        out,
      ];
      const { status, stderr } = spawnSync(
        needProgram(context, 'bash'),
        ['-c', 'ulimit -f 4; exec "$@"', '-', ...command],
        { encoding: 'utf8' },
      );
      expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(/^error: .*a\.\w+: It cannot be written: it is larger/),
      ]);
      expect(contents(run.home)).toEqual(before);
    },
  );
});

it('exports what a killed run has, and says that it is unfinished', async (context) => {
  const run = await runCase(lake());
  const [summary, frames] = ['summary.json', 'frames.bin'].map((name) => join(run.folder, name));
  writeFileSync(
    summary,
    JSON.stringify({ ...JSON.parse(readFileSync(summary, 'utf8')), status: 'running', time: 2 }),
  );
  truncateSync(frames, statSync(frames).size - 100);
  for (const [format, name] of EVERY) {
    await run.export(name, quick(format));
    expect(run.warnings).toEqual([
      expect.stringMatching(/unfinished. Its results cover 2 s of 2.5 s/),
    ]);
  }
  expect(ncValues(context, join(run.home, 'a.nc'), 'time')).toEqual([0, 1, 2]);
  for (const name of ['a.tif', 'a.nc', 'a.slf', 'a.geojson', 'a.html'])
    expect(readFileSync(join(run.home, name), 'latin1')).toContain('unfinished at 2 s of 2.5 s');
});

it('exports a run that stayed dry', async () => {
  const run = await runCase(lake({ initial: [] }));
  for (const [format, name] of EVERY) await run.export(name, quick(format));
  expect(JSON.parse(readFileSync(join(run.home, 'a.geojson'), 'utf8')).features).toEqual([]);
  expect(readFileSync(join(run.home, 'a.html'), 'utf8').replace(/base64,[^"]*/g, '')).not.toContain(
    'NaN',
  );
});

it('refuses bad requests by name, and writes nothing', async () => {
  const home = scratchFolder();
  const run = await runCase(lake({ terrain: [{ elevation: writeDem(home, () => 0) }] }), home);
  mkdirSync(join(home, 'mine_frames'));
  writeFileSync(join(home, 'mine_frames', 'notes.txt'), 'mine');
  const before = contents(home);
  for (const [name, options, message] of [
    ['a', { format: 'shp' }, /--format: .* Give one of geotiff/],
    ['a', { format: 'geotiff', variable: ['toString'] }, /--variable: .* Choose from maxDepth/],
    ['a', { format: 'geotiff', variable: ['maxDepth'], time: 1 }, /--time: An envelope covers/],
    ['a', { format: 'geotiff', time: 9 }, /--time: The last frame is at 2.5 s/],
    ['a', { format: 'geotiff', cellSize: 1e-6 }, /--cell-size: .* Give 0.001 or more/],
    ['a', { format: 'geotiff', cellSize: NaN }, /--cell-size: .* Give a number/],
    ['a', { format: 'ugrid', units: 'us' }, /--units: It does not apply/],
    ['a', { format: 'gif', from: 1.2, to: 1.8 }, /No frame lies between/],
    [
      'a',
      { format: 'csv', name: ['Shallow'] },
      /"Shallow" is not among the gauges. Choose from "Deep"/,
    ],
    ['a', { format: 'csv', table: 'flows' }, /The run has no flows/],
    ['dem.asc', { format: 'geotiff' }, /one of the files of the run or of its project/],
    ['pond.run/gauges.csv', { format: 'csv' }, /one of the files of the run/],
    ['pond.run/state.bin', { format: 'csv' }, /one of the files of the run/],
    ['pond.run', { format: 'csv' }, /It is a folder/],
    ['nowhere/a.csv', { format: 'csv' }, /its folder does not exist/],
    ['mine.pvd', { format: 'vtk' }, /mine_frames: .* holds something other/],
  ])
    await expect(run.export(name, options)).rejects.toThrow(message);
  expect(contents(home)).toEqual(before);

  const line = await runCase(
    damBreak({ mesh: { interval: { x: [0, 100], cells: 10 } }, gauges: [] }),
  );
  await expect(line.export('a.tif', { format: 'geotiff' })).rejects.toThrow(/A 1D run has no map/);
});

it('takes its options from the command line, and prints the path', async () => {
  const run = await runCase(stream());
  const out = join(run.home, 'a.csv');
  const words = [
    'export',
    run.folder,
    '--format',
    'csv',
    '--out',
    out,
    '--variable',
    'depth,Speed',
  ];
  const done = freshet(...words, '--name', 'A', '--interval', '0.5', '--decimal-comma');
  expect(done).toMatchObject({ status: 0, stdout: `${out}\n`, stderr: '' });
  expect(readFileSync(out, 'utf8')).toMatch(/^time_s;A.depth_m;A.speed_m_s\n0;.*\n0,5;.*\n1;.*\n$/);
  expect(freshet(...words, '--interval', 'soon')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*--interval.*\n$/),
  });
});

describe('the service', () => {
  function serve(folder) {
    const access = new Access([folder], examplesFolder());
    const service = createService({ access, runs: new Runs(() => undefined), firstProject: null });
    return async (method, ...args) => {
      const reply = await dispatch(service, { method, args });
      if ('error' in reply) throw new Error(reply.error);
      return reply.value;
    };
  }
  const base64 = (text) => Buffer.from(text).toString('base64');

  it("writes a page's file by positions, and only at the commit", async () => {
    const folder = scratchFolder();
    const [ask, path] = [serve(folder), join(folder, 'a.mp4')];
    writeFileSync(path, 'earlier');
    for (const [end, left] of [
      ['abortOutput', 'earlier'],
      ['commitOutput', 'Head and tail'],
    ]) {
      const id = await ask('openOutput', path);
      await ask('writeOutput', id, 0, base64('???? and tail'));
      await ask('writeOutput', id, 0, base64('Head'));
      expect(readFileSync(path, 'utf8')).toBe('earlier');
      await ask(end, id);
      expect(contents(folder)).toEqual([['a.mp4', left]]);
      await expect(ask('writeOutput', id, 0, '')).rejects.toThrow(/no longer/);
    }
  });

  it('writes only exports, and only in its folders', async () => {
    const run = await runCase(stream());
    const [ask, outside] = [serve(run.home), scratchFolder()];
    await expect(ask('openOutput', join(outside, 'a.gif'))).rejects.toThrow(/outside the folders/);
    await expect(ask('openOutput', run.path)).rejects.toThrow(/extension/);
    const start = (path) => ask('startExport', run.path, '', { format: 'csv' }, path);
    await expect(start(join(outside, 'a.csv'))).rejects.toThrow(/outside the folders/);
    await expect(start(join(run.home, 'a.sh'))).rejects.toThrow(/End the name with .csv/);
    expect(contents(outside)).toEqual([]);
  });

  it('does not read a terrain outside its folders', async () => {
    const outside = scratchFolder();
    const file = join(outside, writeDem(outside, () => 0).file);
    const run = await runCase(lake({ terrain: [{ elevation: { file } }] }));
    const ask = serve(run.home);
    const id = await ask(
      'startExport',
      run.path,
      '',
      { format: 'geotiff' },
      join(run.home, 'a.tif'),
    );
    let progress;
    await expect
      .poll(async () => (progress = await ask('watchExport', id)).state, { timeout: 60_000 })
      .toBe('done');
    expect(progress.warnings).toEqual([
      expect.stringMatching(/cannot be told whether.*outside the folders/),
      expect.stringMatching(/mesh's bed.*outside the folders/),
    ]);
  });
});
