/** UGRID netCDF, with values on the faces, in the form that QGIS (MDAL) reads. */
import { version } from '../../../package.json';
import type { Sink } from '../../formats/atomic-file';
import { parseCrs } from '../../formats/crs/crs';
import { FOOT } from '../../formats/units';
import { planCode, wktOf } from '../../formats/write/crs';
import { writeNetcdf, type Attributes, type NetcdfVariable } from '../../formats/write/netcdf';
import { cellCount } from '../../mesh/mesh';
import type { Job } from './job';
import { cellMaxima, cellMeans, MESH_VARIABLES, nodeMeans } from './mesh-values';
import { isEnvelope, VARIABLES, type Variable } from './variables';

const [NODES, FACES, CORNERS] = ['mesh2d_nNodes', 'mesh2d_nFaces', 'mesh2d_nMax_face_nodes'];
const CRS_VARIABLE = 'projected_coordinate_system';
const FILL = -9999;
/** QGIS needs a date. A run without one counts from this. */
const NO_DATE = '1970-01-01 00:00:00';

/** QGIS pairs the components of a vector by their long names. */
const IN_TIME = {
  depth: ['water depth', 'sea_floor_depth_below_sea_surface'],
  level: ['water level', 'water_surface_height_above_reference_datum'],
  u: ['velocity, x-component', 'sea_water_x_velocity'],
  v: ['velocity, y-component', 'sea_water_y_velocity'],
};
type InTime = keyof typeof IN_TIME;

const cfUnit = (unit: string) => unit.normalize('NFKC').replace('/s', ' s-1') || '1';

function meshVariables(job: Job, bed: Float64Array, onMesh: Attributes): NetcdfVariable[] {
  const { x, y, triangles } = job.placedMesh();
  const { metres } = job;
  const units = { 1: 'm', [FOOT]: 'ft' }[metres] ?? `${metres} m`;
  const onNodes = (axis: string, values: Float64Array, attributes: Attributes): NetcdfVariable => ({
    name: `mesh2d_node_${axis}`,
    type: 'double',
    dimensions: [NODES],
    attributes,
    values,
  });
  return [
    container('mesh2d', {
      cf_role: 'mesh_topology',
      topology_dimension: 2,
      node_coordinates: 'mesh2d_node_x mesh2d_node_y',
      node_dimension: NODES,
      face_node_connectivity: 'mesh2d_face_nodes',
      face_dimension: FACES,
    }),
    onNodes('x', x, { standard_name: 'projection_x_coordinate', units }),
    onNodes('y', y, { standard_name: 'projection_y_coordinate', units }),
    onNodes('z', bed, {
      standard_name: 'altitude',
      long_name: 'bed',
      units: 'm',
      location: 'node',
      ...onMesh,
    }),
    {
      name: 'mesh2d_face_nodes',
      type: 'int',
      dimensions: [FACES, CORNERS],
      attributes: { cf_role: 'face_node_connectivity', start_index: 0 },
      values: triangles,
    },
  ];
}

/** A variable that is there only for its attributes. */
function container(name: string, attributes: Attributes): NetcdfVariable {
  return { name, type: 'int', dimensions: [], attributes, values: [0] };
}

export async function exportUgrid(job: Job, sink: Sink): Promise<void> {
  const { run } = job;
  const { crs } = run.manifest;
  const chosen = job.variables(MESH_VARIABLES, MESH_VARIABLES);
  const inTime = chosen.filter((name) => !isEnvelope(name)) as InTime[];
  if (inTime.length === 0) job.forbidTimes();
  const frames = inTime.length > 0 ? job.chosenFrames() : [];

  const onMesh = { mesh: 'mesh2d', grid_mapping: crs && CRS_VARIABLE };
  const onFaces = (name: Variable, attributes: Attributes, values?: Float64Array) => {
    const double = name === 'level' || name === 'maxLevel';
    return {
      name,
      type: double ? 'double' : 'float',
      dimensions: values ? [FACES] : ['time', FACES],
      attributes: {
        ...attributes,
        units: cfUnit(VARIABLES[name].unit),
        location: 'face',
        ...onMesh,
        _FillValue: (double ? Float64Array : Float32Array).of(FILL),
      },
      values,
    } satisfies NetcdfVariable;
  };

  const bed = nodeMeans(job, job.layer('bed', await run.frame(0)));
  const variables = meshVariables(job, bed, onMesh);
  if (crs) {
    const epsg = planCode(crs);
    // A compound CRS may have its heights in feet, and these are in metres.
    const plan = (epsg !== crs.epsg && parseCrs(`EPSG:${epsg}`)) || crs;
    const wkt = wktOf(plan);
    variables.push(container(CRS_VARIABLE, { name: plan.name, epsg, wkt, crs_wkt: wkt }));
  }
  for (const name of chosen.filter(isEnvelope)) {
    const layer = await job.envelope(name);
    const within = layer.unit.symbol === 's' ? 'Of the whole cell' : 'The greatest in the cell';
    const comment = `${within}, over the first ${layer.time} s`;
    const attributes = { long_name: layer.label.toLowerCase().replace('×', 'x'), comment };
    variables.push(onFaces(name, attributes, cellMaxima(job, layer)));
    await job.step();
  }
  const [start, fraction = '0'] = (job.dateText() ?? NO_DATE).split('.');
  if (frames.length > 0) {
    const zone = job.datesAreUtc ? 'UTC' : "The project's own clock";
    const attributes = {
      standard_name: 'time',
      units: `seconds since ${start}`,
      comment: job.date() ? zone : 'Elapsed time: the run has no date',
    };
    variables.push(
      { name: 'time', type: 'double', dimensions: ['time'], attributes },
      ...inTime.map((name) =>
        onFaces(name, { long_name: IN_TIME[name][0], standard_name: IN_TIME[name][1] }),
      ),
    );
  }

  async function* records() {
    for await (const frame of job.frames(frames)) {
      const means = cellMeans(job, frame);
      yield [[frame.time + Number(`0.${fraction}`)], ...inTime.map((name) => means[name])];
    }
  }
  const dimensions = {
    ...(frames.length > 0 && { time: 0 }),
    [NODES]: run.mesh.x.length,
    [FACES]: cellCount(run.mesh),
    [CORNERS]: 3,
  };
  const attributes = {
    Conventions: 'CF-1.8 UGRID-1.0',
    title: job.title,
    source: `Freshet ${version}`,
    run_status: job.standing.brief,
  };
  await writeNetcdf(sink, { dimensions, attributes, variables }, records());
}
