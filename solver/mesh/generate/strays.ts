import { boxAround, type Box } from './geometry';
import type { Area, Describe, Line, MeshRequest } from './request';

function extremesOf(area: Area): Line {
  return area.flatMap((shape): Line => {
    if ('rings' in shape) return shape.rings.flat();
    const [x, y] = shape.circle;
    return [-shape.radius, shape.radius].map((reach) => [x + reach, y + reach]);
  });
}

/** Warns of entries that miss the outline's bounding box, as a layer in the wrong CRS does. */
export function strayWarnings(request: MeshRequest, describe: Describe): string[] {
  const describeBox = (box: Box) => `${describe(box[0], box[1])} to ${describe(box[2], box[3])}`;
  const { outline, holes = [], breaklines = [], refine = [] } = request;
  const bounds = boxAround(extremesOf(outline));
  return [
    ...holes.map((hole, i) => ({ key: `holes[${i}]`, points: extremesOf(hole) })),
    ...breaklines.map((lines, i) => ({ key: `breaklines[${i}]`, points: lines.flat() })),
    ...refine.map(({ area }, i) => ({ key: `refine[${i}].area`, points: extremesOf(area) })),
  ].flatMap(({ key, points }) => {
    const box = boxAround(points);
    const meets = [0, 1].every(
      (axis) => box[axis] <= bounds[axis + 2] && box[axis + 2] >= bounds[axis],
    );
    if (meets || points.length === 0) return [];
    return (
      `mesh.generate.${key} lies outside the outline and has no effect. It spans ` +
      `${describeBox(box)}, and the outline ${describeBox(bounds)}. Check its CRS and units.`
    );
  });
}
