import type { Boundary } from '../model/boundary';
import { arrangeBlocks, smallRadius } from './blocks';
import { findBulges } from './curved-bed';
import type { Domain, FastModel } from './domain';
import { createElement } from './element';
import { PART_LENGTH, findFans } from './fans';
import { writeGeometry } from './geometry';
import { writeFarField, writeInitialState } from './initial-state';
import { memoryLayout, type Features, type Layout } from './layout';
import { writeGround } from './processes/ground';
import { isRidge } from './ridges';
import { Store, checkSize } from './store';

const isRiver = ({ type }: Boundary) => !['wall', 'farField', 'wave'].includes(type);

function featuresOf(model: FastModel, curvedBed: boolean): Features {
  const { solver, boundaries, rain = [], sources = [], structures = [] } = model;
  const [manning, chezy, nikuradse] = [model.manning, model.chezy, model.nikuradse].map(
    (values) => values?.some((value) => value > 0) ?? false,
  );
  const friction = manning || chezy || nikuradse;
  const draws =
    structures.some(({ type }) => type !== 'weir') ||
    sources.some(({ discharge }) => discharge.values.some((value) => value < 0));
  const supply = draws || rain.length + sources.length > 0;
  return {
    gravity: solver.gravity,
    limiters: solver.limiters,
    localTimeStepping: solver.localTimeStepping && solver.timeStep === undefined,
    smallRadius: solver.degree === 1 && solver.timeStep === undefined ? smallRadius(model.mesh) : 0,
    curvedBed,
    ridges:
      solver.limiters && model.mesh.twins.some((twin, edge) => twin > edge && isRidge(model, edge)),
    friction,
    eddyViscosity: friction ? solver.eddyViscosity : 0,
    chezy,
    nikuradse,
    heldFlux: [...boundaries, ...structures].some(({ type }) =>
      ['discharge', 'free', 'weir'].includes(type),
    ),
    supply,
    draws,
    infiltration: Boolean(model.losses?.length),
    coriolis: model.coriolis ?? 0,
    wind: model.wind !== undefined,
    flowLines: Boolean(model.flowLines?.length),
  };
}

/** Both half-edges of every edge that a weir stands on. */
function weirSides({ mesh, structures = [] }: FastModel): number[] {
  return structures.flatMap((structure) =>
    structure.type === 'weir'
      ? [...structure.edges].flatMap((edge) => [edge, mesh.twins[edge]])
      : [],
  );
}

/** No limiter or shoreline then looks across a weir. */
function cutAtWeirs(model: FastModel): FastModel {
  const sides = weirSides(model);
  if (sides.length === 0) return model;
  const twins = model.mesh.twins.slice();
  for (const side of sides) twins[side] = -1;
  return { ...model, mesh: { ...model.mesh, twins } };
}

/** The slot of the ghost beyond each open edge. */
function placeGhosts(model: FastModel): Map<number, number> {
  const first = 2 * Math.ceil(model.mesh.triangles.length / 6);
  const open = model.boundaries.flatMap(({ type, edges }) => (type === 'wall' ? [] : [...edges]));
  return new Map(open.concat(weirSides(model)).map((halfEdge, index) => [halfEdge, first + index]));
}

/**
 * The ghosts where a river enters or leaves count among the cells round a vertex. Otherwise the
 * first cell on a slope would be limited as a peak, and the last would hold its sheet as a pond.
 */
function riverGhosts({ boundaries }: FastModel, ghostOf: Map<number, number>): Map<number, number> {
  const rivers = boundaries.filter(isRiver);
  return new Map(
    rivers.flatMap(({ edges }) => [...edges]).map((edge) => [edge, ghostOf.get(edge)!]),
  );
}

function plan(model: FastModel, threads: number, fans: number, curvedBed: boolean): Layout {
  const cells = model.mesh.triangles.length / 3;
  const open = placeGhosts(model).size;
  const sizes = {
    blocks: Math.ceil(cells / 2),
    ghostBlocks: Math.ceil(open / 2),
    edges: Math.floor((3 * cells) / 2) + open,
    fans,
    threads,
  };
  return memoryLayout(createElement(model.solver.degree), featuresOf(model, curvedBed), sizes);
}

/** @throws ModelRefusal if the model cannot fit in the memory */
export function checkFits(model: FastModel, threads: number, machineBytes: number): void {
  const cells = model.mesh.triangles.length / 3;
  const { bytes } = plan(model, threads, model.mesh.x.length, model.solver.degree === 2);
  checkSize(cells, model.solver.degree, bytes, machineBytes);
}

/** Lays a model out in new memory, with its initial water. */
export function setUp(model: FastModel, threads: number): Domain {
  const cut = cutAtWeirs(model);
  const ghostOf = placeGhosts(model);
  const fans = findFans(cut.mesh, riverGhosts(model, ghostOf));
  const bulges = findBulges(model);
  const layout = plan(model, threads, fans.parts.length / PART_LENGTH, bulges !== undefined);
  const domain = {
    model: cut,
    twins: model.mesh.twins,
    store: new Store(layout),
    blocks: arrangeBlocks(model.mesh),
    ghostOf,
    bulges,
    datum: model.bed.nodes.reduce((a, b) => Math.min(a, b)),
  };
  writeGeometry(domain, fans);
  writeInitialState(domain);
  writeFarField(domain);
  writeGround(domain);
  return domain;
}
