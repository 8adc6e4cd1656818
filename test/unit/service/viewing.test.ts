import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { joinSeries } from '../../../renderer/charts/join-series';
import { Access } from '../../../solver/service/access';
import { dispatch } from '../../../solver/service/dispatch';
import { examplesFolder } from '../../../solver/service/install';
import { createRunTask } from '../../../solver/service/run-task';
import { Runs } from '../../../solver/service/runs';
import { createService } from '../../../solver/service/service';
import { needProgram } from '../../support/needs';
import { writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';
import { pngOf, startTileServer } from '../../support/tile-server';

/** 1 m deep, and filling by 0.1 m a second. */
const FILLING = {
  rain: [{ mmPerHour: 360_000 }],
  gauges: [{ name: 'Middle', at: [2.2, 1.1] }],
  time: { start: '2020-04-03T16:30Z', end: 2, frameEvery: 0.5, gaugeEvery: 0.25 },
};

function setUp() {
  const folder = scratchFolder();
  const runs = new Runs(({ onNews }) => ({ send: createRunTask(onNews), kill() {} }));
  const service = createService({
    access: new Access([folder], examplesFolder()),
    runs,
    firstProject: null,
  });
  const project = writeProject(folder, FILLING);
  async function run() {
    await service.startRun(project);
    await expect
      .poll(async () => (await service.reportRun(project)).activity, { timeout: 60_000 })
      .toBeNull();
    return (await service.reportRun(project)).run;
  }
  return { folder, service, project, run };
}

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));

it('sends only new rows, parses none twice, and starts again if rows are rewritten', async () => {
  const { folder, service, project, run } = setUp();
  await run();
  const file = join(folder, 'pond.run/gauges.csv');
  const lines = readFileSync(file, 'utf8').split(/(?<=\n)/);
  writeFileSync(file, lines.slice(0, 5).join('') + lines[5].slice(0, 7));
  const first = await service.readSeries(project);
  expect([...first.gaugeTimes]).toEqual([0, 0.25, 0.5, 0.75]);

  // A row that was read is spoilt on the disk, and never missed.
  writeFileSync(file, [lines[0], lines[1].replace(/\d/g, 'x'), ...lines.slice(2, 5)].join(''));
  appendFileSync(file, lines.slice(5).join(''));
  const more = await service.readSeries(project, '', { rows: 4, time: 0.75 });
  expect([more.firstRow, more.gaugeTimes.length]).toEqual([4, 5]);
  const { gaugeTimes, gauges, flows } = joinSeries(first, more);
  expect([...gauges[0].depth]).toEqual(
    closeTo(
      [...gaugeTimes].map((time) => 1 + 0.1 * time),
      9,
    ),
  );
  expect(flows[0].discharge.at(-1)).toBeCloseTo(0.8, 9);
  expect((await service.readSeries(project)).gaugeTimes[0]).toBe(0);

  writeFileSync(
    file,
    [...lines.slice(0, 4), lines[4].replace('0.75', '0.7'), ...lines.slice(5)].join(''),
  );
  const anew = await service.readSeries(project, '', { rows: 4, time: 0.75 });
  expect([anew.firstRow, anew.gaugeTimes[3]]).toEqual([0, 0.7]);
});

it("reads a cell's frames, and observations in feet on another clock", async () => {
  const { folder, service, project, run } = setUp();
  const { id } = await run();
  const { depth } = await service.readCellSeries(project, '', id, 5, 4);
  expect([...depth]).toEqual(closeTo([1.2, 1.2, 1.2], 6));
  expect(await service.readCellSeries(project, '', 'another run', 5, 0)).toBeNull();

  const rows = [
    '2020-04-03T18:30:00+02:00;1,5',
    '2020-04-03T18:30:01+02:00;',
    '2020-04-03T18:30:02+02:00;10',
  ];
  writeFileSync(join(folder, 'seen.csv'), ['time;stage (ft)', ...rows].join('\r\n'));
  const observed = (file) =>
    service.readObserved(project, '', { gauge: 'Middle', variable: 'level', series: { file } });
  const { times, values, warnings } = await observed('seen.csv');
  expect([[...times], [...values], warnings]).toEqual([[0, 2], closeTo([0.4572, 3.048], 9), []]);
  await expect(observed('missing.csv')).rejects.toThrow('does not exist');
  await expect(observed(join(scratchFolder(), 'other.csv'))).rejects.toThrow('outside the folders');
});

const UTM = { crs: 'EPSG:32756', box: [382_000, 6_354_000, 383_000, 6_355_000], metresPerPixel: 2 };

/** GDAL's account of a point of one CRS in the outlook's. */
function inUtm(context, from, x, y) {
  const args = ['-s_srs', from, '-t_srs', UTM.crs, '-output_xy'];
  const { stdout } = spawnSync(needProgram(context, 'gdaltransform'), args, {
    input: `${x} ${y}\n`,
    encoding: 'utf8',
  });
  return stdout.trim().split(' ').map(Number);
}

