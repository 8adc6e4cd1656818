/** CRSs as GDAL spells them, which must put a point where GDAL puts it. */
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { parseCrs, WGS84 } from '../../../solver/formats/crs/crs';
import { createTransform } from '../../../solver/formats/crs/transform';
import { call } from '../../support/exports';
import { needProgram } from '../../support/needs';

const asEsri = (context, code) => parseCrs(call(context, 'gdalsrsinfo', '-o', 'wkt_esri', code));

async function expectAsGdal(context, crs, code, degrees) {
  const options = ['-s_srs', 'EPSG:4326', '-t_srs', code];
  const [x, y] = execFileSync(needProgram(context, 'gdaltransform'), options, {
    input: degrees.join(' '),
    encoding: 'utf8',
  })
    .split(' ')
    .map(Number);
  const { forward, inverse } = await createTransform(WGS84, crs);
  const [[east, north], [lon, lat]] = [forward(...degrees), inverse(x, y)];
  // Published shifts of one datum differ by metres.
  expect(Math.hypot(east - x, north - y)).toBeLessThan(15);
  expect(1e5 * Math.hypot(lon - degrees[0], lat - degrees[1])).toBeLessThan(25);
}

it.for([
  ['EPSG:2053', [28.5, -26]],
  ['EPSG:5513', [15, 50]],
])('keeps the axes of %s, which run west and south', ([code, degrees], context) =>
  expectAsGdal(context, parseCrs(code), code, degrees),
);

it.for([
  ['EPSG:31370', [4.4, 50.8]],
  ['EPSG:2100', [23.7, 38]],
  ['EPSG:2039', [35, 32]],
  ['EPSG:3405', [105.8, 21]],
  ['EPSG:3727', [55.5, -21.1]],
  ['EPSG:2393', [25, 61]],
  ['EPSG:27572', [2.35, 48.85]],
])("shifts the datum of %s in ESRI's .prj", ([code, degrees], context) =>
  expectAsGdal(context, asEsri(context, code), code, degrees),
);

it.for(['EPSG:27200', 'EPSG:3002', 'EPSG:2053', 'EPSG:5513'])(
  "converts nothing from ESRI's .prj of %s, which proj4 would misplace",
  async (code, context) => {
    expect(await createTransform(asEsri(context, code), WGS84)).toBeUndefined();
  },
);

it.for(['EPSG:32618+6360', 'urn:ogc:def:crs,crs:EPSG::32618,crs:EPSG::6360'])(
  'reads %s as a CRS in metres with heights in feet',
  (name) => {
    expect(parseCrs(name)).toMatchObject({ epsg: 32618, metres: 1, heightMetres: 1200 / 3937 });
  },
);

const between = (from, to) => createTransform(parseCrs(from), parseCrs(to));

// The expected places are from gdaltransform, with PROJ 9.1.
it.for([
  ['NTF on the Paris meridian', 4326, 27572, [2.35, 48.85], [600990.9, 2427961.5], false],
  ['grads', 4807, 27572, [0.0149931, 54.2778547], [600990.9, 2427961.5], false],
  ['MGI', 4326, 31256, [16.37, 48.2], [2814.8, 340177.4], false],
  ['Gusterberg', 4326, 8044, [14.4, 50.1], [-229232, -18772.5], true],
  ['St. Stephen', 4326, 8045, [16.6, 49.2], [-110222.5, -16445.3], true],
  [
    "two datums on Bessel's ellipsoid",
    31466,
    28992,
    [2510000, 5750000],
    [207146.4, 433095.6],
    true,
  ],
  ['two datums on GRS 80', 4258, 2100, [20.5, 39.5], [198885.9, 4377828.3], false],
])('converts as PROJ does: %s', async ([, from, to, point, [x, y], rough]) => {
  const { forward, inverse, roughDatum } = await between(`EPSG:${from}`, `EPSG:${to}`);
  const [east, north] = forward(...point);
  expect(Math.hypot(east - x, north - y)).toBeLessThan(3);
  inverse(east, north).forEach((value, i) => expect(value / point[i]).toBeCloseTo(1, 4));
  expect(roughDatum).toBe(rough);
});

it.for([
  // PROJ differs by up to 26 m for ED50, 189 m for Indian 1975, 437 m for Locodjo and 78 m for IG05.
  [23030, 4326, true],
  [24047, 4326, true],
  [2040, 4326, true],
  [6991, 4326, true],
  [23030, 3003, true],
  [23030, 23031, false],
  [27700, 4277, false],
  [28992, 25831, false],
  [2056, 4326, false],
  [2169, 4326, false],
  [7856, 4326, false],
])('says whether the shift from EPSG:%i to EPSG:%i is rough', async ([from, to, rough]) => {
  expect((await between(`EPSG:${from}`, `EPSG:${to}`)).roughDatum).toBe(rough);
});

it.for([
  ['EPSG:23030', [440000, 4470000]],
  ['EPSG:31467', [3500000, 5500000]],
  ['EPSG:31370', [150000, 170000]],
  ['EPSG:4807', [1, 54]],
])("takes ESRI's .prj of %s for that CRS", async ([code, [x, y]], context) => {
  const { forward, roughDatum } = await createTransform(asEsri(context, code), parseCrs(code));
  expect(forward(x, y)).toEqual([expect.closeTo(x, 3), expect.closeTo(y, 3)]);
  expect(roughDatum).toBe(false);
});

it('converts nothing from WKT 2 of the Swiss grid that has lost its code', async (context) => {
  const wkt = call(context, 'gdalsrsinfo', '-o', 'wkt2', 'EPSG:2056');
  expect(await between(wkt.replace(/,\s*ID\["EPSG",2056\]/, ''), 'EPSG:4326')).toBeUndefined();
});

it.for([
  'EPSG:4978',
  'EPSG:5703',
  'EPSG:5800',
  '+proj=geocent +datum=WGS84',
  'GEODCRS["WGS 84",DATUM["WGS 84",ELLIPSOID["WGS 84",6378137,298.257223563]],CS[Cartesian,3]]',
])('knows no CRS that is not a map: %s', (name) => {
  expect(parseCrs(name)).toBeUndefined();
});

it('takes no other unit for the metre', () => {
  // Viti Levu's grid is in links, of 0.66 ft.
  expect(parseCrs('EPSG:3140').metres).toBeCloseTo(0.66 * 0.3048, 9);
  expect(parseCrs('+proj=tmerc +datum=WGS84 +units=fath')).toBeUndefined();
});
