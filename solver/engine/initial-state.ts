import type { InitialWater, NodalWater } from '../model/model';
import { triangleRule, type Barycentric } from '../scheme/quadrature';
import { bedAt } from './curved-bed';
import { between, weighted, type Domain } from './domain';
import { EDGES, VERTICES, lagrangeBasis, onEdge } from './element';
import { BORE_JUMP, LEVEL_TOLERANCE } from './thresholds';
import { correctWetPart } from './wet-part';

/** A share of the way to the centroid. */
const HAIR = 1e-5;

/** A hair inside the cell, so that an area whose border runs along an edge claims one side only. */
function inside([a, b, c]: Barycentric): Barycentric {
  return [a + HAIR * (1 / 3 - a), b + HAIR * (1 / 3 - b), c + HAIR * (1 / 3 - c)];
}

/** The border of an area is followed to 2⁻⁸ of a cell. */
const JUMP_QUARTERINGS = 8;

const CORNERS = VERTICES.map(inside);

/** The centroids of the 64 equal triangles of a cell. */
const FINE_POINTS: Barycentric[] = [];
for (let i = 0; i < 8; i++) {
  for (let j = 0; i + j < 8; j++) {
    for (const third of i + j < 7 ? [1 / 3, 2 / 3] : [1 / 3]) {
      FINE_POINTS.push([1 - (i + j + 2 * third) / 8, (i + third) / 8, (j + third) / 8]);
    }
  }
}

/** The mean of max(0, f) over a triangle, for the linear f with these values at the vertices. */
export function meanOfPositivePart(vertices: number[]): number {
  const [low, middle, high] = [...vertices].sort((a, b) => a - b);
  if (high <= 0) return 0;
  if (low >= 0) return (low + middle + high) / 3;
  if (middle <= 0) return high ** 3 / (3 * (high - low) * (high - middle));
  const drop = high - middle;
  const wet = drop * drop + 3 * middle * high - middle ** 3 / (middle - low);
  return wet / (3 * (high - low));
}

function storedWater(
  start: NodalWater,
  cell: number,
  place: Barycentric,
  bed: number,
): InitialWater {
  const basis = lagrangeBasis(start.nodesPerCell / 3, place);
  const [depth, u, v] = [start.depth, start.u, start.v].map((nodes) =>
    basis.reduce((total, weight, node) => total + weight * nodes[cell * basis.length + node], 0),
  );
  return { level: bed + depth, depth: Math.max(0, depth), u, v };
}

function waterAt(domain: Domain, cell: number, place: Barycentric): InitialWater {
  const { mesh, initial, start } = domain.model;
  if (start) return storedWater(start, cell, place, bedAt(domain, cell, place));
  const x = between(mesh, mesh.x, cell, place);
  const y = between(mesh, mesh.y, cell, place);
  return initial(x, y, bedAt(domain, cell, place));
}

const conserved = (samples: InitialWater[]) => [
  samples.map(({ depth }) => depth),
  samples.map(({ depth, u }) => depth * u),
  samples.map(({ depth, v }) => depth * v),
];

/**
 * The means of a cell that is not wet all over. Under a plane surface the volume is exact, so that
 * a lake starts at rest; anything else is sampled finely.
 */
function shorelineMeans(
  domain: Domain,
  cell: number,
  probes: InitialWater[],
  places: Barycentric[],
) {
  const { mesh, bed } = domain.model;
  const [first, second, third] = probes.map(({ level }) => level);
  const centre = (first + second + third) / 3;
  const plane = [first, second, third].map(
    (level) => level + (level - centre) * (HAIR / (1 - HAIR)),
  );
  const planar = probes.every(
    ({ level }, i) => Math.abs(level - weighted(places[i], plane)) < LEVEL_TOLERANCE,
  );
  const dry = probes.every(({ depth }) => depth === 0);
  const onBed = probes.every(({ level }, i) => level === between(mesh, bed.nodes, cell, places[i]));
  if (dry && (onBed || !planar)) return [0, 0, 0];
  if (!planar && !domain.model.start && holdsJump(domain, cell, probes))
    return meansAcrossJump(domain, cell);
  const depths = plane.map((level, vertex) => level - bed.nodes[mesh.triangles[3 * cell + vertex]]);
  const exact = meanOfPositivePart(depths);
  if (planar && exact === 0) return [0, 0, 0];

  const samples = FINE_POINTS.map((place) => waterAt(domain, cell, place));
  const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
  const means = conserved(samples).map(average);
  // The samples' error for the plane is known, and is nearly their error for a gently curved surface.
  const sampled = average(FINE_POINTS.map((place) => Math.max(0, weighted(place, depths))));
  const near = Math.abs(means[0] - sampled) <= exact / 10;
  const depth = planar ? exact : Math.max(0, means[0] + (near ? exact - sampled : 0));
  const moving = means[0] > 0 ? means : conserved(probes).map(average);
  return moving.map((value, part) => (part === 0 ? depth : value && (value / moving[0]) * depth));
}

/** Whether the level jumps inside the cell: along some side, one short piece has most of its change. */
function holdsJump(domain: Domain, cell: number, probes: InitialWater[]): boolean {
  return EDGES.some((edge) => {
    const levels = Array.from(
      { length: 17 },
      (_, i) => waterAt(domain, cell, inside(onEdge(edge, i / 16))).level,
    );
    const changes = levels.slice(1).map((level, i) => Math.abs(level - levels[i]));
    const most = Math.max(...changes);
    return most > BORE_JUMP * probes[0].depth && 2 * most > changes.reduce((a, b) => a + b);
  });
}

