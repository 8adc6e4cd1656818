import { readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { gaugePeaks } from '../../../solver/batch/peaks';
import { openRun } from '../../../solver/results/reader';
import { call, damBreak, lake, runCase, stream } from '../../support/exports';
import { scratchFolder } from '../../support/scratch';

it('says that the envelopes of a failed run end before its frames', async () => {
  const run = await runCase(damBreak(), scratchFolder(), {
    onFrame({ time }) {
      if (time === 1) throw new Error('It broke.');
    },
  });
  await run.export('a.tif', { format: 'geotiff' });
  expect(run.warnings).toEqual([
    expect.stringMatching(/failed. Its results cover 1 s/),
    expect.stringMatching(/envelopes cover only the first 0[ .]/),
  ]);
});

it('says that a copy of a completed run lacks frames', async () => {
  const run = await runCase(lake());
  const frames = join(run.folder, 'frames.bin');
  truncateSync(frames, statSync(frames).size - 100);
  await run.export('a.nc', { format: 'ugrid' });
  expect(run.warnings).toEqual([expect.stringMatching(/only 3 of the run's 4 frames/)]);
});

it('says in every format that a run was stopped, and that its project has gone', async (context) => {
  const stopper = new AbortController();
  const run = await runCase(damBreak(), scratchFolder(), {
    signal: stopper.signal,
    onFrame: ({ time }) => time === 1 && stopper.abort(),
  });
  const broken = 'It cannot be told whether the results are stale';
  rmSync(run.path);
  const formats = {
    tif: 'geotiff',
    json: 'geojson',
    nc: 'ugrid',
    slf: 'selafin',
    pvd: 'vtk',
    vtu: 'vtk',
    vtk: 'vtk',
    gif: 'gif',
    html: 'report',
    csv: 'csv',
  };
  const written = {};
  for (const [extension, format] of Object.entries(formats)) {
    const size = format === 'gif' ? { width: 200 } : {};
    written[extension] = await run.export(`a.${extension}`, { format, ...size });
    expect(run.warnings, format).toEqual([
      expect.stringMatching(/stopped. Its results cover 1[ .]/),
      expect.stringMatching(`${broken}.*freshet: .*does not exist`),
    ]);
  }
  const { tif, nc, json, slf, pvd, vtu, vtk, html } = written;
  const texts = [
    call(context, 'gdalinfo', tif),
    call(context, 'ncdump', '-h', nc),
    ...[json, slf, pvd, vtu, vtk, html].map((file) => readFileSync(file, 'latin1')),
  ];
  for (const text of texts) expect(text).toMatch(/stopped at 1\S* s of 5 s, inputs not checked/);
  expect(texts.at(-1)).toContain(broken);
});

it('takes no peaks from gauges that a spreadsheet saved with decimal commas', async () => {
  const run = await openRun((await runCase(stream())).folder);
  const file = join(run.folder, 'gauges.csv');
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll(',', ';').replaceAll('.', ','));
  await expect(gaugePeaks(run)).rejects.toThrow(/gauges\.csv.*Line 2 is not as the run wrote it/s);
  await expect(run.gaugeRows()).rejects.toThrow(/Line 2/);
});

it("keeps the key of the user's map service out of the report", async () => {
  const tiles = { address: 'https://tiles.example.org/{z}/{x}/{y}.png?key=private-key' };
  const run = await runCase(stream({ view: { tiles } }));
  const page = readFileSync(await run.export('a.html', { format: 'report' }), 'utf8');
  expect(page).toContain('periodic');
  expect(page).not.toContain('private-key');
});
