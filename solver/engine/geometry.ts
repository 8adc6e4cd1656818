import { nextHalfEdge, triangleArea, type TriangleMesh } from '../mesh/mesh';
import { viscousPenalty } from '../physics/eddy-viscosity';
import { roughnessOf } from '../physics/roughness';
import { edgeLength, inradius, steppingRadii } from './blocks';
import type { Domain } from './domain';
import { EDGES } from './element';
import { PART_LENGTH, type Fans } from './fans';
import { FAN } from './layout';
import { isRidge } from './ridges';
import { LEVEL_TOLERANCE } from './thresholds';

type Offset = [number, number];

/** Of two facing half-edges, the one that stands for both, so that both get the same bits. */
function leading({ twins }: TriangleMesh, halfEdge: number): number {
  return twins[halfEdge] >= 0 ? Math.min(halfEdge, twins[halfEdge]) : halfEdge;
}

function outwardNormal(mesh: TriangleMesh, halfEdge: number): Offset {
  const shared = leading(mesh, halfEdge);
  const from = mesh.triangles[shared];
  const to = mesh.triangles[nextHalfEdge(shared)];
  const length = edgeLength(mesh, shared) * (shared === halfEdge ? 1 : -1);
  return [(mesh.y[to] - mesh.y[from]) / length, (mesh.x[from] - mesh.x[to]) / length];
}

/** From the centroid of a half-edge's cell to its midpoint. */
function toMidpoint({ x, y, triangles }: TriangleMesh, halfEdge: number): Offset {
  const a = triangles[halfEdge];
  const b = triangles[nextHalfEdge(halfEdge)];
  const c = triangles[nextHalfEdge(nextHalfEdge(halfEdge))];
  return [(x[a] - x[c] + (x[b] - x[c])) / 6, (y[a] - y[c] + (y[b] - y[c])) / 6];
}

/** From a cell's centroid to that of its neighbour, or of its mirror image on the outline. */
function toNeighbour(mesh: TriangleMesh, halfEdge: number): Offset {
  const [x, y] = toMidpoint(mesh, halfEdge);
  if (mesh.twins[halfEdge] >= 0) {
    const beyond = toMidpoint(mesh, mesh.twins[halfEdge]);
    return [x - beyond[0], y - beyond[1]];
  }
  const [nx, ny] = outwardNormal(mesh, halfEdge);
  const distance = 2 * (x * nx + y * ny);
  return [distance * nx, distance * ny];
}

function writeShape({ model, store, datum, bulges }: Domain, slot: number, cell: number): void {
  const { mesh, bed } = model;
  const { record, features } = store.layout;
  const area = triangleArea(mesh, cell);
  const heights = EDGES.map((vertex) => bed.nodes[mesh.triangles[3 * cell + vertex]]);
  const lowest = Math.min(...heights);
  store.set(slot, record.lowestBed, lowest - datum);
  for (const edge of EDGES) {
    const halfEdge = 3 * cell + edge;
    const normal = outwardNormal(mesh, halfEdge);
    store.set(slot, record.bedRise[edge], heights[edge] - lowest);
    if (bulges) store.set(slot, record.bulge[edge], bulges[halfEdge]);
    store.set(slot, record.normal[edge][0], normal[0]);
    store.set(slot, record.normal[edge][1], normal[1]);
    store.set(slot, record.lengthRatio[edge], edgeLength(mesh, leading(mesh, halfEdge)) / area);
    if (features.eddyViscosity > 0) {
      const other = Math.floor(mesh.twins[halfEdge] / 3);
      const radii = [inradius(mesh, cell), inradius(mesh, other < 0 ? cell : other)] as const;
      const penalty = viscousPenalty(store.layout.element.degree, ...radii);
      store.singles[store.shortIndex(slot, record.penalty[edge])] = penalty;
    }
  }
  // A vertex's weight falls along the normal of the edge opposite, at half its length ratio.
  const slope = [0, 1].map((axis) =>
    EDGES.reduce<number>((total, edge) => {
      const fall =
        store.get(slot, record.normal[edge][axis]) * store.get(slot, record.lengthRatio[edge]);
      return total - ((heights[(edge + 2) % 3] - lowest) * fall) / 2;
    }, 0),
  );
  if (features.friction) store.singles[store.shortIndex(slot, record.area)] = area;
  store.singles[store.shortIndex(slot, record.bedSlope)] = Math.hypot(...slope);
  if (!features.friction) return;
  const { manning, chezy, nikuradse } = roughnessOf(model, cell);
  store.set(slot, record.roughness, manning);
  if (features.chezy || features.nikuradse) store.set(slot, record.laws.manning, manning);
  if (features.chezy) store.set(slot, record.laws.chezy, chezy);
  if (features.nikuradse) store.set(slot, record.laws.nikuradse, nikuradse);
}

