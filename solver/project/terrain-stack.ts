/** The terrain layers over a mesh's own bed. Where a file has no data, the layers under it show. */
import { createLocator } from '../mesh/locate';
import type { Sampled } from '../terrain/cell-planes';
import { nodesAlongLines } from '../terrain/line-nodes';
import type { BuildContext } from './context';
import { resolveHeights } from './field';
import { readFieldFile, type FieldUse, type FileField } from './field-file';
import { Layers } from './layers';
import { cellCentre, interpolate } from './mesh-points';
import type { SourcedMesh } from './mesh-source';
import type { Project } from './schema';

interface Layer {
  raises: boolean;
  field: FileField;
  place: string;
  file?: string;
}

/** Nodes at which a file has no data and no layer under it has any, by what became of them. */
interface Gap {
  layer?: Layer;
  fate: 'borrowed' | 'mesh' | 'none';
  count: number;
  first: [number, number];
}

/** A node within this share of an edge from a breakline lies on it. */
const ON_BREAKLINE = 0.05;

/** How a terrain file is brought to the nodes. Those on a breakline keep their own heights. */
export function terrainUse({ mesh, breaklines = [] }: SourcedMesh): FieldUse {
  const onLines = mesh.kind === 'triangles' ? nodesAlongLines(mesh, breaklines) : [];
  const sharpNodes = new Set(
    onLines.filter(({ offset }) => offset < ON_BREAKLINE).map(({ node }) => node),
  );
  return { heights: true, extrapolate: true, sharpNodes };
}

export class TerrainStack {
  private readonly gaps: Gap[] = [];
  /** A bed that is 0 everywhere is only a placeholder, and must not show through holes in a DEM. */
  private readonly hasOwnBed: boolean;

  private constructor(
    private readonly layers: Layers<Layer | undefined>,
    private readonly sourced: SourcedMesh,
    private readonly context: BuildContext,
  ) {
    this.hasOwnBed = sourced.bed.some((z) => Math.abs(z) > 0);
  }

  static async resolve(
    project: Pick<Project, 'terrain'>,
    sourced: SourcedMesh,
    context: BuildContext,
  ): Promise<TerrainStack> {
    const use = terrainUse(sourced);
    const layers = await Layers.resolve(
      'terrain',
      project.terrain,
      context,
      async (entry, entryPlace) => {
        if (entry.crest) return undefined;
        const raises = entry.raise !== undefined;
        const input = entry.raise ?? entry.elevation!;
        const place = `${entryPlace}.${raises ? 'raise' : 'elevation'}`;
        if (typeof input !== 'object')
          return { raises, place, field: { at: await resolveHeights(input, place, context) } };
        const field = await context.attempt(() => readFieldFile(input, place, context, use));
        return { raises, place, file: input.file, field: field ?? { at: () => 0 } };
      },
    );
    return new TerrainStack(layers, sourced, context);
  }

  atNode(node: number, x: number, y: number): number {
    let lacking: Layer | undefined;
    let borrowed = NaN;
    const { found, raised } = this.descend(x, y, ({ nodes, nearby }, layer) => {
      if (layer.raises) return Number.isNaN(nodes[node]) ? nearby[node] : nodes[node];
      if (Number.isNaN(nodes[node]) && Number.isNaN(borrowed))
        [lacking, borrowed] = [layer, nearby[node]];
      return nodes[node];
    });
    if (found !== undefined) return found + raised;

    const own = this.sourced.bed[node];
    if (!lacking && !Number.isNaN(own)) return own + raised;
    let fate: Gap['fate'] = Number.isNaN(borrowed) ? 'none' : 'borrowed';
    if (this.hasOwnBed && !Number.isNaN(own)) fate = 'mesh';
    const gap = this.gaps.find((other) => other.layer === lacking && other.fate === fate);
    if (gap) gap.count++;
    else this.gaps.push({ layer: lacking, fate, count: 1, first: [x, y] });
    return (fate === 'borrowed' ? borrowed : own) + raised;
  }

  /** NaN in a cell at the edge of a file's data, where only the nodes have a bed. */
  inCell(cell: number, x: number, y: number): number {
    const { mesh, bed } = this.sourced;
    let broken = false;
    const { found, raised } = this.descend(x, y, ({ nodes }) => {
      const value = interpolate(mesh, nodes, cell, x, y);
      broken ||= Number.isNaN(value);
      return value;
    });
    return broken ? NaN : (found ?? interpolate(mesh, bed, cell, x, y)) + raised;
  }

  /** Call it once every node has been sampled. */
  report(): void {
    const { context, layers } = this;
    // Crests are raised after all the layers, so none is hidden by a later one.
    layers.values.forEach((layer, index) => layer ?? layers.topAt(0, 0, index + 1));
    layers.warnOfUnused(context, 'node');
    for (const { layer, fate, count, first } of this.gaps) {
      const where = `at ${context.frame.describe(...first)}${count > 1 ? ` and ${count - 1} more nodes` : ''}`;
      const problem = layer
        ? `${layer.file} has no data ${where}.`
        : `${context.meshKeys?.file ?? 'The mesh'} has no bed elevation ${where}.`;
      const place = layer?.place ?? 'terrain';
      if (fate === 'borrowed')
        context.warn(place, `${problem} The nearest value beside each is used.`);
      else if (fate === 'mesh') context.warn(place, `${problem} The mesh's own bed is kept there.`);
      else if (layer)
        context.refuseAt(
          place,
          problem,
          'Fill the hole, keep the mesh within the data, or put a terrain layer before this one that covers it.',
          ...first,
        );
      else
        context.refuseAt(place, problem, 'Add a terrain layer with an elevation there.', ...first);
    }

    this.reportMissedPolygons();
    const lowest = layers.values.find((layer) => layer && !layer.raises);
    const holedCell = lowest && 'nodes' in lowest.field ? lowest.field.holedCell : undefined;
    if (lowest && holedCell !== undefined && !this.gaps.some(({ layer }) => layer === lowest)) {
      const centre = context.frame.describe(...cellCentre(this.sourced.mesh, holedCell));
      context.warn(
        lowest.place,
        `${lowest.file} has a patch of no data in the cell at ${centre}. The data around it are used.`,
      );
    }
  }

  private reportMissedPolygons(): void {
    const { context } = this;
    for (const { place, polygons, met } of context.polygonUses) {
      if (!place.startsWith('terrain') || met.size === polygons.length) continue;
      const locate = createLocator(this.sourced.mesh);
      const missed = polygons
        .map(({ rings }) => rings[0][0])
        .filter(([x, y], i) => !met.has(i) && locate(x, y) >= 0);
      if (missed.length === 0) continue;
      context.warn(
        place,
        `${missed.length} of its ${polygons.length} polygons, the first at ${context.frame.describe(...missed[0])}, change no node. They lie between nodes or under later layers: refine the mesh there, or make them breaklines.`,
      );
    }
  }

  /** Adds up raises from the top, down to the first elevation that there is at the point. */
  private descend(
    x: number,
    y: number,
    read: (sampled: Sampled, layer: Layer) => number,
  ): { found?: number; raised: number } {
    const { layers } = this;
    let raised = 0;
    for (let index = layers.topAt(x, y); index >= 0; index = layers.topAt(x, y, index)) {
      const layer = layers.values[index];
      if (!layer) continue;
      const value = 'at' in layer.field ? layer.field.at(x, y) : read(layer.field, layer);
      // A formula has reported its own NaN.
      if (Number.isNaN(value) && layer.file !== undefined) continue;
      if (!layer.raises) return { found: value, raised };
      raised += value;
    }
    return { raised };
  }
}
