import { boxAround, crossing, indexBoxes, ringEdges } from './generate/geometry';
import type { Line } from './generate/request';

/**
 * The area under any of some polygons, each the inside of its rings by the even-odd rule. Between
 * one corner or crossing and the next to the east, the covered length of a north-south line is
 * linear, so that of the middle line gives the strip's area exactly.
 */
export function unionArea(polygons: Line[][]): number {
  const edges = polygons.flatMap((rings, polygon) =>
    rings.flatMap(ringEdges).map((ends) => ({ ends, polygon })),
  );
  const boxes = edges.map(({ ends }) => boxAround(ends));
  const search = indexBoxes(boxes);
  const cuts = edges.flatMap(({ ends }, i) => [
    ends[0][0],
    ...search(boxes[i]).flatMap((j) =>
      j > i ? (crossing(...ends, ...edges[j].ends)?.[0] ?? []) : [],
    ),
  ]);
  cuts.sort((a, b) => a - b);

  function coveredAt(x: number): number {
    const borders = search([x, -Infinity, x, Infinity]).flatMap((i) => {
      const [[ax, ay], [bx, by]] = edges[i].ends;
      if (ax < x === bx < x) return [];
      return { y: ay + ((x - ax) / (bx - ax)) * (by - ay), polygon: edges[i].polygon };
    });
    borders.sort((a, b) => a.y - b.y);
    const inside = new Set<number>();
    return borders.reduce((length, { y, polygon }, i) => {
      const covered = inside.size > 0 ? y - borders[i - 1].y : 0;
      if (!inside.delete(polygon)) inside.add(polygon);
      return length + covered;
    }, 0);
  }

  let area = 0;
  for (let i = 1; i < cuts.length; i++) {
    const [west, east] = [cuts[i - 1], cuts[i]];
    if (east > west) area += (east - west) * coveredAt((west + east) / 2);
  }
  return area;
}