function writeReach({ model, store }: Domain, slot: number, cell: number): void {
  store.layout.record.reach.forEach((fields, edge) => {
    toNeighbour(model.mesh, 3 * cell + edge).forEach((offset, axis) => {
      store.singles[store.shortIndex(slot, fields[axis])] = offset;
    });
  });
}

/** Links each half-edge to the one opposite, and gives the two one ledger. */
function writeLinks({ model, store, blocks, ghostOf }: Domain): void {
  const { record, features, ledgers, ledger } = store.layout;
  const { integers } = store;
  let nextLedger = ledgers;
  blocks.cellOf.forEach((cell, slot) => {
    for (const edge of EDGES) {
      const twin = cell < 0 ? -1 : model.mesh.twins[3 * cell + edge];
      const ghost = twin < 0 ? ghostOf.get(3 * cell + edge) : undefined;
      const other = twin < 0 ? (ghost ?? slot) : blocks.slotOf[Math.floor(twin / 3)];
      const otherEdge = twin >= 0 ? twin % 3 : ghost === undefined ? edge : 0;
      integers[store.shortIndex(slot, record.link[edge])] = 4 * other + otherEdge;
      if (twin < 0) integers[store.shortIndex(slot & ~1, record.outline)] |= 1 << edge;
      if (features.ridges) {
        const ridge = twin >= 0 && isRidge(model, twin);
        store.set(slot, record.edge.criticalFlow + edge * record.edgeBytes, ridge ? 0 : Infinity);
        if (ghost !== undefined) store.set(ghost, record.edge.criticalFlow, Infinity);
        if (ridge) integers[store.shortIndex(slot & ~1, record.outline)] |= 8 << edge;
      }
      if (other <= slot) continue;
      integers[store.shortIndex(slot, record.ledger[edge])] = nextLedger;
      integers[store.shortIndex(other, record.ledger[otherEdge])] = nextLedger;
      nextLedger += ledger.bytes;
    }
  });
}

function writeFans({ store, blocks }: Domain, { parts }: Fans): void {
  const start = store.layout.fans;
  parts.forEach((entry, index) => {
    const isSequel = index % PART_LENGTH === FAN.cells;
    // Ghosts are numbered by their slots, which follow the cells'.
    const slot = entry < blocks.slotOf.length ? blocks.slotOf[entry] : entry;
    const address = isSequel ? start + entry * FAN.bytes : store.address(slot);
    store.integers[start / 4 + index] = address;
  });
}

/** Writes all that the kernels need to know of the mesh, the bed and the roughness. */
export function writeGeometry(domain: Domain, fans: Fans): void {
  const { store, blocks } = domain;
  const { record, features, element } = store.layout;
  const radii = steppingRadii(domain.model.mesh);
  blocks.cellOf.forEach((held, slot) => {
    // An empty slot is a copy of its partner that is walled in and stays dry.
    const cell = held < 0 ? blocks.cellOf[slot - 1] : held;
    writeShape(domain, slot, cell);
    store.singles[store.shortIndex(slot, record.steppingRadius)] = radii[cell];
    const pointAtFan = (field: number, vertex: number) => {
      const part = fans.firstPart[3 * cell + vertex];
      store.integers[store.shortIndex(slot, field)] = store.layout.fans + part * FAN.bytes;
    };
    const lowest = record.bedRise.findIndex((field) => store.get(slot, field) < LEVEL_TOLERANCE);
    pointAtFan(record.lowestFan, lowest);
    if (features.limiters && element.degree > 0) {
      record.fan.forEach(pointAtFan);
      writeReach(domain, slot, cell);
    }
  });
  writeLinks(domain);
  writeFans(domain, fans);
}