it('places a picture by its world file, or says what it lacks', async () => {
  const { folder, service, project } = setUp();
  writeFileSync(
    join(folder, 'air.png'),
    pngOf(40, 20, () => [9, 9, 9]),
  );
  const read = (file = 'air.png') => service.readImage(project, { file }, UTM);
  await expect(read()).rejects.toThrow(/air\.png.*\.pgw file beside it/);
  writeFileSync(join(folder, 'air.pgw'), '2\n0\n0\n');
  await expect(read()).rejects.toThrow('six numbers');
  writeFileSync(join(folder, 'air.pgw'), '\ufeff2,0\r\n0\r\n0\r\n-2,0\r\n382101\r\n6354899\r\n');
  expect((await read()).extent).toEqual([382_100, 6_354_860, 382_180, 6_354_900]);
  await expect(read('pond.freshet')).rejects.toThrow('not a picture');
});

it('hides from the page the EXIF data by which it would turn a JPEG', async () => {
  const { folder, service, project } = setUp();
  // The start, an EXIF segment, and the header of a frame 40 wide and 20 high.
  const jpeg = (mark) => Buffer.from(`ffd8ff${mark}0008457869660000ffc00011080014002803`, 'hex');
  writeFileSync(join(folder, 'air.jpg'), jpeg('e1'));
  writeFileSync(join(folder, 'air.jgw'), '2\n0\n0\n-2\n382101\n6354899\n');
  const { extent, content } = await service.readImage(
    project,
    { file: 'air.jpg' },
    { ...UTM, box: [0, 0, 1, 1], metresPerPixel: 1 },
  );
  expect(extent).toEqual([382_100, 6_354_860, 382_180, 6_354_900]);
  expect(Buffer.from(content.file)).toEqual(jpeg('fe'));
});

it.for(['DEFLATE', 'JPEG'])(
  'reads the part in view of a %s GeoTIFF in degrees',
  async (compression, context) => {
    const { folder, service, project } = setUp();
    const [png, tiff] = ['air.png', 'air.tif'].map((name) => join(folder, name));
    writeFileSync(
      png,
      pngOf(1024, 1024, (column) => (column < 512 ? [200, 30, 30] : [30, 30, 200])),
    );
    const place = ['-a_srs', 'EPSG:4326', '-a_ullr', '151.735', '-32.935', '151.755', '-32.955'];
    spawnSync(needProgram(context, 'gdal_translate'), [
      ...place,
      '-of',
      'COG',
      '-co',
      `COMPRESS=${compression}`,
      png,
      tiff,
    ]);

    const whole = { ...UTM, box: [381_000, 6_352_000, 385_000, 6_356_000], metresPerPixel: 9 };
    const { lattice, content } = await service.readImage(project, { file: 'air.tif' }, whole);
    expect(content.width).toBe(256);
    expect([...lattice.slice(0, 2)]).toEqual(
      closeTo(inUtm(context, 'EPSG:4326', 151.735, -32.935), 2),
    );
    expect([...lattice.slice(-2)]).toEqual(
      closeTo(inUtm(context, 'EPSG:4326', 151.755, -32.955), 2),
    );
    expect([...content.rgba.slice(0, 4)]).toEqual(closeTo([200, 30, 30, 255], -1));

    const [x, y] = inUtm(context, 'EPSG:4326', 151.75, -32.94);
    const close = { ...UTM, box: [x - 50, y - 50, x + 50, y + 50], metresPerPixel: 0.1 };
    const part = (await service.readImage(project, { file: 'air.tif' }, close)).content;
    expect(part.width).toBeLessThan(60);
    expect([...part.rgba.slice(0, 4)]).toEqual(closeTo([30, 30, 200, 255], -1));
  },
);

it('places tiles where GDAL does, and covers the view', async (context) => {
  const { service } = setUp();
  const tiles = await service.listTiles(UTM);
  const [z, x, y] = tiles[0].index;
  const half = Math.PI * 6_378_137;
  const corner = inUtm(
    context,
    'EPSG:3857',
    half * (x / 2 ** (z - 1) - 1),
    half * (1 - y / 2 ** (z - 1)),
  );
  expect(z).toBe(16);
  expect([...tiles[0].lattice.slice(0, 2)]).toEqual(closeTo(corner, 2));
  const [east, south] = tiles.at(-1).lattice.slice(-2);
  expect([
    corner[0] < 382_000,
    corner[1] > 6_355_000,
    east > 383_000,
    south < 6_354_000,
  ]).not.toContain(false);
  await expect(service.listTiles({ ...UTM, crs: null })).rejects.toThrow(
    'Give the project its CRS',
  );
});

it('takes only images from a tile server, and follows it nowhere else', async () => {
  const { service } = setUp();
  const tile = pngOf(4, 4, () => [1, 2, 3]);
  const { address, asked } = await startTileServer(([z], response) => {
    if (z === 1) response.writeHead(302, { location: '/3/0/0.png' }).end();
    else if (z === 2) response.end('<html>Sign in</html>');
    else if (z === 3) response.end(tile);
    else response.writeHead(404).end();
  });
  await expect(service.fetchTile(address, [1, 0, 0])).rejects.toThrow('has moved');
  await expect(service.fetchTile(address, [2, 0, 0])).rejects.toThrow('other than a PNG');
  expect(await service.fetchTile(address, [4, 0, 0])).toBeNull();
  expect(await service.fetchTile(address.replace('{y}', '{-y}'), [3, 1, 2])).toEqual(
    new Uint8Array(tile),
  );
  const untemplated = await dispatch(service, {
    method: 'fetchTile',
    args: [address.replace('{z}', '3'), [3, 0, 0]],
  });
  expect(untemplated).toHaveProperty('error');
  expect(asked).toEqual(['/1/0/0.png', '/2/0/0.png', '/4/0/0.png', '/3/1/5.png']);
});