/** The means over a part of a cell, which is quartered where the levels at its corners differ. */
function meansAcrossJump(
  domain: Domain,
  cell: number,
  corners = CORNERS,
  quarterings = JUMP_QUARTERINGS,
): number[] {
  const mix = (...places: Barycentric[]): Barycentric => {
    const mean = (i: number) =>
      places.reduce((total, place) => total + place[i], 0) / places.length;
    return [mean(0), mean(1), mean(2)];
  };
  const centre = waterAt(domain, cell, mix(...corners));
  const levels = corners.map((place) => waterAt(domain, cell, place).level);
  const bend = Math.abs((levels[0] + levels[1] + levels[2]) / 3 - centre.level);
  if (quarterings === 0 || bend < 1e-4 * centre.depth + LEVEL_TOLERANCE)
    return conserved([centre]).flat();
  const middles = EDGES.map((edge) => mix(corners[edge], corners[(edge + 1) % 3]));
  const parts = [middles, ...EDGES.map((j) => [corners[j], middles[j], middles[(j + 2) % 3]])];
  const means = parts.map((part) => meansAcrossJump(domain, cell, part, quarterings - 1));
  return [0, 1, 2].map((i) => means.reduce((total, mean) => total + mean[i], 0) / 4);
}

/** Projects the initial water in L². Cells that a shoreline crosses get their means. */
export function writeInitialState(domain: Domain): void {
  const { store, blocks } = domain;
  const { record, element } = store.layout;
  const rule = triangleRule(2 * element.degree + 2);
  const places = [...CORNERS, ...rule.points];
  const basis = rule.points.map((place) => element.interpolate(place));
  const projection = element.weights.map((weight, q) =>
    rule.weights.map((ruleWeight, i) => (ruleWeight * basis[i][q]) / weight),
  );
  const atCorners = CORNERS.map((place) => element.interpolate(place));

  // Stored water of the same degree comes back as it was, which a projection of h·u would not give.
  const wetState = (cell: number, probes: InitialWater[]) =>
    domain.model.start?.nodesPerCell === element.points.length
      ? conserved(element.points.map((place) => waterAt(domain, cell, place)))
      : conserved(probes.slice(3)).map((values) => projection.map((row) => weighted(row, values)));

  blocks.slotOf.forEach((slot, cell) => {
    const probes = places.map((place) => waterAt(domain, cell, place));
    const wet =
      (probes.every(({ depth }) => depth > 0) && coversVertices(probes)) ||
      isStoredWet(domain, cell);
    let state = wet
      ? wetState(cell, probes)
      : shorelineMeans(domain, cell, probes, places).map((mean) => element.weights.map(() => mean));
    const misses = atCorners.map((row, i) => Math.abs(weighted(row, state[0]) - probes[i].depth));
    const miss = wet ? Math.max(...misses) / probes[0].depth : 0;
    if (miss > BORE_JUMP && !domain.model.start && holdsJump(domain, cell, probes)) {
      const means = meansAcrossJump(domain, cell);
      state = means.map((mean) => element.weights.map(() => mean));
      store.setMask(slot, record.shore, true);
    } else store.setMask(slot, record.shore, !wet);
    record.start.forEach((fields, part) => {
      fields.forEach((field, q) => store.set(slot, field, state[part][q]));
    });
  });
}

/** A stored quadratic is whole if it is wet at its nodes and points, whatever it does between them. */
function isStoredWet(domain: Domain, cell: number): boolean {
  const { points, nodes } = domain.store.layout.element;
  if (domain.model.start?.nodesPerCell !== points.length) return false;
  return [...nodes, ...points].every((place) => waterAt(domain, cell, place).depth > 0);
}

/** The probes lie a hair inside the vertices, and a shoreline may pass between. */
function coversVertices(probes: InitialWater[]): boolean {
  const centre = (probes[0].depth + probes[1].depth + probes[2].depth) / 3;
  return EDGES.every((vertex) => probes[vertex].depth > HAIR * centre);
}

/** Holds the initial water outside each open edge, until a boundary writes its own. */
export function writeFarField(domain: Domain): void {
  const { store, datum } = domain;
  const { record, element, features } = store.layout;
  for (const [halfEdge, slot] of domain.ghostOf) {
    const cell = Math.floor(halfEdge / 3);
    const outside = (along: number) => {
      const place = onEdge(halfEdge % 3, along);
      const water = waterAt(domain, cell, inside(place));
      // Back out to the edge, along the surface's own slope.
      const level = 2 * water.level - waterAt(domain, cell, inside(inside(place))).level;
      const signed = level - bedAt(domain, cell, place);
      return { ...water, signed, depth: water.depth > 0 ? Math.max(0, signed) : 0 };
    };
    const points = element.edgePoints.map((along) => outside(1 - along));
    const depths = Float64Array.from(points, ({ depth }) => depth);
    correctWetPart(depths, element.edgeWeights, outside(1).signed, outside(0).signed);
    points.forEach(({ u, v }, e) => {
      for (const trace of record.edge.traces) {
        [depths[e], u, v].forEach((value, part) => store.set(slot, trace[part][e], value));
      }
    });
    const { depth, u, v } = outside(1 / 2);
    store.set(slot, record.level, bedAt(domain, cell, onEdge(halfEdge % 3, 1 / 2)) + depth - datum);
    if (element.degree > 0) store.set(slot, record.foot, store.get(slot, record.level));
    store.set(slot, record.signal, Math.hypot(u, v) + Math.sqrt(features.gravity * depth));
    store.set(slot, record.edge.budget, Infinity);
    store.set(slot, record.exchangeTime, Infinity);
    for (const field of record.heldFlux) store.set(slot, field, NaN);
    if (features.limiters && element.degree > 0) {
      store.singles.set([u * depth, v * depth], store.pairIndex(slot, record.discharge));
      store.singles.set([NaN, NaN], store.pairIndex(slot, record.levelSlope));
    }
  }
}
