import { version } from '../../../package.json';
import type { Sink } from '../../formats/atomic-file';
import { MOST_CELLS, TILE, writeGeoTiff } from '../../formats/write/geotiff';
import { chooseGrid, withGround } from './grid';
import type { Job } from './job';
import { Painter } from './paint';
import { isEnvelope, type Layer } from './variables';

/** Tiles are painted so many at once, so that a terrain in strips is not read anew for each. */
const TILES_ACROSS = 8;

async function* tilesOf(painter: Painter, layer: Layer): AsyncGenerator<Float32Array> {
  for await (const { window, values } of painter.windows(layer, TILES_ACROSS * TILE, TILE)) {
    for (let col = 0; col < window.cols; col += TILE) {
      const tile = new Float32Array(TILE * TILE).fill(NaN);
      const width = Math.min(TILE, window.cols - col);
      for (let row = 0; row < window.rows; row++) {
        const start = row * window.cols + col;
        tile.set(values.subarray(start, start + width), row * TILE);
      }
      yield tile;
    }
  }
}

export async function exportGeoTiff(job: Job, sink: Sink): Promise<void> {
  const layer = await job.mappedLayer();
  await withGround(job, (ground) => {
    const grid = chooseGrid(job, ground?.lattice, MOST_CELLS);
    const header = {
      ...grid,
      crs: job.run.manifest.crs,
      band: { description: layer.label, unit: layer.unit.symbol },
      metadata: {
        TITLE: job.title,
        SOURCE: `Freshet ${version}`,
        VARIABLE: layer.variable,
        [isEnvelope(layer.variable) ? 'UP_TO_TIME_S' : 'TIME_S']: String(layer.time),
        GROUND: ground ? 'terrain' : 'mesh',
        RUN_STATUS: job.standing.brief,
      },
    };
    return writeGeoTiff(sink, header, tilesOf(new Painter(job, grid, ground), layer));
  });
}
