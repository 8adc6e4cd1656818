import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { mean } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { readSelafin, selafinQuantity } from '../../../solver/formats/selafin';
import {
  call,
  damBreak,
  EAST,
  lake,
  ncValues,
  NORTH,
  ritterDepth,
  runCase,
  stream,
  worst,
} from '../../support/exports';

const lakeDepth = (x) => 1 - 0.04 * (x - EAST);

describe('UGRID, read by ncdump', () => {
  it.for([0, 1, 2])(
    'has the times, place and volume of a lake, and fills dry cells (field fault 20), at degree %i',
    async (degree, context) => {
      const run = await runCase(lake({ solver: { degree } }));
      const file = await run.export('a.nc', { format: 'ugrid' });
      const read = (name) => ncValues(context, file, name);
      expect(read('time')).toEqual([0, 1, 2, 2.5]);
      expect(call(context, 'ncdump', '-t', '-v', 'time', file)).toContain('"2020-04-03 06:30:02"');

      const [x, y, nodes] = ['mesh2d_node_x', 'mesh2d_node_y', 'mesh2d_face_nodes'].map(read);
      const corners = [Math.min(...x) - EAST, Math.max(...x) - EAST - 40, Math.min(...y) - NORTH];
      expect(worst(corners)).toBeLessThan(1e-6);
      expect(
        worst(read('mesh2d_node_z').map((z, node) => z - 1 + lakeDepth(x[node]))),
      ).toBeLessThan(1e-9);

      const [depth, level, u] = ['depth', 'level', 'u'].map((name) => read(name).slice(-100));
      const greatest = read('maxDepth');
      depth.forEach((value, face) => {
        const exact = nodes.slice(3 * face, 3 * face + 3).map((node) => lakeDepth(x[node]));
        if (Math.max(...exact) < 0)
          return expect([value, level[face], u[face], greatest[face]]).toEqual([
            null,
            null,
            null,
            null,
          ]);
        if (Math.min(...exact) > 0) expect(value).toBeCloseTo(mean(exact), 6);
        expect(u[face]).not.toBeNull();
        expect(worst([level[face] - 1, u[face], greatest[face] - Math.max(...exact)])).toBeLessThan(
          1e-6,
        );
      });
      expect(8 * depth.reduce((sum, value) => sum + value)).toBeCloseTo((25 * 20) / 2, 4);
    },
  );

  it('has what QGIS looks for', async (context) => {
    // EPSG:2263 with heights in feet, which those of the file are not.
    const run = await runCase(lake({ crs: 'EPSG:8767' }));
    const file = await run.export('a.nc', { format: 'ugrid' });
    const header = call(context, 'ncdump', '-h', file);
    for (const line of [
      'mesh2d:cf_role = "mesh_topology"',
      'mesh2d_face_nodes:start_index = 0',
      'double time(time)',
      'time:units = "seconds since 2020-04-03 06:30:00"',
      'u:long_name = "velocity, x-component"',
      'v:long_name = "velocity, y-component"',
      'projected_coordinate_system:epsg = 2263',
      'depth:_FillValue = -9999.f',
    ])
      expect(header).toContain(line);
    expect(header).toMatch(/crs_wkt = "PROJCS.*2263/);
    expect(header).not.toContain('NAVD88');
    expect(Math.max(...ncValues(context, file, 'mesh2d_node_x'))).toBeCloseTo(EAST + 40, 6);
  });

  it('holds the chosen frames and variables, and no CRS where there is none', async (context) => {
    const run = await runCase(stream({ time: { end: 1, frameEvery: 0.1 } }));
    const file = await run.export('a.nc', {
      format: 'ugrid',
      variable: ['u', 'v'],
      from: 0.1,
      to: 0.7,
      interval: 0.3,
    });
    expect(ncValues(context, file, 'time')).toEqual([0.1, 0.4, 0.7]);
    const errors = Object.entries({ u: 0.3, v: -0.4 }).flatMap(([name, exact]) =>
      ncValues(context, file, name).map((value) => value - exact),
    );
    expect(errors).toHaveLength(2 * 3 * 32);
    expect(worst(errors)).toBeLessThan(1e-6);
    expect(call(context, 'ncdump', '-h', file)).not.toMatch(/depth|projected_coordinate_system/);
    const still = await run.export('b.nc', { format: 'ugrid', variable: ['maxSpeed'] });
    expect(worst(ncValues(context, still, 'maxSpeed').map((value) => value - 0.5))).toBeLessThan(
      1e-6,
    );
  });
});

// GDAL reads only single precision, so this is the reader that is tested on TELEMAC's own files.
describe('Selafin', () => {
  const read = (file) => readSelafin(readFileSync(file), file);

  it.for([0, 1, 2])(
    'has the times, date, place and depths of a lake (field fault 20), at degree %i',
    async (degree, context) => {
      const run = await runCase(lake({ solver: { degree } }));
      const file = await run.export('a.slf', { format: 'selafin' });
      const selafin = read(file);
      expect(selafin).toMatchObject({
        floatBytes: 8,
        littleEndian: false,
        times: [0, 1, 2, 2.5],
        date: [2020, 4, 3, 6, 30, 0],
        trailingBytes: 0,
      });
      const { x, y, boundaryRows } = selafin;
      expect(worst([Math.min(...x) - EAST, Math.max(...y) - NORTH - 20])).toBeLessThan(1e-6);
      const [depth, level, bed] = ['depth', 'level', 'bed'].map((name) =>
        selafinQuantity(selafin, name, -1),
      );
      const errors = [...x].flatMap((at, node) => [
        depth[node] - Math.max(0, lakeDepth(at)),
        bed[node] - 1 + lakeDepth(at),
        level[node] - Math.max(1, bed[node]),
      ]);
      expect(worst(errors)).toBeLessThan(1e-6);
      const outline = [1, 2, 30]
        .map((row) => boundaryRows.indexOf(row))
        .map((node) => [x[node] - EAST, y[node] - NORTH]);
      expect(outline).toEqual([
        [0, 0],
        [4, 0],
        [0, 4],
      ]);
      expect(call(context, 'gdalsrsinfo', '-o', 'epsg', file).trim()).toBe('EPSG:32756');
    },
  );

  it('has the velocity, and the envelopes on request', async () => {
    const run = await runCase(stream());
    const frames = read(await run.export('a.slf', { format: 'selafin' }));
    for (const [name, exact] of Object.entries({ u: 0.3, v: -0.4 }))
      expect(worst(selafinQuantity(frames, name, 1).map((value) => value - exact))).toBeLessThan(
        1e-6,
      );
    const still = read(await run.export('b.slf', { format: 'selafin', variable: ['maxSpeed'] }));
    expect([still.variables[0].name, still.times]).toEqual(['MAX SPEED', [1]]);
    expect(worst(still.values(0, 0).map((value) => value - 0.5))).toBeLessThan(1e-6);
  });
});

describe('VTK', () => {
  /** The arrays of a .vtu file, decoded as VTK's description of the format says. */
  function readVtu(file) {
    const pattern = /<DataArray type="(\w+)" Name="(\w+)"[^>]*format="binary">([^<]*)</g;
    const arrays = [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, type, name, text]) => {
      const sizes = Buffer.from(text.slice(0, 24), 'base64');
      const packed = Buffer.from(text.slice(24), 'base64');
      const bytes = new Uint8Array(inflateSync(packed));
      expect([0, 4, 12].map((at) => sizes.readUInt32LE(at))).toEqual([
        1,
        bytes.length,
        packed.length,
      ]);
      return [name, [...new globalThis[`${type.replace('UI', 'Ui')}Array`](bytes.buffer)]];
    });
    return Object.fromEntries(arrays);
  }

  it.for([
    [0, 5],
    [1, 5],
    [2, 22],
  ])(
    'lists each frame with its time, and has NaN where dry (field fault 20), at degree %i',
    async ([degree, type]) => {
      const run = await runCase(lake({ solver: { degree } }));
      const file = await run.export('a&b.pvd', { format: 'vtk' });
      const steps = [...readFileSync(file, 'utf8').matchAll(/timestep="(.*?)" file="(.*?)"/g)];
      expect(steps.map(([, time]) => Number(time))).toEqual([0, 1, 2, 2.5]);
      const { Points, depth, types, offsets } = readVtu(
        join(dirname(file), steps[3][2].replace('&amp;', '&')),
      );
      expect([new Set(types), offsets.at(-1)]).toEqual([new Set([type]), depth.length]);
      depth.forEach((value, point) => {
        const exact = lakeDepth(Points[3 * point]);
        if (exact > 0) expect(value).toBeCloseTo(exact, 6);
        else expect(value).toBeNaN();
      });

      await run.export('a&b.pvd', { format: 'vtk', to: 1 });
      expect(readdirSync(join(run.home, 'a&b_frames'))).toHaveLength(2);
    },
  );

  it('holds one frame of a 1D run, as XML or in the legacy form', async () => {
    const mesh = { interval: { x: [0, 100], cells: 200 } };
    const run = await runCase(
      damBreak({ mesh, gauges: [], initial: [{ depth: 'x < 50 ? 1 : 0' }] }),
    );
    const { Points, depth, velocity, connectivity } = readVtu(
      await run.export('a.vtu', { format: 'vtk', time: 3 }),
    );
    expect(
      worst(depth.map((value, point) => (value || 0) - ritterDepth(Points[3 * point], 3))),
    ).toBeLessThan(0.03);
    expect(velocity[3 * 200]).toBeCloseTo((2 / 3) * Math.sqrt(9.81), 1);
    expect(connectivity.slice(0, 4)).toEqual([0, 1, 2, 3]);

    const legacy = readFileSync(await run.export('a.vtk', { format: 'vtk', time: 3 }));
    const after = (heading) => legacy.indexOf(heading) + heading.length;
    expect(legacy.readFloatBE(after('depth 1 400 float\n') + 4 * 200)).toBe(depth[200]);
    expect(
      [0, 1, 2, 3, 4, 5].map((i) => legacy.readInt32BE(after('CELLS 200 600\n') + 4 * i)),
    ).toEqual([2, 0, 1, 2, 2, 3]);
  });
});
