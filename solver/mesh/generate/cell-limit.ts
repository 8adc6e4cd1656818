import { rounded } from '../../rounded';
import { boxAround, ringArea, type Box } from './geometry';
import { RequestFault, type Line } from './request';
import { enclosure, zoneFinder, type Zone } from './size-field';

const EQUILATERAL_AREA = Math.sqrt(3) / 4;
const SAMPLES = 2048;
/** Multiples of these, modulo 1, cover a square evenly and follow no grid. */
const SAMPLE_STRIDES = [0.7548776662466927, 0.5698402909980532];

const inWords = (count: number) =>
  count < 1e15 ? `about ${rounded(count, 2).toLocaleString('en-GB')}` : 'countless';

const cellsIn = (area: number, size: number) => area / (EQUILATERAL_AREA * size * size);

const areaOf = (rings: readonly Line[]) => rings.reduce((sum, ring) => sum + ringArea(ring), 0);

function sampledArea(box: Box, holds: (x: number, y: number) => boolean): number {
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  if (width <= 0 || height <= 0) return 0;
  let hits = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const x = box[0] + width * ((sample * SAMPLE_STRIDES[0]) % 1);
    const y = box[1] + height * ((sample * SAMPLE_STRIDES[1]) % 1);
    if (holds(x, y)) hits++;
  }
  return (width * height * hits) / SAMPLES;
}

function overlap(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** Keeps a mesh within its limit on cells. */
export class CellLimit {
  constructor(private readonly limit: number) {}

  /** Refuses sizes that ask for too many cells, before any is made. `zones` follow `refine`. */
  foresee(outline: Line[], holes: Line[], size: number, zones: readonly Zone[]): void {
    const atMost = zones.reduce(
      (sum, zone) => sum + cellsIn(areaOf(zone.rings), zone.size),
      cellsIn(areaOf(outline), size),
    );
    if (atMost <= this.limit) return;

    const [inOutline, inHole, zoneAt] = [enclosure(outline), enclosure(holes), zoneFinder(zones)];
    const inDomain = (x: number, y: number) => inOutline(x, y) && !inHole(x, y);
    const box = boxAround(outline.flat());
    // Holes may overlap or leave the outline, and a thin outline may slip between the samples.
    const area = Math.max(areaOf(outline) - areaOf(holes), sampledArea(box, inDomain));
    const demands = [{ key: 'size', size, cells: cellsIn(area, size) }];
    zones.forEach((zone, i) => {
      if (zone.size >= size) return;
      const refined = sampledArea(
        overlap(box, boxAround(zone.rings.flat())),
        (x, y) => zoneAt(x, y) === zone && inDomain(x, y),
      );
      const cells = cellsIn(refined, zone.size) - cellsIn(refined, size);
      demands.push({ key: `refine[${i}].size`, size: zone.size, cells });
    });

    const total = demands.reduce((sum, { cells }) => sum + cells, 0);
    if (total <= this.limit) return;
    const greatest = demands.reduce((a, b) => (b.cells > a.cells ? b : a));
    throw new RequestFault(
      greatest.key,
      `A size of ${greatest.size} m would make ${inWords(total)} cells, and the limit is ${this.limit.toLocaleString('en-GB')}.`,
      'Use a larger size (it is in metres) and refine only where it matters, or raise mesh.generate.maxCells.',
    );
  }

  /** Stops a mesh that passes the limit as it grows, as detail in its lines can make it. */
  check(cells: number): void {
    if (cells <= this.limit) return;
    throw new RequestFault(
      'size',
      `The mesh needs more than the limit of ${this.limit.toLocaleString('en-GB')} cells.`,
      'Use larger sizes, drop detail from the lines with mesh.generate.tolerance, or raise mesh.generate.maxCells.',
    );
  }
}
