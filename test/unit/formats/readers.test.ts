import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../../solver/formats/inspect';
import { Lines } from '../../../solver/formats/lines';
import { triangulate } from '../../../solver/formats/mesh/triangulate';
import { readInput } from '../../../solver/formats/read';
import { findUnit, unitInHeading } from '../../../solver/formats/units';
import { triangleArea } from '../../../solver/mesh/mesh';
import { call } from '../../support/exports';
import { needData } from '../../support/needs';
import { bytesOf, geoTiffTags, tiffHeader } from '../../support/raster-files';
import { MESHES, SERIES, TERRAINS, VECTORS, writeFiles } from './samples';

const inspect = (files) => inspectFile(writeFiles(files));
const firstMesh = async (path) => (await readInput(path)).meshes[0];

describe('meshes', () => {
  it.for(Object.entries(MESHES))('reads the strip from %s', async ([, files]) => {
    const path = writeFiles(files);
    expect(await inspectFile(path)).toMatchObject({
      nodes: 6,
      triangles: 4,
      area: 200,
      boundary_edges: 6,
    });
    expect([...(await firstMesh(path)).bed.values]).toEqual([2, 1.5, 1, 2, 1.5, 1]);
  });

  it('reads the corners of quadratic 2DM elements, and nodestrings over several lines', async () => {
    const nodes = ['0 0', '1 0', '2 0', '1 1', '0 2', '0 1'].map(
      (xy, i) => `ND ${i + 1} ${xy} 0\n`,
    );
    const report = await inspect({
      'a.2dm': `MESH2D\nE6T 1 1 2 3 4 5 6 9\n${nodes.join('')}NS 1 2\nNS -3\n`,
    });
    expect(report).toMatchObject({
      area: 2,
      unused_nodes: 3,
      cells_per_material: { 9: 1 },
      nodestrings: [{ nodes: 3 }],
    });
    expect(report.not_imported.join()).toMatch(/mid-side/);
  });

  it('counts once a Gmsh 2 element that is written for two groups', async () => {
    const text = MESHES['Gmsh 2.2']['a.msh'].replace(
      '$Elements\n5\n',
      '$Elements\n6\n9 2 2 8 1 1 2 5\n',
    );
    expect(await inspect({ 'a.msh': text })).toMatchObject({
      triangles: 4,
      cells_per_material: { 1: 4, 8: 1 },
    });
  });

  it.for(['', '2 3', '2024 10 12 grid'])('reads a fort.14 whose title is "%s"', async (title) => {
    const text = MESHES['fort.14']['fort.14'].replace('strip', title);
    expect(await inspect({ 'grid.grd': text })).toMatchObject({ nodes: 6, area: 200 });
  });

  it('takes the names and kinds of HYDRO_AS boundaries', async (context) => {
    const { lines } = await firstMesh(needData(context, 'formats/2dm/hydro_as-2d.2dm'));
    expect(lines.slice(0, 3).map(({ aliases, open }) => [aliases[0], open])).toEqual([
      ['01_inlet', 'Zulauf'],
      ['outlet', 'Auslauf/Ie'],
      ['02_controll', undefined],
    ]);
  });

  it.for(['culm/geo_culm.slf', 'wesel/geo_wesel.slf'])(
    'numbers the boundaries of %s as its .qsl does',
    async (name, context) => {
      const { lines } = await firstMesh(needData(context, 'cases', name));
      expect(lines.map(({ name, open }) => `${name}: ${open}`)).toEqual([
        'open 1: discharge',
        'open 2: level',
      ]);
    },
  );

  it('joins an open boundary that wraps round the end of the .cli', async (context) => {
    const { lines } = await firstMesh(needData(context, 'formats/selafin/geo_vasque.slf'));
    expect(lines.map(({ edges }) => edges.length / 2)).toEqual([9]);
  });

  it.for([':units = "degrees_north"', ':axis = "Y"'])(
    'finds the y of a UGRID mesh by %s',
    async (mark, context) => {
      const cdl = writeFiles({
        'a.cdl': `netcdf a { dimensions: node = 3; face = 1; corner = 3;
        variables: int mesh; mesh:node_coordinates = "b a"; mesh:face_node_connectivity = "faces";
          double a(node); double b(node); b${mark}; int faces(face, corner);
        data: a = 4, 5, 4; b = 52, 52, 53; faces = 0, 1, 2; }`,
      });
      call(context, 'ncgen', '-o', `${cdl}.nc`, cdl);
      expect((await inspectFile(`${cdl}.nc`)).bbox).toEqual([4, 52, 5, 53]);
    },
  );

  it('splits a concave cell with a corner in a straight side', () => {
    const [x, y] = [Float64Array.of(0, 2, 4, 4, 1, 1, 0), Float64Array.of(0, 0, 0, 1, 1, 4, 4)];
    const split = triangulate('a', {
      x,
      y,
      starts: Int32Array.of(0, 7),
      corners: Int32Array.of(6, 5, 4, 3, 2, 1, 0),
    });
    const areas = [...split.cellOf].map((_, cell) => triangleArea(split, cell));
    expect(Math.min(...areas)).toBeGreaterThan(0.4);
    expect(areas.reduce((sum, area) => sum + area)).toBe(7);
  });
});

it.for(Object.entries(TERRAINS))('reads the plane from %s', async ([, files]) => {
  const report = await inspect(files);
  expect(report.z_range ?? [report.min, report.max]).toEqual([1, 6]);
  expect(report.grid ?? report).toMatchObject({ cols: 4, rows: 3, cell_size: [1, 1] });
});

