/** Runs with known answers, and the programs that read their exports back. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exportRun } from '../../solver/results/export/export';
import { runProject } from '../../solver/results/run';
import { needProgram } from './needs';
import { writeProject } from './projects';
import { asciiGrid } from './raster-files';
import { scratchFolder } from './scratch';

/** Far from the origin, and not round: single precision would be half a metre out. */
export const [EAST, NORTH] = [382_250.125, 6_354_260.375];

/**
 * A lake at rest at level 1, on 40 by 20 units whose bed rises by 0.04 a unit to the east. Its shore
 * is 25 units along, inside the cells. Keys of `overrides` replace its own.
 */
export function lake(overrides = {}) {
  return {
    name: 'Lake',
    crs: 'EPSG:32756',
    mesh: { rectangle: { x: [EAST, EAST + 40], y: [NORTH, NORTH + 20], cells: [10, 5] } },
    terrain: [{ elevation: `0.04 * (x - ${EAST})` }],
    initial: [{ level: 1 }],
    gauges: [{ name: 'Deep', at: [EAST + 5, NORTH + 9] }],
    time: { end: 2.5, frameEvery: 1, gaugeEvery: 0.5, start: '2020-04-03T16:30+10:00' },
    ...overrides,
  };
}

/** A stream 2 m deep at (0.3, -0.4) m/s on a periodic square, which stays as it is. */
export function stream(overrides = {}) {
  return {
    mesh: { rectangle: { x: [0, 8], y: [0, 8], cells: [4, 4], periodic: ['x', 'y'] } },
    terrain: [{ elevation: -1.5 }],
    initial: [{ depth: 2, velocity: [0.3, -0.4] }],
    gauges: [{ name: 'A', at: [3.1, 2.2] }],
    time: { end: 1, frameEvery: 0.5, gaugeEvery: 0.25 },
    ...overrides,
  };
}

/** Ritter's dam break: 1 m of water west of x = 50, with a dry bed beyond. */
export function damBreak(overrides = {}) {
  return {
    mesh: { rectangle: { x: [0, 100], y: [0, 4], cells: [100, 2] } },
    initial: [{ depth: 'x < 50 ? 1 : 0' }],
    gauges: [{ name: 'Dam', at: [50.3, 1.1] }],
    time: { end: 5, frameEvery: 1, gaugeEvery: 0.25 },
    ...overrides,
  };
}

export function ritterDepth(x, time) {
  const celerity = Math.sqrt(9.81);
  const speed = Math.max(-celerity, Math.min(2 * celerity, (x - 50) / time));
  return (2 * celerity - speed) ** 2 / (9 * 9.81);
}

/** A DEM in 0.5 m cells under the lake's mesh. `height` takes metres from the mesh's corner. */
export function writeDem(folder, height) {
  const shape = { cols: 88, rows: 48, left: EAST - 2, bottom: NORTH - 2, cell: 0.5 };
  const text = asciiGrid(shape, (x, y) => height(x - EAST, y - NORTH));
  writeFileSync(join(folder, 'dem.asc'), text);
  return { file: 'dem.asc' };
}

export async function runCase(project, home = scratchFolder(), options = {}) {
  const path = writeProject(home, project);
  const { folder } = await runProject(path, { threads: 1, ...options });
  const made = { home, path, folder, warnings: [] };
  return Object.assign(made, {
    async export(name, settings, context?) {
      const out = join(home, name);
      made.warnings = await exportRun(folder, out, settings, context);
      return out;
    },
  });
}

export function call(context, program, ...args) {
  return execFileSync(needProgram(context, program), args.map(String), {
    encoding: program === 'ffmpeg' ? 'buffer' : 'utf8',
    maxBuffer: 1 << 28,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, GDAL_PAM_ENABLED: 'NO' },
  });
}

/** What GDAL makes of a raster: its description, and each cell's centre and value. */
export function readRaster(context, file) {
  const info = JSON.parse(call(context, 'gdalinfo', '-json', file));
  const raw = join(dirname(file), 'raw.bin');
  call(context, 'gdal_translate', '-q', '-of', 'ENVI', '-ot', 'Float64', file, raw);
  const bytes = readFileSync(raw);
  const [left, width, , top, , height] = info.geoTransform;
  const [cols, rows] = info.size;
  const cells = Array.from({ length: cols * rows }, (_, i) => ({
    x: left + width * ((i % cols) + 0.5),
    y: top + height * (Math.floor(i / cols) + 0.5),
    value: bytes.readDoubleLE(8 * i),
  }));
  return { info, cells, cellSize: width };
}

/** The rows of a query of the layer `layer`, in GDAL's SQLite dialect. */
export function query(context, file, columns) {
  const layer = file.match(/([^/]+)\.\w+$/)[1];
  const sql = ['-dialect', 'sqlite', '-sql', `SELECT ${columns} FROM "${layer}"`];
  const { features } = JSON.parse(
    call(context, 'ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', file, ...sql),
  );
  return features.map(({ properties }) => properties);
}

/** A netCDF variable as ncdump prints it, with null for its fill value. */
export function ncValues(context, file, name) {
  const text = call(context, 'ncdump', '-p', '9,17', '-v', name, file);
  const [, list] = text.slice(text.indexOf('\ndata:')).match(/=([^;]*);/);
  return list.split(',').map((item) => (item.trim() === '_' ? null : Number(item)));
}

export const worst = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
