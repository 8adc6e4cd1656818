import { basename, dirname, join } from 'node:path';
import Flatbush from 'flatbush';
import { describe, expect, it } from 'vitest';
import { parseCrs, WGS84 } from '../../../solver/formats/crs/crs';
import { createTransform } from '../../../solver/formats/crs/transform';
import { readInput } from '../../../solver/formats/read';
import { createLocator } from '../../../solver/mesh/locate';
import { cellCount, centroid, triangleArea } from '../../../solver/mesh/mesh';
import { createSimulation } from '../../../solver/results/simulate';
import { needData } from '../../support/needs';
import { buildSmall } from '../../support/projects';
import { asciiGrid, geoTiff } from '../../support/raster-files';
import { geoJson, MESHES, VECTORS, writeFiles } from '../formats/samples';

async function build(files, project) {
  const folder = Object.keys(files).length ? dirname(writeFiles(files)) : '.';
  const built = await buildSmall(
    { initial: [{ depth: 1 }], ...project },
    join(folder, 'a.freshet'),
  );
  return { ...built, ...built.model, warnings: built.warnings.join('\n') };
}

const rectangle = (width, height, nx, ny, x = 0, y = 0) => ({
  rectangle: { x: [x, x + width], y: [y, y + height], cells: [nx, ny] },
});
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const dem = (file, keys = {}) => ({ elevation: { file, ...keys } });
const sumOverCells = (mesh, value) =>
  Array.from(
    { length: cellCount(mesh) },
    (_, cell) => triangleArea(mesh, cell) * value(cell),
  ).reduce((a, b) => a + b);
const areaOf = (mesh) => sumOverCells(mesh, () => 1);
const worstError = ({ mesh, bed }, exact) =>
  bed.nodes.reduce(
    (most, z, node) => Math.max(most, Math.abs(z - exact(mesh.x[node], mesh.y[node]))),
    0,
  );
const bedAt = ({ mesh, bed }, x, y) => bed.at(createLocator(mesh)(x, y), x, y);

