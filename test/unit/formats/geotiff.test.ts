/** Rasters that GDAL writes, which must read as GDAL reads them. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openGeoTiff } from '../../../solver/formats/raster/geotiff';
import { call } from '../../support/exports';
import { asciiGrid } from '../../support/raster-files';
import { scratchFolder } from '../../support/scratch';

const GRID = { cols: 21, rows: 19, left: 100, bottom: 200 };
const isHole = (x, y) => x + y > 330;
const stored = (x, y) => (isHole(x, y) ? -9999 : 2 * x + 100 * (y - 200.5));

/** Has a GDAL program make `dem.tif` of the grid. */
function convert(context, program, options, source?) {
  const folder = scratchFolder();
  const [grid, tiff] = [join(folder, 'dem.asc'), join(folder, 'dem.tif')];
  writeFileSync(grid, asciiGrid(GRID, stored));
  call(context, program, '-q', '-of', 'GTiff', ...options.split(' '), source ?? grid, tiff);
  return tiff;
}

async function read(path) {
  const raster = await openGeoTiff(path);
  try {
    return { ...raster, values: [...(await raster.read({ ...GRID, col: 0, row: 0 }))] };
  } finally {
    raster.close();
  }
}

function expected(height = (value) => value, hole = NaN) {
  return Array.from({ length: GRID.cols * GRID.rows }, (_, i) => {
    const [x, y] = [100.5 + (i % GRID.cols), 218.5 - Math.floor(i / GRID.cols)];
    return isHole(x, y) ? hole : height(stored(x, y));
  });
}

const WITH_ALPHA = '-ot Float32 -dstalpha -dstnodata None';

it.for([
  ['an alpha band', ''],
  ['an alpha band stored apart', '-co INTERLEAVE=BAND'],
  ['a mask', '-b 1 -mask 2 --config GDAL_TIFF_INTERNAL_MASK YES'],
  ['a .msk file', '-b 1 -mask 2 --config GDAL_TIFF_INTERNAL_MASK NO'],
])('has no data under %s, where zeros are stored', async ([, options], context) => {
  const warped = convert(context, 'gdalwarp', WITH_ALPHA);
  const path = convert(context, 'gdal_translate', `-a_nodata none ${options}`.trim(), warped);
  expect(call(context, 'gdallocationinfo', '-valonly', '-b', 1, path, 20, 0)).toBe('0\n');
  expect(await read(path)).toMatchObject({ values: expected(), skipped: [] });
});

it.for(['LERC', 'LERC_DEFLATE', 'LERC_ZSTD'])(
  'reads %s, but takes no NaN in it for a height of zero',
  async (codec, context) => {
    const marked = (nodata) =>
      convert(context, 'gdalwarp', `-ot Float32 -dstnodata ${nodata} -co COMPRESS=${codec}`);
    expect((await read(marked(-9999))).values).toEqual(expected());
    await expect(read(marked('nan'))).rejects.toThrow(/no data inside its LERC.*Convert it/);
  },
);

it('finds the scale and offset where GDAL puts them with a vertical CRS', async (context) => {
  const options = '-a_srs EPSG:32756+5711 -a_scale 0.25 -a_offset 50';
  const path = convert(context, 'gdal_translate', options);
  expect(readFileSync(path, 'latin1')).not.toContain('role="scale"');
  expect((await read(path)).values).toEqual(expected((value) => 50 + value / 4));
});

it("does not take a map's scale for that of the heights", async (context) => {
  const path = convert(context, 'gdal_translate', '-mo SCALE=24 -mo OFFSET=3');
  expect((await read(path)).values).toEqual(expected());
});

it.for([
  ['EPSG:32618+8052', 1200 / 3937, []],
  ['EPSG:2263+5773', 1, []],
  ['EPSG:32618+5715', 1, [expect.stringMatching(/depths/)]],
])('knows the heights of %s', async ([crs, heightMetres, skipped], context) => {
  const path = convert(context, 'gdal_translate', `-a_srs ${crs}`);
  expect(await read(path)).toMatchObject({ heightMetres, skipped });
});

it('says what a GIS has overridden in an .aux.xml file, but not its statistics', async (context) => {
  const path = convert(context, 'gdal_translate', '-ot Int16');
  const withBand = (content) => {
    const band = `<PAMRasterBand band="1">${content}</PAMRasterBand>`;
    writeFileSync(`${path}.aux.xml`, `<PAMDataset>${band}</PAMDataset>`);
    return read(path);
  };
  const usual = '<NoDataValue>-9.999E+03</NoDataValue><Metadata></Metadata>';
  expect((await withBand(usual)).skipped).toEqual([]);
  expect((await withBand('<NoDataValue>0</NoDataValue>')).skipped.join()).toMatch(/no-data value/);
});

it('lies where its world file says, and refuses one whose numbers have slipped', async (context) => {
  const path = convert(context, 'gdal_translate', '-co PROFILE=BASELINE -co TFW=YES');
  const world = path.replace(/tif$/, 'tfw');
  const place = { left: 100, top: 219, cellWidth: 1, cellHeight: 1, companions: [world] };
  expect(await read(path)).toMatchObject(place);
  writeFileSync(world, '1\n0\n0\n-1\n382 100,5\n6 354 218,5 (north)\n');
  expect(await read(path)).toMatchObject({ left: 382_100, top: 6_354_219 });
  writeFileSync(world, '1\n0\n0\n0\n-1\n100.5\n218.5\n');
  await expect(read(path)).rejects.toThrow(/dem\.tfw: It holds 7 numbers/);
  writeFileSync(world, '1\n0\n0\n-1\n1OO.5\n218.5\n');
  await expect(read(path)).rejects.toThrow(/dem\.tfw, line 5: "1OO.5" is not a number/);
});
