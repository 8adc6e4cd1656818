/** What the project has on the map, found from the same description as its forms. */
import type { Draft } from '../../../solver/service/editing/api';
import { getAt, placeOf, type JsonObject, type Path, type Point } from '../json';
import { controlsOf, entriesOf, idOf, SECTIONS, titleOf, type TreeNode } from '../spec/tree';
import { circleRing } from './geometry';

const OUTLINE_COLOUR = '#6b7787';

export interface Part {
  kind: 'point' | 'line' | 'polygon';
  /** One point, line or ring; or several, from a file or a side of the mesh. */
  lines: Point[][];
  /** Where its coordinates are in the project, if they are there to edit. */
  path?: Path;
  /** Of a circle, whose `path` leads to its centre. */
  centre?: Point;
}

export interface Feature {
  id: string;
  node: TreeNode;
  colour: string;
  /** Only what has a name is labelled. */
  label: string;
  parts: Part[];
}

type Found = Pick<Draft, 'shapes' | 'sides'>;

const isPoint = (value: unknown): value is Point =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

function partsOf(node: TreeNode, project: JsonObject, found: Found, metres: number): Part[] {
  return [...controlsOf(node, project)].flatMap(({ control, path }): Part | [] => {
    const value = getAt(project, path);
    if (control.kind === 'file') {
      const lines = found.shapes[placeOf(path)];
      const kind = /area|holes|outline/.test(placeOf(path)) ? 'polygon' : 'line';
      return lines ? { kind, lines } : [];
    }
    if (control.kind === 'text' && control.suggest === 'side') {
      const edges = Object.hasOwn(found.sides, String(value)) ? found.sides[String(value)] : [];
      return { kind: 'line', lines: edges.filter(({ length }) => length > 0) };
    }
    if (control.kind !== 'shape') return [];
    if (control.shape !== 'point') {
      const sound = Array.isArray(value) && value.length > 1 && value.every(isPoint);
      return sound ? { kind: control.shape, lines: [value as Point[]], path } : [];
    }
    if (!isPoint(value)) return [];
    if (path.at(-1) !== 'circle') return { kind: 'point', lines: [[value]], path };
    const radius = Number(getAt(project, [...path.slice(0, -1), 'radius']) ?? 0) / metres;
    return { kind: 'polygon', lines: [circleRing(value, radius)], path, centre: value };
  });
}

export function featuresOf(project: JsonObject, found: Found, metres: number): Feature[] {
  const nodes = SECTIONS.flatMap((section): TreeNode[] => [
    { section },
    ...entriesOf(section, project),
  ]);
  return nodes.flatMap((node) => {
    const parts = partsOf(node, project, found, metres).filter(({ lines }) => lines.length > 0);
    if (parts.length === 0) return [];
    const { entry } = node;
    const named = entry && getAt(project, [...entry.path, 'name']) !== undefined;
    const label = named ? titleOf(node, project) : '';
    return { id: idOf(node), node, colour: entry?.list.colour ?? OUTLINE_COLOUR, label, parts };
  });
}

export const pointsOf = ({ parts }: Feature) => parts.flatMap(({ lines }) => lines.flat());