describe('mesh files', () => {
  it.for(Object.entries(MESHES))('builds the strip from %s', async ([, files]) => {
    const built = await build(files, { mesh: { file: Object.keys(files)[0].toUpperCase() } });
    expect(areaOf(built.mesh)).toBe(200);
    expect(worstError(built, (x) => 2 - x / 20)).toBe(0);
    expect(built.inputs).toHaveLength(Object.keys(files).length);
  });

  it.for([
    ['2DM', 'inflow'],
    ['Gmsh 2.2', 'inflow'],
    ['fort.14', 'open 1'],
    ['SRH-2D', '1'],
    ['Selafin', 'open 2'],
  ])('warns of the open boundary of %s until the project claims it', async ([format, where]) => {
    const files = MESHES[format];
    const mesh = { file: Object.keys(files)[0] };
    expect((await build(files, { mesh })).warnings).toContain(`"${where}" is open`);
    const claimed = await build(files, { mesh, boundaries: [{ where, type: 'wall' }] });
    expect(claimed.warnings).not.toContain(`"${where}" is open`);
    expect(
      [...claimed.boundaries[0].edges].map((edge) => claimed.mesh.x[claimed.mesh.triangles[edge]]),
    ).toEqual([0]);
  });

  it('turns the depths of a fort.14 once, whether or not the project says so', async () => {
    const bed = async (positive) =>
      (await build(MESHES['fort.14'], { mesh: { file: 'fort.14', positive } })).bed.nodes[0];
    expect([await bed(), await bed('down'), await bed('up')]).toEqual([2, 2, -2]);
  });

  it('takes friction from materials, and from the mesh file', async () => {
    const [files, mesh] = [MESHES['SRH-2D'], { file: 'a.srhgeom' }];
    const byMaterial = (material) =>
      build(files, { mesh, friction: [{ manning: 0.02 }, { area: { material }, manning: 0.05 }] });
    const own = await build(files, {
      mesh,
      friction: [{ manning: { file: 'a.srhgeom', variable: 'manning' } }],
    });
    for (const { manning } of [own, await byMaterial('Bank'), await byMaterial(1)])
      expect([...manning]).toEqual([0.05, 0.05, 0.02, 0.02]);
    await expect(byMaterial('road')).rejects.toThrow(/no material "road".*bank \(1\)/);
  });

  it('field fault 14: imports sparse, shuffled ids and clockwise cells', async () => {
    const text =
      'MESH2D\nE4Q 70 5 900000000 12 3 1\nND 12 10 10 2\nND 5 0 0 1\nND 8 99 99 0\nND 3 10 0 2\nND 900000000 0 10 1\nND 41 20 0 3\nE3T 2 3 12 41 1\n';
    const built = await build({ 'a.2dm': text }, { mesh: { file: 'a.2dm' } });
    expect([areaOf(built.mesh), built.mesh.x.length, worstError(built, (x) => 1 + x / 10)]).toEqual(
      [150, 5, 0],
    );
  });

  it.each([
    [
      'nodes of their own',
      'E4Q 2 9 6 7 3 1',
      /at \(1000, 500\) and along 1 more edges. Those are walls/,
    ],
    ['a node in a side', 'E4Q 2 2 6 8 5 1\nE4Q 3 5 8 7 3 1', /along 2 more edges/],
    ['shared nodes', 'E4Q 2 2 6 7 3 1', /^$/],
  ])('tells whether cells that meet with %s are joined', async (_, cells, warning) => {
    const nodes = [
      '0 0',
      '1e3 0',
      '1e3 1e3',
      '0 1e3',
      '1e3 500',
      '2e3 0',
      '2e3 1e3',
      '2e3 500',
      '1e3 0',
    ];
    const text = `MESH2D\nE4Q 1 1 2 3 4 1\n${cells}\n${nodes.map((at, i) => `ND ${i + 1} ${at} 1\n`).join('')}`;
    expect((await build({ 'a.2dm': text }, { mesh: { file: 'a.2dm' } })).warnings).toMatch(warning);
  });

  it.for([
    ['2dm/H_BP_4.2dm', 51854373.6],
    ['gmsh/suburb_v41_order2.msh', 133276.593],
    ['adcirc/internal_overflow.14', 2463268040],
    ['ugrid/simplebox_hex7_map.nc', 2798400],
    ['srh2d/Muncie.srhgeom', 47836013.3 * 0.3048 ** 2],
    ['hecras/simple.g01.hdf', 26329.3735],
    ['hecras/temp.g01.hdf', 96923.1548],
  ])('keeps the area of %s', async ([name, area], context) => {
    const { mesh } = await build({}, { mesh: { file: needData(context, 'formats', name) } });
    expect(areaOf(mesh) / area).toBeCloseTo(1, 7);
  });

  it("averages BASEMENT's cell beds to the nodes, and says so", async (context) => {
    const built = await build(
      {},
      { mesh: { file: needData(context, 'formats/2dm/SimpleChannel.2dm') } },
    );
    expect(built.warnings).toMatch(/averaged to the nodes/);
    expect(worstError(built, (x) => 0.2 - 0.01 * x)).toBeLessThan(0.015);
  });
});

