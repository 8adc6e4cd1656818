import { copyFileSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ringArea } from '../../../solver/formats/vector/layer';
import { toPolygons, traceRings } from '../../../solver/results/export/isolines';
import { polygonArea } from '../../../solver/project/area';
import {
  call,
  damBreak,
  EAST,
  lake,
  NORTH,
  query,
  readRaster,
  ritterDepth,
  runCase,
  stream,
  worst,
  writeDem,
} from '../../support/exports';
import { scratchFolder } from '../../support/scratch';

const NODATA = -9999;
const inMesh = ({ x, y }) => x > EAST && x < EAST + 40 && y > NORTH && y < NORTH + 20;

/** Every cell has its exact depth, or no data if that is not over a millimetre. */
function expectDepths(cells, exact, tolerance = 1e-5) {
  const errors = cells.map((cell) => {
    const depth = inMesh(cell) ? exact(cell.x - EAST, cell.y - NORTH) : 0;
    // Either will do at exactly a millimetre.
    if (Math.abs(depth - 0.001) < tolerance && cell.value < 0.002) return 0;
    return cell.value - (depth > 0.001 ? depth : NODATA);
  });
  expect(worst(errors)).toBeLessThan(tolerance);
}

describe('GeoTIFF, read by GDAL', () => {
  it.for([0, 1, 2])(
    'has the depth, place and CRS of a lake, and dry as no data (field fault 20), at degree %i',
    async (degree, context) => {
      const run = await runCase(lake({ solver: { degree } }));
      for (const ground of ['terrain', 'mesh']) {
        const { info, cells } = readRaster(
          context,
          await run.export('a.tif', { format: 'geotiff', ground }),
        );
        expect(info.coordinateSystem.wkt).toMatch(/ID\["EPSG",32756]]$/);
        expect(info.bands[0]).toMatchObject({ noDataValue: NODATA, unit: 'm' });
        expect(info.metadata['']).toMatchObject({
          VARIABLE: 'maxDepth',
          UP_TO_TIME_S: '2.5',
          GROUND: ground,
        });
        // The bed falls 0.04 mm in a millimetre, so this places the grid to a quarter of one.
        expectDepths(cells, (x) => 1 - 0.04 * x);
        expect(cells.filter(inMesh).length * info.geoTransform[1] ** 2).toBeCloseTo(800, 6);
      }
    },
  );

  it('keeps a level of zero apart from dry ground', async (context) => {
    const run = await runCase(
      lake({ terrain: [{ elevation: `0.04 * (x - ${EAST}) - 1` }], initial: [{ level: 0 }] }),
    );
    const { cells } = readRaster(
      context,
      await run.export('a.tif', { format: 'geotiff', variable: ['level'], cellSize: 1 }),
    );
    const errors = cells.filter(inMesh).map(({ x, value }) => value - (x < EAST + 25 ? 0 : NODATA));
    expect(worst(errors)).toBeLessThan(1e-6);
  });

  it('follows a curved surface at degree 2, across tiles', async (context) => {
    const initial = [
      { depth: `1 + ((x - ${EAST}) / 20)^2 + (x - ${EAST}) * (y - ${NORTH}) / 900` },
    ];
    const run = await runCase(
      lake({ terrain: undefined, initial, solver: { degree: 2, limiters: false } }),
    );
    const { cells, info } = readRaster(
      context,
      await run.export('a.tif', { format: 'geotiff', time: 0, cellSize: 0.0625 }),
    );
    expect(info.size[1]).toBeGreaterThan(256);
    expectDepths(cells, (x, y) => 1 + (x / 20) ** 2 + (x * y) / 900);
  });

  it("gives depth against the DEM's own cells, with a raised building dry", async (context) => {
    const home = scratchFolder();
    const height = (x, y) => (Math.abs(y - 9.5) < 0.5 ? -2 : 0.1 * Math.sin(x));
    const area = [
      [9, 13],
      [11, 13],
      [11, 15],
      [9, 15],
    ].map(([x, y]) => [EAST + x, NORTH + y]);
    const terrain = [{ elevation: writeDem(home, height) }, { area, raise: 3 }];
    const run = await runCase(lake({ terrain }), home);
    const { cells, cellSize, info } = readRaster(
      context,
      await run.export('a.tif', { format: 'geotiff' }),
    );
    expect([cellSize, info.geoTransform[0], info.geoTransform[3]]).toEqual([0.5, EAST, NORTH + 20]);
    const built = (x, y) => Math.abs(x - 10) < 1 && Math.abs(y - 14) < 1;
    expectDepths(cells, (x, y) => (built(x, y) ? 0 : 1 - height(x, y)));
    expect(run.warnings).toEqual([]);

    // The ditch is 3 m deep, where the mesh has less than 2 m.
    const hazard = readRaster(
      context,
      await run.export('h.tif', { format: 'geotiff', variable: ['hazard'] }),
    );
    const classes = (wanted) =>
      new Set(hazard.cells.filter(({ y }) => y - NORTH === wanted).map(({ value }) => value));
    expect([classes(9.25), classes(2.25)]).toEqual([new Set([5]), new Set([3])]);
  });

  it('does not fill the hollows of the DEM from a sheet of water', async (context) => {
    const home = scratchFolder();
    for (const slope of [0, 0.2]) {
      const elevation = writeDem(home, (x, y) => slope * x - (Math.abs(y - 9.5) < 0.5 ? 2 : 0));
      const terrain = [{ elevation: { ...elevation, sample: 'point' } }];
      const depth = slope ? 0.2 : 0.01;
      const run = await runCase(lake({ terrain, initial: [{ depth }] }), home);
      const { cells } = readRaster(
        context,
        await run.export('a.tif', { format: 'geotiff', time: 0 }),
      );
      expectDepths(cells, () => depth);
    }
  });

  it('keeps a sheet whole on a slope that bulges between the nodes, but off a building', async (context) => {
    const building = { area: { circle: [EAST + 10, NORTH + 10], radius: 1 }, raise: 3 };
    // The bulges of 5 cm are zero at every node, and the sheet is 2 cm deep.
    const elevation = `0.2 * (x - ${EAST}) + 0.05 * sin(pi * (x - ${EAST}) / 4)^2`;
    const run = await runCase(
      lake({ terrain: [{ elevation }, building], initial: [{ depth: 0.02 }] }),
    );
    const file = await run.export('a.tif', { format: 'geotiff', time: 0, cellSize: 0.125 });
    const { cells } = readRaster(context, file);
    expectDepths(cells, (x, y) => (Math.hypot(x - 10, y - 10) < 1 ? 0 : 0.02));
  });

  it('has the whole depth at the foot of a wall, where the water thins out up a ramp', async (context) => {
    // The wall is at 23 m, between nodes at 20 m and 24 m.
    const terrain = [{ elevation: `x < ${EAST + 23} ? 0 : 4` }];
    const initial = [{ depth: `max(0.2, min(1, 1 - 0.2 * (x - ${EAST + 20})))` }];
    const run = await runCase(lake({ terrain, initial, solver: { limiters: false } }));
    const file = await run.export('a.tif', { format: 'geotiff', time: 0, cellSize: 0.125 });
    expectDepths(readRaster(context, file).cells, (x) => (x < 23 ? 1 : 0.2));
  });

  it("falls back on the mesh's bed, and says so, if the DEM has changed or gone", async (context) => {
    const home = scratchFolder();
    const run = await runCase(
      lake({ terrain: [{ elevation: writeDem(home, (x) => 0.04 * x) }] }),
      home,
    );
    const breakages = [
      [() => writeDem(home, () => -5), /dem.asc has changed/],
      [() => rmSync(join(home, 'dem.asc')), /dem.asc does not exist/],
    ];
    for (const [spoil, reason] of breakages) {
      spoil();
      const { cells, info } = readRaster(context, await run.export('a.tif', { format: 'geotiff' }));
      expectDepths(cells, (x) => 1 - 0.04 * x);
      expect(info.metadata['']).toMatchObject({ GROUND: 'mesh', RUN_STATUS: 'completed, stale' });
      expect(run.warnings).toEqual([expect.stringMatching(/stale/), expect.stringMatching(reason)]);
      await expect(run.export('b.tif', { format: 'geotiff', ground: 'terrain' })).rejects.toThrow(
        reason,
      );
    }
  });

  it('sees that a DEM has been replaced by a copy of another input', async () => {
    const home = scratchFolder();
    const dem = join(home, 'dem.asc');
    const design = join(home, 'design.asc');
    writeDem(home, () => -2);
    renameSync(dem, design);
    const terrain = [{ file: 'design.asc' }, writeDem(home, () => 0)];
    const run = await runCase(lake({ terrain: terrain.map((elevation) => ({ elevation })) }), home);
    copyFileSync(design, dem);
    await expect(run.export('a.tif', { format: 'geotiff', ground: 'terrain' })).rejects.toThrow(
      /dem.asc has changed/,
    );
  });

  it('keeps the depth of a surveyed channel along its breakline', async (context) => {
    const home = scratchFolder();
    const points = Array.from({ length: 45 * 25 }, (_, i) => {
      const [x, y] = [(i % 45) - 2 + 0.3 * Math.sin(i), Math.floor(i / 45) - 2];
      return `${EAST + x} ${NORTH + y} ${Math.min(0, Math.abs(y - 10) - 2)}\n`;
    });
    writeFileSync(join(home, 'survey.xyz'), points.join(''));
    const at = (...places) => places.map(([x, y]) => [EAST + x, NORTH + y]);
    const outline = at([0, 0], [40, 0], [40, 20], [0, 20]);
    const mesh = { generate: { outline, size: 5, breaklines: [at([0, 10], [40, 10])] } };
    const run = await runCase(
      lake({ mesh, terrain: [{ elevation: { file: 'survey.xyz' } }] }),
      home,
    );
    const file = await run.export('a.tif', { format: 'geotiff', cellSize: 0.25 });
    // The centres of one row lie on the breakline.
    const depth = call(
      context,
      'gdallocationinfo',
      '-valonly',
      '-geoloc',
      file,
      EAST + 21,
      NORTH + 10,
    );
    expect(Number(depth)).toBeCloseTo(3, 4);
  });

  it('reads a DEM that is in degrees', async (context) => {
    const home = scratchFolder();
    writeDem(home, (x, y) => 0.01 * x + 0.02 * y - 1);
    const warp = ['-q', '-s_srs', 'EPSG:32756', '-t_srs', 'EPSG:4326', '-r', 'bilinear', '-et', 0];
    call(
      context,
      'gdalwarp',
      ...warp,
      '-dstnodata',
      NODATA,
      join(home, 'dem.asc'),
      join(home, 'dem.tif'),
    );
    const run = await runCase(lake({ terrain: [{ elevation: { file: 'dem.tif' } }] }), home);
    const { cells, info } = readRaster(context, await run.export('a.tif', { format: 'geotiff' }));
    expect(info.metadata[''].GROUND).toBe('terrain');
    expectDepths(cells, (x, y) => 2 - 0.01 * x - 0.02 * y, 1e-3);
  });

  it('is in feet where the CRS is, with values in metres or in feet', async (context) => {
    const run = await runCase(lake({ crs: 'EPSG:2263' }));
    const metres = readRaster(
      context,
      await run.export('a.tif', { format: 'geotiff', cellSize: 2 }),
    );
    expect(metres.info.coordinateSystem.wkt).toMatch(/ID\["EPSG",2263]]$/);
    expect(metres.cellSize).toBe(2);
    expectDepths(metres.cells, (x) => 1 - 0.04 * x);
    const feet = readRaster(
      context,
      await run.export('a.tif', { format: 'geotiff', units: 'us', cellSize: 2 }),
    );
    expect(feet.info.bands[0].unit).toBe('ft');
    expectDepths(feet.cells, (x) => (1 - 0.04 * x) / 0.3048);
  });

  it.for([
    ['a compound CRS', 'EPSG:7415'],
    [
      'a PROJ string',
      '+proj=tmerc +lat_0=-30 +lon_0=151 +k=0.9999 +x_0=300000 +y_0=6300000 +ellps=GRS80 +units=m',
    ],
    [
      'a PROJ string in feet',
      '+proj=lcc +lat_1=33 +lat_2=45 +lat_0=20 +lon_0=-96 +datum=NAD83 +units=us-ft',
    ],
    [
      'WKT with no code',
      'PROJCS["Site",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",12.5],PARAMETER["scale_factor",1],PARAMETER["false_easting",400000],PARAMETER["false_northing",0],UNIT["metre",1]]',
    ],
  ])('carries %s, as GeoJSON does', async ([, crs], context) => {
    const run = await runCase(lake({ crs }));
    const origin = join(run.home, 'point.csv');
    writeFileSync(origin, `id,WKT\n1,POINT (${EAST} ${NORTH})\n`);
    const lonLat = (from) => {
      const moved = call(
        context,
        'ogr2ogr',
        '-f',
        'GeoJSON',
        '/vsistdout/',
        origin,
        '-s_srs',
        from,
        '-t_srs',
        'EPSG:4326',
      );
      return JSON.parse(moved).features[0].geometry.coordinates.slice(0, 2);
    };
    const expected = lonLat(crs);
    for (const [name, format] of [
      ['a.tif', 'geotiff'],
      ['a.geojson', 'geojson'],
    ]) {
      const wkt = call(
        context,
        'gdalsrsinfo',
        '--single-line',
        '-o',
        'wkt2',
        await run.export(name, { format }),
      );
      expect(worst(lonLat(wkt.trim()).map((angle, i) => angle - expected[i]))).toBeLessThan(1e-8);
    }
  });

  it('has no CRS where the project has none, and holds each variable', async (context) => {
    const run = await runCase(stream());
    const exact = {
      depth: 2,
      level: 0.5,
      bed: -1.5,
      u: 0.3,
      v: -0.4,
      speed: 0.5,
      depthSpeed: 1,
      maxLevel: 0.5,
      maxSpeed: 0.5,
      maxDepthSpeed: 1,
      arrivalTime: 0,
      duration: 1,
    };
    for (const [variable, value] of Object.entries(exact)) {
      const file = await run.export('a.tif', {
        format: 'geotiff',
        variable: [variable],
        cellSize: 1,
      });
      const values = call(context, 'gdallocationinfo', '-valonly', '-geoloc', file, 2.5, 6.5);
      expect(Number(values), variable).toBeCloseTo(value, 5);
    }
    expect(readRaster(context, join(run.home, 'a.tif')).info.coordinateSystem?.wkt ?? '').toBe('');
  });

  it('holds the frame that was asked for, or the nearest with a warning', async (context) => {
    const run = await runCase(damBreak());
    const { cells, info } = readRaster(
      context,
      await run.export('a.tif', { format: 'geotiff', time: 3.2, cellSize: 1 }),
    );
    expect(info.metadata['']).toMatchObject({ VARIABLE: 'depth', TIME_S: '3' });
    expect(run.warnings).toEqual([expect.stringMatching(/nearest, at 3 s/)]);
    const misfit = (time) =>
      mean(cells, ({ x, value }) => Math.abs(Math.max(0, value) - ritterDepth(x, time)));
    expect(misfit(3)).toBeLessThan(Math.min(misfit(2), misfit(4)) / 4);
  });
});

