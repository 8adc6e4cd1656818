import type { Crs } from '../formats/crs/crs';
import { meshBounds } from '../mesh/locate';
import type { Boundary, Model } from '../model/model';
import type { TriangleMesh } from '../mesh/mesh';
import { buildBoundaries } from './boundaries';
import { BuildContext } from './context';
import { buildFlowLines, checkFlowNames } from './flows';
import { buildCoriolis, buildLosses, buildRain, buildSources } from './forcing';
import { buildFriction } from './friction';
import { buildGauges, checkGaugeNames } from './gauges';
import { inMetres } from './in-metres';
import { buildInitial } from './initial';
import type { InputRecord } from './input-files';
import { UNKEPT } from './kept-steps';
import type { LoadedProject } from './load';
import { warnOfClosedSides } from './mesh-file';
import { buildMesh } from './mesh-source';
import type { Project } from './schema';
import { buildSettings } from './settings';
import { buildBed } from './terrain';
import { buildTime } from './time';
import { buildTransfers } from './transfers';
import { buildWeirs } from './weirs';
import { buildWind } from './wind';

export interface BuiltModel {
  model: Model;
  /** Those of loading the project, too. */
  warnings: string[];
  inputs: InputRecord[];
  /** The project's CRS. The model's coordinates are its coordinates times `crs.metres`. */
  crs?: Crs;
  /** The date of time zero in ISO 8601, with a Z if its zone is known. */
  startDate?: string;
}

/** What only the fast method models, and so only on triangles. */
async function buildProcesses(
  project: Project,
  mesh: TriangleMesh,
  bed: Float64Array,
  boundaries: Boundary[],
  context: BuildContext,
): Promise<Partial<Model>> {
  const weirs = await buildWeirs(project, mesh, bed, context);
  return {
    rain: await buildRain(project, mesh, context),
    losses: await buildLosses(project, mesh, context),
    sources: await buildSources(project, mesh, context),
    structures: [...weirs, ...(await buildTransfers(project, { mesh, bed, weirs, context }))],
    coriolis: buildCoriolis(project, context),
    wind: await buildWind(project, context),
    flowLines: await buildFlowLines(project, mesh, boundaries, context),
  };
}

/**
 * Reads the project's files and resolves its layers. `kept` serves one project, as it is edited.
 *
 * @throws InputError with every problem that was found.
 */
export async function buildModel(
  { path, project: given, warnings }: LoadedProject,
  kept = UNKEPT,
): Promise<BuiltModel> {
  const context = new BuildContext(path, given);
  context.frame.setCrs(given.crs);
  context.clock.set(given.time);
  context.meshKeys = given.mesh;
  const project = inMetres(given, context.frame.metres);
  const solver = buildSettings(project, context);
  const time = buildTime(project, context);
  checkGaugeNames(project, context);
  checkFlowNames(project, context);

  const sourced = await context.attempt(() =>
    kept.take({ given: { crs: project.crs, mesh: project.mesh } }, context, (keys) =>
      buildMesh(keys, context),
    ),
  );
  if (!sourced) throw context.failure();
  sourced.warnOfUse?.(project, context);
  const { mesh } = sourced;
  context.builtMesh = sourced;
  await context.frame.setMeshBox(meshBounds(mesh));
  const bed = await kept.take(
    { base: sourced, given: { terrain: project.terrain } },
    context,
    (keys) => buildBed(keys, sourced, context),
  );
  const friction = await buildFriction(project, mesh, context);
  const water = await buildInitial(project, mesh, bed, context);
  const boundaries = await buildBoundaries(project, { mesh, bed, ...friction }, context);
  warnOfClosedSides(sourced, boundaries, context);
  const processes =
    mesh.kind === 'triangles' &&
    (await buildProcesses(project, mesh, bed.nodes, boundaries, context));
  const gauges = buildGauges(project, mesh, context);
  context.finish();

  return {
    model: {
      mesh,
      bed,
      ...friction,
      ...water,
      boundaries,
      ...processes,
      gauges,
      time,
      solver,
      wetDepth: given.envelopes?.wetDepth,
    },
    warnings: [...warnings, ...context.warnings],
    inputs: context.files.records,
    crs: context.frame.crs,
    startDate: context.clock.startDate,
  };
}
