/** What lies near the pointer: to snap to, or to select. */
import type { Point } from '../json';
import type { Feature, Part } from './features';
import { areaOf, contains, distance, nearestOnSegment, segmentsOf } from './geometry';

interface Near {
  point: Point;
  away: number;
}

const FAR: Near = { point: [NaN, NaN], away: Infinity };

/** The nearest vertex, and the nearest point of any edge. */
class Search {
  vertex = FAR;
  edge = FAR;

  constructor(private readonly at: Point) {}

  addVertex(point: Point) {
    const away = distance(point, this.at);
    if (away < this.vertex.away) this.vertex = { point, away };
  }

  addEdge(from: Point, to: Point) {
    const point = nearestOnSegment(this.at, from, to);
    const away = distance(point, this.at);
    if (away < this.edge.away) this.edge = { point, away };
  }

  addPart({ kind, lines, centre }: Part) {
    for (const line of lines) {
      for (const point of centre ? [centre] : line) this.addVertex(point);
      for (const [from, to] of segmentsOf(line, kind === 'polygon')) this.addEdge(from, to);
    }
  }
}

/** A vertex within reach, or else a point on a line or on the mesh's outline. */
export function snap(at: Point, reach: number, parts: Part[], outline: Float64Array) {
  const search = new Search(at);
  for (const part of parts) search.addPart(part);
  for (let i = 0; i < outline.length; i += 4)
    search.addEdge([outline[i], outline[i + 1]], [outline[i + 2], outline[i + 3]]);
  if (search.vertex.away <= reach) return { point: search.vertex.point, to: 'vertex' as const };
  return search.edge.away <= reach ? { point: search.edge.point, to: 'edge' as const } : null;
}

/** A point before a line, a line before a border, and then the smallest area that holds the place. */
export function pick(at: Point, reach: number, features: Feature[]): Feature | undefined {
  const RANKS = { point: 0, line: 1, polygon: 2 };
  let best: { feature?: Feature; rank: number; size: number } = { rank: Infinity, size: 0 };
  function offer(feature: Feature, rank: number, size: number) {
    if (rank < best.rank || (rank === best.rank && size <= best.size))
      best = { feature, rank, size };
  }
  for (const feature of features) {
    for (const part of feature.parts) {
      const search = new Search(at);
      search.addPart(part);
      const away = Math.min(search.vertex.away, search.edge.away);
      if (away <= reach) offer(feature, RANKS[part.kind], away);
      const ring = part.kind === 'polygon' && part.lines.find((line) => contains(line, at));
      if (ring) offer(feature, 3, areaOf(ring));
    }
  }
  return best.feature;
}