it.for(Object.entries(VECTORS))(
  'reads a polygon with a hole, and its attributes, from %s',
  async ([, files]) => {
    const path = writeFiles(files);
    expect((await inspectFile(path)).layers.a).toMatchObject({ area: 96, holes: 1 });
    const [{ attributes }] = (await readInput(path)).layers[0].features;
    expect(Object.fromEntries(attributes)).toEqual({ name: 'Река', n: 0.035 });
  },
);

it.for(Object.entries(SERIES))('reads the hydrograph from %s', async ([, files]) => {
  expect(await inspect(files)).toMatchObject({
    records: 3,
    min: 1.5,
    max: 12.25,
    unit: expect.stringMatching(/3\/s/),
  });
});

it.for([
  ["a surveyor's order", 'P,N,E,Z\n7,20,10,1\n9,20,11,2\n12,21,10,3\n'],
  ['a running number', '1 10 20 1\n2 11 20 2\n3 10 21 3\n'],
  ['whole metres and a fourth column', '10 20 1 7\n11 20 2 7\n10 21 3 7\n'],
  ['rows of whole metres', '9 20 1 7\n10 20 1 7\n11 20 2 7\n9 21 3 7\n', 9],
])('finds x, y and z among columns with %s', async ([, text, west = 10]) => {
  expect(await inspect({ 'a.xyz': text })).toMatchObject({
    bbox: [west, 20, 11, 21],
    z_range: [1, 3],
  });
});

it("tells a surveyor's points from a series", async () => {
  const text = 'P,N,E,Z\n1,20,10,1\n2,20,11,2\n3,21,10,3\n';
  expect((await inspect({ 'a.csv': text })).kind).toBe('points');
});

it('takes no multiple of a unit for that unit', () => {
  const unit = (heading) => findUnit(unitInHeading(heading))?.symbol;
  const multiples = ['Q (cfs x 1000)', 'Q (m3/s ×10^3)', 'Flow, 1000 cfs', 'Flow in thousand cfs'];
  expect(multiples.filter(unit)).toEqual([]);
  const plain = [
    'Q100 (cfs)',
    'Flow max 100 (cfs)',
    'Q, 1000 year (cfs)',
    'Box 10x10 (cfs)',
    'Q (1000 yr) [cfs]',
  ];
  expect(plain.map(unit)).toEqual(plain.map(() => 'ft3/s'));
});

it('refuses a damaged ZSTD block', async () => {
  const tags = [...geoTiffTags({ cols: 4, rows: 3 }), [259, 3, [50000]], [278, 4, [3]]];
  const tiff = bytesOf(tiffHeader(tags, [273, 279], [0], [12]), 'no zstd here');
  await expect(inspect({ 'a.tif': tiff })).rejects.toThrow(/block 0/);
});

it('parses numbers exactly as the language does', () => {
  const words = [
    '0.1',
    '-382249.79174463',
    '6354551.414213461',
    '1e-7',
    '.5',
    '7.',
    '123456789012345678',
  ];
  const lines = new Lines('a', Buffer.from(`${words.join(' ')} 1.5D+02 0,25 1.2.3 0x10 -`));
  lines.next();
  const read = Array.from({ length: lines.count }, (_, word) => lines.tryNumber(word));
  expect(read).toEqual([...words.map(Number), 150, 0.25, NaN, NaN, NaN]);
});

it.for([
  [
    'a.asc',
    'ncols 90000\nnrows 90000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n',
    /line 6: The header claims/,
  ],
  ['a.asc', TERRAINS['ESRI ASCII']['a.asc'].slice(0, -4), /ends after 10 of 4 × 3/],
  ['fort.14', 'title\n2000000000 6\n1 0 0 0\n', /claims 2000000000 elements/],
  ['a.msh', '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n999999999\n', /line 5: It claims/],
  ['a.msh', '$MeshFormat\n4.0 0 8\n$EndMeshFormat\n', /as version 4.1 or 2.2/],
  [
    'a.2dm',
    MESHES['2DM']['a.2dm'].replace('ND 2 10', 'ND 2 1O'),
    /line 7: Expected x, but found "1O"/,
  ],
  ['a.2dm', MESHES['2DM']['a.2dm'].replace('ND 2', 'ND 9'), /element 1: It names node 2/],
  ['a.2dm', MESHES['2DM']['a.2dm'].replace('ND 2', 'ND 1'), /node 1: Two nodes/],
  [
    'a.geojson',
    `${'{"type":"GeometryCollection","geometries":['.repeat(5000)}${']}'.repeat(5000)}`,
    /nested over 16/,
  ],
  ['a.nc', '\x89HDF', /a\.nc/],
  ['a.gpkg', 'SQLite format 3\0 and no more', /cannot be read as GeoPackage/],
  ['a.xlsx', 'PK\x03\x04', /Save the sheet as CSV/],
  ['a.csv', '', /empty/],
  ['a.csv', 'x,y,z\n0,0,1\n,1,2\n1,1,3\n', /line 3: Expected x/],
  ['a.csv', 'x,y,z\n#DIV/0!,1,2\n0,0,1\n1,1,3\n', /line 2: Expected x/],
])('refuses a bad %s (%#)', async ([name, content, message]) => {
  await expect(inspect({ [name]: Buffer.from(content, 'latin1') })).rejects.toThrow(message);
});
