/** What an imported file can become in the project. */
import type { ImportPreview } from '../../../solver/service/editing/api';
import { cellSizeFor, rounded } from '../drawing/geometry';
import {
  getAt,
  listOf,
  objectOf,
  setAt,
  without,
  type JsonObject,
  type Path,
  type Value,
} from '../json';
import { text, type Ask, type FileUse } from '../spec/controls';
import { FILES } from '../spec/files';
import { controlsOf, nodesOf, titleOf } from '../spec/tree';

/** Points beyond this number are a survey, not a list of gauges. */
const MOST_GAUGES = 500;

interface Importing {
  project: JsonObject;
  named: JsonObject;
  preview: ImportPreview;
  ask: Ask;
}

export interface Role {
  label: string;
  use: FileUse;
  replacesMesh?: boolean;
  /** The project with the file in it, and the part to select. */
  apply(importing: Importing): { project: Value; select: Path };
}

function adding(
  label: string,
  use: FileUse,
  list: Path,
  entry: (named: JsonObject, ask: Ask) => Value,
): Role {
  return {
    label,
    use,
    apply({ project, named, ask }) {
      const select = [...list, listOf(getAt(project, list)).length];
      return { project: setAt(project, select, entry(named, ask)), select };
    },
  };
}

const setting = (label: string, use: FileUse, select: Path): Role => ({
  label,
  use,
  apply: ({ project, named }) => ({ project: setAt(project, select, named), select }),
});

const terrain = adding('Terrain', FILES.field, ['terrain'], (elevation) => ({ elevation }));

const meshedTerrain: Role = {
  label: 'Terrain, with a new mesh over it',
  replacesMesh: true,
  use: FILES.field,
  apply(importing) {
    const { footprint = [], metres } = importing.preview;
    const size = cellSizeFor(footprint, metres);
    const outline = footprint.map((point) => rounded(point, size / 100));
    // A traced outline has the steps of its raster, which the mesh need not follow.
    const tolerance = outline.length > 4 ? size / 4 : undefined;
    const mesh = { generate: { outline, size, tolerance } };
    return { project: setAt(terrain.apply(importing).project, ['mesh'], mesh), select: ['mesh'] };
  },
};

const outline: Role = {
  label: 'Outline of the mesh',
  replacesMesh: true,
  use: FILES.shapes,
  apply({ project, named, preview: { polygons, points, metres } }) {
    const size = cellSizeFor(polygons[0] ?? points.map(({ at }) => at), metres);
    const generate = {
      outline: named,
      size,
      ...without(getAt(project, ['mesh', 'generate']), ['outline']),
    };
    return { project: { ...project, mesh: { generate } }, select: ['mesh'] };
  },
};

const gauges: Role = {
  label: 'Gauges',
  use: {
    ...FILES.shapes,
    options: [
      text('attribute', 'Names from', { fallback: 'Their numbers', suggest: 'attribute' }),
      ...FILES.shapes.options.filter(({ kind }) => kind !== 'filter'),
    ],
  },
  apply({ project, named, preview }) {
    const all = [...listOf(project.gauges)];
    const names = new Set(all.map((gauge) => objectOf(gauge).name));
    for (const { at, attributes } of preview.points) {
      const given = attributes[String(named.attribute)]?.trim() || `Gauge ${all.length + 1}`;
      let name = given;
      for (let copy = 2; names.has(name); copy++) name = `${given} (${copy})`;
      names.add(name);
      all.push({ name, at: rounded(at, 1e-6) });
    }
    return { project: { ...project, gauges: all }, select: ['gauges'] };
  },
};

const FIELDS = [
  adding("Manning's n", FILES.field, ['friction'], (manning) => ({ manning })),
  adding('Initial water level', FILES.field, ['initial'], (level) => ({ level })),
];
const GENERATE = ['mesh', 'generate'];
const { shapes, crest } = FILES;

