import { NODE_SITES, type Site } from '../../solver/mesh/nodal';
import type { MapScene } from '../../solver/service/api';
import { pause } from '../util/async';
import type { Point } from './camera';
import { Sampler } from './sampler';
import { cellsOf, sheetValue, surveySites, type Sheet } from './sheet';
import { isZeroWhenDry, type Variable } from './variables';

/** Two runs on one mesh. What is drawn is the second less the first. */
export type SheetPair = [Sheet, Sheet];

/** A node's cell is looked for this far towards the middle of its own, to take a jump from that side. */
const INSET = 1e-3;
const NODES_PER_TASK = 8192;
/** The scale holds this share of the differences, as a few cells at a front would set it alone. */
const SHARE_ON_SCALE = 0.98;

/** Where the nodes of one mesh lie in another; the cell is -1 outside it. */
interface NodeMap {
  cell: Int32Array;
  b: Float32Array;
  c: Float32Array;
}

const nodeMaps = new WeakMap<MapScene, WeakMap<MapScene, Promise<NodeMap | null>>>();

/** Visits every index, and lets the page breathe between stretches. */
async function inStretches(count: number, stretch: number, visit: (index: number) => void) {
  for (let index = 0; index < count; index++) {
    if (index % stretch === stretch - 1) await pause(0);
    visit(index);
  }
}

function sameMesh(one: MapScene, other: MapScene): boolean {
  if (one.corners.length !== other.corners.length) return false;
  if (one.origin.join() !== other.origin.join()) return false;
  for (let at = 0; at < one.corners.length; at++) {
    if (one.corners[at] !== other.corners[at]) return false;
  }
  return true;
}

async function mapNodes(onto: MapScene, from: MapScene): Promise<NodeMap | null> {
  if (sameMesh(onto, from)) return null;
  const { corners, origin } = onto;
  const sampler = Sampler.of(from);
  const count = NODE_SITES.length * cellsOf(onto);
  const [b, c] = [new Float32Array(count), new Float32Array(count)];
  const cell = new Int32Array(count).fill(-1);
  let likely: number | undefined;
  await inStretches(count, NODES_PER_TASK, (node) => {
    const at = 6 * Math.floor(node / NODE_SITES.length);
    const placed = (inset: number): Point => {
      const [p, q] = NODE_SITES[node % NODE_SITES.length].map((w) => w + inset * (1 / 3 - w));
      const along = (first: number) =>
        (1 - p - q) * corners[first] + p * corners[first + 2] + q * corners[first + 4];
      return [origin[0] + along(at), origin[1] + along(at + 1)];
    };
    const holder = sampler.locate(...placed(INSET), likely);
    if (!holder) return;
    likely = cell[node] = holder.cell;
    const site = sampler.siteIn(holder.cell, ...placed(0));
    b[node] = site.b;
    c[node] = site.c;
  });
  return { cell, b, c };
}

/** The sheet on another scene. Its depth is NaN where its own mesh does not reach. */
async function moved(sheet: Sheet, onto: MapScene): Promise<Sheet> {
  const known = nodeMaps.get(onto) ?? new WeakMap<MapScene, Promise<NodeMap | null>>();
  nodeMaps.set(onto, known);
  if (!known.has(sheet.scene)) known.set(sheet.scene, mapNodes(onto, sheet.scene));
  const nodes = await known.get(sheet.scene);
  const rise = sheet.scene.datum - onto.datum;
  if (!nodes) {
    const bed = rise === 0 ? sheet.bed : sheet.bed.map((height) => height + rise);
    return { ...sheet, scene: onto, bed };
  }
  const sampler = Sampler.of(sheet.scene);
  const count = nodes.cell.length;
  const [bed, depth, first, second] = [0, 1, 2, 3].map(() => new Float32Array(count).fill(NaN));
  await inStretches(count, 16 * NODES_PER_TASK, (node) => {
    const site = { cell: nodes.cell[node], b: nodes.b[node], c: nodes.c[node] };
    if (site.cell < 0) return;
    bed[node] = sampler.value(site, sheet.bed) + rise;
    depth[node] = sampler.value(site, sheet.depth);
    first[node] = sampler.value(site, sheet.first);
    second[node] = sampler.value(site, sheet.second);
  });
  return { ...sheet, scene: onto, bed, depth, first, second };
}

/** Brings both to the mesh with more cells. */
export async function onOneMesh([one, other]: SheetPair): Promise<SheetPair> {
  return cellsOf(other.scene) > cellsOf(one.scene)
    ? [await moved(one, other.scene), other]
    : [one, await moved(other, one.scene)];
}

/** Of two values that are NaN where dry. It is NaN where they cannot be compared. */
export function subtract(first: number, second: number, variable: Variable): number {
  if (!isZeroWhenDry(variable) || (Number.isNaN(first) && Number.isNaN(second))) {
    return second - first;
  }
  return (second || 0) - (first || 0);
}

/** The size that nearly all the differences stay under. */
export function differenceSpan(pair: SheetPair, variable: Variable, film: number): number {
  const sampler = Sampler.of(pair[0].scene);
  const covered = (site: Site) => pair.every(({ depth }) => !isNaN(sampler.value(site, depth)));
  const sizes: number[] = [];
  for (const site of surveySites(pair[0].scene)) {
    const [first, second] = pair.map((sheet) => sheetValue(sheet, site, variable, film));
    const size = Math.abs(subtract(first, second, variable));
    if (size > 0 && covered(site)) sizes.push(size);
  }
  return Float64Array.from(sizes).sort()[Math.floor(SHARE_ON_SCALE * sizes.length)] ?? 0;
}
