import type { Mesh } from '../mesh/mesh';
import type { Bed, Model } from '../model/model';
import type { BuildContext } from './context';
import { resolveField, resolveHeights, type FieldRange } from './field';
import { Layers } from './layers';
import { forEachCentre, forEachNode, interpolate } from './mesh-points';
import { resolveState } from './saved-water';
import type { Project } from './schema';
import { weirSides } from './weir-sides';

/** A formula that touches zero may round to just under it. */
const DEPTH: FieldRange = {
  allows: (depth) => depth >= -1e-12,
  remedy: 'A depth cannot be negative: use max(0, ...), or give a level.',
};

type Entry = NonNullable<Project['initial']>[number];

type Water = Pick<Model, 'initial' | 'start'>;

async function resolveFields(entry: Entry, place: string, context: BuildContext): Promise<Water> {
  const isLevel = entry.level !== undefined;
  const flowKey = entry.discharge ? 'discharge' : 'velocity';
  const [alongX, alongY] = entry[flowKey] ?? [0, 0];
  if (context.mesh.mesh.kind === 'interval' && Number(alongY) !== 0) {
    context.refuse(`${place}.${flowKey}[1]`, 'A 1D model has no flow along y.', 'Give 0.');
  }
  const height = isLevel
    ? await resolveHeights(entry.level!, `${place}.level`, context)
    : await resolveHeights(entry.depth!, `${place}.depth`, context, DEPTH);
  const flowX = await resolveField(alongX, `${place}.${flowKey}[0]`, context);
  const flowY = await resolveField(alongY, `${place}.${flowKey}[1]`, context);
  return {
    initial(x, y, elevation) {
      const given = height(x, y);
      const depth = Math.max(0, isLevel ? given - elevation : given);
      const level = isLevel ? given : elevation + depth;
      if (depth === 0) return { level, depth, u: 0, v: 0 };
      const divisor = flowKey === 'discharge' ? depth : 1;
      return { level, depth, u: flowX(x, y) / divisor, v: flowY(x, y) / divisor };
    },
  };
}

function hasSupply({ rain = [], sources = [], boundaries = [] }: Project): boolean {
  const feeds = boundaries.some(({ value, tide }) => (value ?? tide) !== undefined);
  return feeds || rain.length + sources.length > 0;
}

/** The water at time zero. It is tried at every node and centre, so that faults show now. */
export async function buildInitial(
  project: Project,
  mesh: Mesh,
  bed: Bed,
  context: BuildContext,
): Promise<Water> {
  const layers = await Layers.resolve('initial', project.initial, context, async (entry, place) => {
    if (!entry.state) return resolveFields(entry, place, context);
    const { state } = entry;
    return context.attempt(() => resolveState(state, `${place}.state`, bed, context));
  });
  const layered: Model['initial'] = (x, y, elevation) =>
    layers.values[layers.topAt(x, y)]?.initial(x, y, elevation) ?? {
      level: elevation,
      depth: 0,
      u: 0,
      v: 0,
    };
  const initial =
    mesh.kind === 'triangles'
      ? (await weirSides(project, mesh, context)).parting(layered)
      : layered;

  let dry = true;
  const probe = (x: number, y: number, elevation: number) => {
    if (initial(x, y, elevation).depth !== 0) dry = false;
  };
  forEachNode(mesh, (node, x, y) => probe(x, y, bed.nodes[node]));
  forEachCentre(mesh, (cell, x, y) => probe(x, y, interpolate(mesh, bed.nodes, cell, x, y)));
  layers.warnOfUnused(context, "node or cell's centre");
  if (dry && !hasSupply(project)) context.warn('initial', 'The whole mesh starts dry.');
  const coversAll = project.initial?.at(-1)?.area === undefined;
  return { initial, start: coversAll ? layers.values.at(-1)?.start : undefined };
}