describe('GeoJSON, read by GDAL', () => {
  const BOX = 'ST_MinX(geometry) AS west, ST_MaxX(geometry) AS east, ST_MinY(geometry) AS south';

  it('outlines a flood to the millimetre, with an island as a hole', async (context) => {
    const island = { area: { circle: [EAST + 10, NORTH + 10], radius: 3 }, raise: 5 };
    const run = await runCase(
      lake({
        terrain: [...lake().terrain, island],
        mesh: { rectangle: { ...lake().mesh.rectangle, cells: [40, 20] } },
      }),
    );
    const file = await run.export('a.geojson', {
      format: 'geojson',
      cellSize: 0.125,
      levels: [0.1, 0.9],
    });
    expect(call(context, 'gdalsrsinfo', '-o', 'epsg', file).trim()).toBe('EPSG:32756');
    const holes = 'ST_NumInteriorRing(ST_GeometryN(geometry, 1)) AS holes';
    const [shallow, deep] = query(
      context,
      file,
      `value, area_m2, ST_Area(geometry) AS area, ST_IsValid(geometry) AS valid, ${holes}, ${BOX}`,
    );
    expect([shallow, deep]).toMatchObject([
      { value: 0.1, valid: 1, holes: 1 },
      { value: 0.9, valid: 1, holes: 0 },
    ]);
    const misses = [
      shallow.west - EAST,
      shallow.south - NORTH,
      shallow.east - EAST - 22.5,
      deep.east - EAST - 2.5,
    ];
    expect(worst(misses)).toBeLessThan(1e-3);
    expect(deep.area).toBeCloseTo(50, 1);
    expect(shallow.area / (450 - 9 * Math.PI)).toBeCloseTo(1, 1);
    expect(shallow.area_m2).toBeCloseTo(shallow.area, 2);
  });

  it('draws contours that end at the edge of the water', async (context) => {
    const run = await runCase(lake());
    const file = await run.export('a.geojson', { format: 'geojson', shape: 'contours', time: 1 });
    const lines = query(context, file, `value, time_s, ST_Length(geometry) AS length, ${BOX}`);
    expect(lines.map(({ value }) => value)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]);
    const misses = lines.flatMap(({ value, west, east }) =>
      [west, east].map((x) => x - EAST - 25 * (1 - value)),
    );
    expect(worst(misses)).toBeLessThan(3e-3);
    expect(worst(lines.map(({ length }) => length - 20))).toBeLessThan(0.21);
    expect(lines[0].time_s).toBe(1);
  });

  it('traces no water that counts as dry, and no round-off', async () => {
    const run = await runCase(lake());
    const traced = async (options) => {
      const file = await run.export('a.geojson', { format: 'geojson', ...options });
      return JSON.parse(readFileSync(file, 'utf8')).features.map(({ properties }) => properties);
    };
    const [flood] = await traced({ levels: [0], minDepth: 0.5, cellSize: 0.125 });
    expect(flood.area_m2).toBeCloseTo(12.5 * 20, 1);
    const contours = await traced({ shape: 'contours', minDepth: 0.7 });
    expect(contours.map(({ value }) => value)).toEqual([0.7, 0.8, 0.9]);
    expect(await traced({ variable: ['maxSpeed'] })).toEqual([]);
    expect(run.warnings).toEqual([expect.stringMatching(/uniform/)]);
  });

  it('is in longitude and latitude on request, and names no CRS where there is none', async (context) => {
    const run = await runCase(lake());
    const file = await run.export('a.geojson', {
      format: 'geojson',
      lonLat: true,
      cellSize: 0.125,
    });
    const back = join(run.home, 'back.geojson');
    call(context, 'ogr2ogr', '-t_srs', 'EPSG:32756', '-nln', 'back', back, file);
    const [{ west, south }] = query(context, back, BOX);
    expect(worst([west - EAST, south - NORTH])).toBeLessThan(1e-3);

    const local = await runCase(stream());
    expect(
      JSON.parse(readFileSync(await local.export('a.geojson', { format: 'geojson' }), 'utf8')),
    ).not.toHaveProperty('crs');
    await expect(local.export('a.geojson', { format: 'geojson', lonLat: true })).rejects.toThrow(
      /--lon-lat: The project has no CRS/,
    );
  });

  it('puts each cell of any pattern in one polygon if it reaches the level, else in none', () => {
    const patterns = fc.array(fc.constantFrom(NaN, 0, 0.5, 1, 1), { minLength: 81, maxLength: 81 });
    fc.assert(
      fc.property(patterns, (values) => {
        const rings = [...traceRings({ values: Float32Array.from(values), cols: 9, rows: 9 }, 0.5)];
        const polygons = toPolygons(rings.map(({ vertices }) => vertices));
        expect(
          polygons.every(
            ([outer, ...holes]) => ringArea(outer) > 0 && holes.every((hole) => ringArea(hole) < 0),
          ),
        ).toBe(true);
        const areas = polygons.map(polygonArea);
        const counts = values.map(
          (_, i) => areas.filter((holds) => holds((i % 9) + 0.5, -Math.floor(i / 9) - 0.5)).length,
        );
        expect(counts).toEqual(values.map((value) => (value >= 0.5 ? 1 : 0)));
      }),
      { seed: 1 },
    );
  });
});