describe('terrain', () => {
  const mesh = { generate: { outline: box(0, 0, 60, 40), size: 9 } };
  const grid = { cols: 60, rows: 40 };
  const slope = (x, y) => 5 + x / 8 - y / 16;

  it.for([1, 4, 20])('keeps a plane exactly, from cells of %d m', async (cell) => {
    const files = { 'z.asc': asciiGrid({ cols: 60 / cell, rows: 40 / cell, cell }, slope) };
    expect(worstError(await build(files, { mesh, terrain: [dem('z.asc')] }), slope)).toBeLessThan(
      1e-10,
    );
  });

  it('keeps a plane across the windows of a large raster', async () => {
    const files = { 'z.tif': geoTiff({ cols: 1500, rows: 1500 }, slope) };
    const built = await build(files, {
      mesh: rectangle(1500, 1500, 7, 90),
      terrain: [dem('z.tif')],
    });
    expect(worstError(built, slope)).toBeLessThan(1e-9);
  });

  it('averages a DEM that is finer than the mesh', async () => {
    // Every node lies on a spike, and the mean is 1.
    const files = {
      'z.asc': asciiGrid({ cols: 101, rows: 101, left: -0.5, bottom: -0.5 }, (x, y) =>
        x % 2 || y % 2 ? 0 : 4,
      ),
    };
    const project = (sample) => ({
      mesh: rectangle(100, 100, 5, 5),
      terrain: [dem('z.asc', { sample })],
    });
    expect(worstError(await build(files, project('average')), () => 1)).toBeLessThan(0.35);
    expect(worstError(await build(files, project('point')), () => 4)).toBe(0);
  });

  it('keeps the volume of a hill', async () => {
    const hill = (x, y) => Math.sin((Math.PI * x) / 60) * Math.sin((Math.PI * y) / 40);
    const built = await build(
      { 'z.asc': asciiGrid(grid, hill) },
      { mesh, terrain: [dem('z.asc')] },
    );
    const mean = (cell) =>
      built.mesh.triangles
        .subarray(3 * cell, 3 * cell + 3)
        .reduce((sum, node) => sum + built.bed.nodes[node] / 3, 0);
    expect(sumOverCells(built.mesh, mean) / (9600 / Math.PI ** 2)).toBeCloseTo(1, 2);
  });

  it('interpolates and averages scattered depths', async () => {
    const spots = Array.from({ length: 3000 }, (_, i) => [
      -5 + 70 * ((i * 0.7548776662) % 1),
      -5 + 50 * ((i * 0.569840291) % 1),
    ]);
    const files = {
      'z.txt': `x y depth\n${spots.map(([x, y]) => `${x} ${y} ${slope(x, y)}`).join('\n')}`,
    };
    await expect(build(files, { mesh, terrain: [dem('z.txt')] })).rejects.toThrow(/"positive"/);
    const built = await build(files, { mesh, terrain: [dem('z.txt', { positive: 'down' })] });
    expect(worstError(built, (x, y) => -slope(x, y))).toBeLessThan(1e-9);
  });

  it("gives each of Malpasset's nodes the height of the point within a centimetre of it", async (context) => {
    const file = needData(context, 'formats/xyz/malpasset_points.txt');
    const { mesh, bed } = await build(
      {},
      {
        mesh: { file: needData(context, 'cases/malpasset/geo_malpasset-small.slf') },
        terrain: [dem(file)],
      },
    );
    const { points } = await readInput(file);
    const index = new Flatbush(points.x.length);
    points.x.forEach((x, point) => index.add(x, points.y[point]));
    index.finish();
    const surveyed = (x, y) => points.z[index.neighbors(x, y, 1, 0.01)[0]];
    expect(worstError({ mesh, bed }, surveyed)).toBeLessThan(0.1);
  });

  it('layers a survey over a DEM, and raises and sets by polygon', async () => {
    const files = {
      'land.asc': asciiGrid(grid, () => 10),
      'river.tif': geoTiff(grid, (x) => (x < 15 ? 4 : NaN)),
      'b.geojson': geoJson([
        ['Polygon', [box(25, 5, 35, 15)], { h: 3, use: 'house' }],
        ['Polygon', [box(25, 25, 35, 35)], { h: '6', use: 'pond' }],
      ]),
    };
    const terrain = [
      dem('land.asc'),
      dem('river.tif'),
      { raise: { file: 'b.geojson', attribute: 'H' } },
      { area: { file: 'b.geojson', filter: { use: 'pond' } }, elevation: 7 },
    ];
    const built = await build(files, { mesh: rectangle(60, 40, 6, 4), terrain });
    expect(
      [
        [10, 10],
        [20, 10],
        [30, 10],
        [30, 30],
      ].map(([x, y]) => bedAt(built, x, y)),
    ).toEqual([4, 10, 13, 7]);
    expect(built.warnings).toMatch(
      /^terrain\[2].raise: 1 of its 2 polygons.*under later layers.*$/,
    );
  });

  it('warns of a building that lies between the nodes', async () => {
    const files = {
      'b.geojson': geoJson([
        ['Polygon', [box(5, 5, 15, 15)], {}],
        ['Polygon', [box(22, 22, 25, 25)], {}],
      ]),
    };
    const { warnings } = await build(files, {
      mesh: rectangle(60, 40, 6, 4),
      terrain: [{ area: { file: 'b.geojson' }, raise: 3 }],
    });
    expect(warnings).toMatch(/1 of its 2 polygons, the first at \(22, 22\)/);
  });

  it('takes friction and water from files, and earlier entries where they have no data', async () => {
    const files = {
      ...VECTORS.Shapefile,
      'level.asc': asciiGrid({ cols: 20, rows: 10 }, (x) => (x < 10 ? 10 : -9999)),
    };
    const built = await build(files, {
      mesh: rectangle(20, 10, 10, 5),
      friction: [{ manning: 0.01 }, { manning: { file: 'a.shp', attribute: 'n' } }],
      initial: [{ level: 1 }, { level: { file: 'level.asc', heightUnit: 'ft' } }],
    });
    expect(sumOverCells(built.mesh, (cell) => built.manning[cell])).toBeCloseTo(
      96 * 0.035 + 104 * 0.01,
      12,
    );
    expect([3, 17].map((x) => built.initial(x, 5, 0).level)).toEqual([3.048, 1]);
  });

  it('refuses a unit that it would not apply', async () => {
    const files = { 'k.asc': asciiGrid({ cols: 4, rows: 2 }, () => 1), 'wind.csv': '0,1\n1,2\n' };
    const project = {
      friction: [{ nikuradse: { file: 'k.asc', heightUnit: 'ft' } }],
      wind: { speed: 1, direction: { file: 'wind.csv', unit: 'rad' } },
    };
    await expect(build(files, project)).rejects.toThrow(
      /nikuradse.heightUnit: .*\n.*direction.unit: /,
    );
  });

  it('field fault 9: merges outline vertices 1 mm apart', async () => {
    const outline = { file: 'outline.csv' };
    const built = await build(
      { 'outline.csv': '0,0\n100,0\n100,0.001\n100,50\n0,50\n' },
      { mesh: { generate: { outline, size: 10 } } },
    );
    expect(built.warnings).toMatch(/merged/i);
    expect(
      Math.min(...built.manning.map((_, cell) => triangleArea(built.mesh, cell))),
    ).toBeGreaterThan(5);
  });

  const line = [
    [27.3, 0],
    [33.9, 40],
  ];
  const across = (x, y) => x - 27.3 - 0.165 * y;
  it.for([
    [
      'a breakline on the DEM',
      {
        mesh: { generate: { ...mesh.generate, breaklines: [{ file: 'levee.geojson' }] } },
        terrain: [dem('z.asc')],
      },
    ],
    ['a crest line across the cells', { mesh, terrain: [{ crest: line, elevation: 2 }] }],
    [
      'a crest with heights from a file',
      {
        mesh: rectangle(60, 40, 6, 4),
        terrain: [dem('z.asc'), { crest: { file: 'levee.geojson' } }],
      },
    ],
  ])('field fault 10: a narrow levee holds, given as %s', async ([, project]) => {
    const files = {
      'z.asc': asciiGrid(grid, (x, y) => (Math.abs(across(x, y)) < 0.8 ? 2 : 0)),
      'levee.geojson': geoJson([['LineString', line.map((vertex) => [...vertex, 2]), {}]]),
    };
    const overtopping = async (level) => {
      const { model } = await build(files, {
        ...project,
        friction: [{ manning: 0.03 }],
        initial: [{ area: box(0, 0, 21, 40), level }],
        time: { end: 60 },
      });
      const simulation = createSimulation(model, { threads: 1 });
      while (simulation.time < 60) simulation.advance(60);
      const cell = createLocator(model.mesh)(55, 21);
      const { depth } = simulation.sample(cell, ...centroid(model.mesh, cell));
      simulation.dispose();
      return depth;
    };
    expect(await overtopping(1)).toBe(0);
    expect(await overtopping(4)).toBeGreaterThan(0.01);
  });

  it('field fault 11: refuses terrain that misses the mesh, with both extents and a hint', async () => {
    const files = {
      'z.asc': asciiGrid({ cols: 4, rows: 4, left: 10000, bottom: 20000, cell: 100 }, slope),
    };
    await expect(
      build(files, { mesh: rectangle(60, 40, 6, 4, 3050, 6100), terrain: [dem('z.asc')] }),
    ).rejects.toThrow(
      /x 10000 to 10400, y 20000 to 20400.*x 3050 to 3110, y 6100 to 6140.*in feet.*CRS/,
    );
  });

  describe.for([-9999, NaN, -3.4e38])('field fault 13: no data as %d', (mark) => {
    const holed =
      (radius, cx = 30) =>
      (x, y) =>
        Math.hypot(x - cx, y - 20) < radius ? mark : 5;
    const forms = (height) => [
      { z: asciiGrid({ ...grid, nodata: mark }, height) },
      { z: asciiGrid({ ...grid, nodata: null }, height) },
      { z: geoTiff({ ...grid, nodata: mark }, height) },
      { z: geoTiff(grid, height) },
    ];
    const project = { mesh: rectangle(60, 40, 6, 4), terrain: [dem('z')] };

    it('is refused and located where it leaves a node without a bed', async () => {
      for (const files of forms(holed(4)))
        await expect(build(files, project)).rejects.toThrow(/z has no data at \(30, 20\)/);
    });

    it('is left out of the average and located where it is smaller than a cell', async () => {
      for (const files of forms(holed(2, 35))) {
        const built = await build(files, project);
        expect(worstError(built, () => 5)).toBe(0);
        expect(built.warnings).toMatch(/no data in the cell at \(3\d/);
      }
    });
  });
});

describe('CRS and units', () => {
  it.for([
    ['EPSG:102162', 'EPSG:102168', 426_000, 4_200_000, true],
    ['EPSG:2338', 'EPSG:2370', 500_000, 4_300_000, false],
  ])('warns between %s and %s only if their datums differ', async ([crs, own, x, y, differ]) => {
    const grid = asciiGrid({ cols: 4, rows: 4, left: x - 5, bottom: y - 5, cell: 5 }, () => 1);
    const { warnings } = await build(
      { 'z.asc': grid },
      { crs, mesh: rectangle(4, 2, 4, 2, x, y), terrain: [dem('z.asc', { crs: own })] },
    );
    expect(warnings.includes('datum shift')).toBe(differ);
  });

  it('field fault 12: gives one model in feet and in metres', async () => {
    const inUnit = (metres, crs, keys) => {
      const scaled = (values) => values.map((value) => value / metres);
      const [left, bottom, cell] = scaled([120000, 550000, 2]);
      const at = (x, y) => scaled([120000 + x, 550000 + y]);
      const files = {
        'm.2dm': `MESH2D\nE4Q 1 1 2 3 4\n${box(5, 5, 55, 35)
          .slice(1)
          .map(([x, y], i) => `ND ${i + 1} ${at(x, y).join(' ')} 0\n`)
          .join('')}`,
        'z.asc': asciiGrid(
          { cols: 30, rows: 20, left, bottom, cell },
          (x, y) => (300 + Math.sin((x * metres) / 20) + (y * metres - 550000) / 50) / metres,
        ),
      };
      const own = crs ? at : (x, y) => [120000 + x, 550000 + y];
      return build(files, {
        crs,
        mesh: { file: 'm.2dm', ...keys },
        terrain: [dem('z.asc', keys), { area: [own(0, 0), own(20, 0), own(0, 20)], raise: 1 }],
        gauges: [{ name: 'a', at: own(40, 10) }],
      });
    };
    const numbers = ({ mesh, bed, gauges }) => [
      ...mesh.x,
      ...mesh.y,
      ...mesh.triangles,
      ...bed.nodes,
      gauges[0].x,
      gauges[0].y,
    ];
    const expected = numbers(await inUnit(1)).map((value) => expect.closeTo(value, 6));
    expect(numbers(await inUnit(0.3048, undefined, { unit: 'ft' }))).toEqual(expected);
    const statePlane = await inUnit(1200 / 3937, 'EPSG:2965');
    expect(numbers(statePlane)).toEqual(expected);
    expect(statePlane.warnings).toMatch(/heights .* US survey foot.*"heightUnit"/);
  });

  it('warns of elevations and series that were left in feet', async () => {
    const [x, y] = [2e5, 165e4];
    const warningsAt = async (level, unit) => {
      const { warnings } = await build(
        { 'flow.csv': '0,500\n1,500\n' },
        {
          crs: 'EPSG:2965',
          mesh: rectangle(400, 200, 4, 2, x, y),
          terrain: [{ elevation: 215 }],
          boundaries: [
            { where: 'west', type: 'discharge', value: { file: 'flow.csv', unit } },
            { where: 'east', type: 'level', value: level },
          ],
          weirs: [
            {
              crest: [
                [x + 200, y],
                [x + 200, y + 200],
              ],
              elevation: level,
            },
          ],
          pumps: [{ from: [x + 30, y + 30], discharge: 1, startLevel: level, stopLevel: 216 }],
        },
      );
      return warnings.match(/^[^:\n]+/gm);
    };
    expect(await warningsAt(240, 'cfs')).toBeNull();
    expect(await warningsAt(720, undefined)).toEqual([
      'boundaries[0].value',
      'boundaries[1].value',
      'weirs[0].elevation',
      'pumps[0].startLevel',
    ]);
  });

  it('lays the channel and zones of Muncie, in US survey feet, on its mesh', async (context) => {
    const path = (name) => needData(context, 'formats', name);
    const mesh = { file: path('srh2d/Muncie.srhgeom') };
    const own = await build({}, { mesh });
    const layered = await build(
      {},
      {
        mesh,
        terrain: [dem(path('geotiff/muncie_channel_usfeet.tif'))],
        friction: [{ manning: { file: path('vector/ManningNZones.shp'), attribute: 'MANNINGS' } }],
      },
    );
    const changes = layered.bed.nodes
      .map((z, node) => Math.abs(z - own.bed.nodes[node]))
      .filter((change) => change > 0)
      .sort();
    expect(changes.length).toBeGreaterThan(1000);
    expect(changes[changes.length >> 1]).toBeLessThan(0.15);
    expect(new Set(layered.manning).size).toBeGreaterThan(4);
  });

  it('projects a mesh in degrees, or asks for a CRS', async (context) => {
    const mesh = { file: needData(context, 'cases/shinnecock/fort.14') };
    await expect(build({}, { mesh })).rejects.toThrow(
      /longitude and latitude.*"crs": "EPSG:32618"/,
    );
    const built = await build({}, { crs: 'EPSG:32618', mesh });
    // 0.33427 square degrees at 40.67° N, where a degree is 111.05 km by 84.55 km.
    expect(areaOf(built.mesh) / (0.33427 * 111050 * 84550)).toBeCloseTo(1, 2);
  });

  it('samples a raster in degrees under a projected mesh', async () => {
    const files = {
      'z.tif': geoTiff(
        { cols: 40, rows: 40, left: 2.98, top: 0.02, cell: 0.001, epsg: 4326 },
        (lon) => 1000 * (lon - 3),
      ),
    };
    const built = await build(files, {
      crs: 'EPSG:32631',
      mesh: rectangle(2000, 1000, 4, 2, 499000),
      terrain: [dem('z.tif')],
    });
    expect(worstError(built, (x) => (x - 500000) / (0.9996 * 111.3195))).toBeLessThan(1e-3);
  });

  it('stands in for the grid shift of the British National Grid', async () => {
    // The Ordnance Survey's worked example: Caister water tower, in ETRS89 and in OSGB36.
    const { forward, roughDatum } = await createTransform(WGS84, parseCrs('EPSG:27700'));
    const [east, north] = forward(1.716073973, 52.658007833);
    expect(Math.hypot(east - 651409.8, north - 313177.45)).toBeLessThan(5);
    expect(roughDatum).toBe(true);
  });

  it.for([
    // The origin of the Dutch grid, in Amersfoort, and the old observatory of Bern.
    ['EPSG:28992', [5.387206, 52.155174], [155000, 463000]],
    ['EPSG:7415', [5.387206, 52.155174], [155000, 463000]],
    ['EPSG:2056', [7.438637, 46.951081], [2600000, 1200000]],
  ])('shifts the datum of %s', async ([code, degrees, [x, y]]) => {
    const [east, north] = (await createTransform(WGS84, parseCrs(code))).forward(...degrees);
    expect(Math.hypot(east - x, north - y)).toBeLessThan(1);
  });

  it('warns of a CRS that distorts, and refuses one in degrees or unknown', async () => {
    const mesh = rectangle(100, 100, 1, 1, 0, 6.7e6);
    expect((await build({}, { crs: 'EPSG:3857', mesh })).warnings).toMatch(
      /changes lengths by 6\d%/,
    );
    await expect(build({}, { crs: 'EPSG:4326' })).rejects.toThrow(/in degrees/);
    await expect(build({}, { crs: 'EPSG:1' })).rejects.toThrow(/no CRS that/);
  });

  it('builds Merewether from its DEM and polygons alone', async (context) => {
    const path = (name) => needData(context, 'cases/merewether', name);
    const from = (raster, buildings) =>
      build(
        {},
        {
          crs: 'EPSG:32756',
          mesh: { generate: { outline: { file: path('extent.csv') }, size: 6 } },
          terrain: [
            dem(path(raster)),
            {
              raise: {
                file: buildings,
                attribute: 'height_m',
                layer: basename(buildings).includes('gpkg') ? 'buildings' : undefined,
              },
            },
          ],
        },
      );
    const first = await from('topography1.tif', path('buildings.geojson'));
    const second = await from(
      'topography1.asc',
      needData(context, 'formats/vector/merewether.gpkg'),
    );
    expect(
      Math.max(...first.bed.nodes.map((z, node) => Math.abs(z - second.bed.nodes[node]))),
    ).toBeLessThan(1e-4);
    expect(bedAt(first, 382388.283, 6354464.92)).toBeCloseTo(19.64, 0);
  });
});