const ofPolygons = (generated: boolean) => [
  ...(generated
    ? [
        adding('Holes in the mesh, such as buildings', shapes, [...GENERATE, 'holes'], (n) => n),
        adding('Refinement of the mesh', shapes, [...GENERATE, 'refine'], (area, ask) => ({
          area,
          size: ask.cellSize() / 2,
        })),
      ]
    : []),
  adding('Raised ground, such as buildings', shapes, ['terrain'], (area) => ({ area, raise: 3 })),
  adding('Roughness zone', shapes, ['friction'], (area) => ({ area, manning: 0.035 })),
  adding('Initial water', shapes, ['initial'], (area) => ({ area, depth: 1 })),
  adding('Source of water', shapes, ['sources'], (area, ask) => ({
    name: ask.newName('Source'),
    area,
    discharge: 10,
  })),
];

const ofLines = (generated: boolean) => [
  ...(generated ? [adding('Breaklines', shapes, [...GENERATE, 'breaklines'], (n) => n)] : []),
  adding('Crests in the terrain', crest, ['terrain'], (line) => ({ crest: line })),
  adding('Weir or levee', crest, ['weirs'], (line, ask) => ({
    name: ask.newName('Weir'),
    crest: line,
  })),
  adding('Boundary', shapes, ['boundaries'], (where, ask) => ({
    name: ask.newName('Boundary'),
    where,
    type: 'free',
  })),
  adding('Section', shapes, ['flowLines'], (line, ask) => ({ name: ask.newName('Section'), line })),
];

/** Every series that the project has now, and those that it could start. */
function ofSeries(project: JsonObject): Role[] {
  const present = nodesOf(project).flatMap((node) =>
    [...controlsOf(node, project)].flatMap(({ control, path }) => {
      const inner = control.kind === 'choice' ? control.forms.flatMap((f) => f.controls) : [];
      const file = inner.find((found) => found.kind === 'file' && found.columns);
      if (file?.kind !== 'file' || !file.columns) return [];
      const what = file.use === FILES.rating ? 'Rating' : file.columns[1].label;
      return setting(`${what} of ${titleOf(node, project)}`, file.use, path);
    }),
  );
  return [
    ...present,
    adding('Inflow on a side of the mesh', FILES.series, ['boundaries'], (value, ask) => ({
      name: ask.newName('Inflow'),
      where: ask.freeSide(),
      type: 'discharge',
      value,
    })),
    adding('Rain everywhere', FILES.series, ['rain'], (mmPerHour) => ({ mmPerHour })),
  ];
}

/** The likeliest comes first. */
export function rolesFor(preview: ImportPreview, project: JsonObject): Role[] {
  const { kind, polygons, lines, points, footprint, plainText, choices } = preview;
  const meshed = project.mesh !== undefined;
  const generated = getAt(project, GENERATE) !== undefined;
  const ground = footprint ? (meshed ? [terrain, meshedTerrain] : [meshedTerrain, terrain]) : [];
  if (kind === 'mesh') return [setting('The mesh', FILES.mesh, ['mesh']), terrain, ...FIELDS];
  if (kind === 'raster') return [...ground, ...FIELDS];
  if (kind === 'series') return ofSeries(project);
  if (kind === 'boundaries') return [];

  const few = points.length > 0 && points.length <= MOST_GAUGES;
  // A bare list of x and y may be a ring or a line.
  const vertices = plainText && !footprint && points.length > 1;
  const areas = polygons.length > 0 || (vertices && points.length > 2);
  const marks = few ? [gauges] : [];
  const listed = choices.attribute.length > 2 || !vertices;
  return [
    ...ground,
    ...(listed ? marks : []),
    ...(areas
      ? meshed
        ? [...ofPolygons(generated), outline]
        : [outline, ...ofPolygons(false)]
      : []),
    ...(lines.length > 0 || vertices ? ofLines(generated) : []),
    ...(listed ? [] : marks),
    ...(footprint ? [] : [terrain]),
    ...FIELDS,
    ...(plainText ? ofSeries(project) : []),
  ];
}
