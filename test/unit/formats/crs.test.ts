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

it('takes no other unit for the metre', () => {
  // Viti Levu's grid is in links, of 0.66 ft.
  expect(parseCrs('EPSG:3140').metres).toBeCloseTo(0.66 * 0.3048, 9);
  expect(parseCrs('+proj=tmerc +datum=WGS84 +units=fath')).toBeUndefined();
});
