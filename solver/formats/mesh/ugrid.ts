/** Two-dimensional meshes in netCDF, after the UGRID 1.0 conventions. */
import { InputError } from '../../input-error';
import { crsFromEpsg, parseCrs, WGS84, type Crs } from '../crs/crs';
import { range } from '../extent';
import { damaged } from '../files';
import { withNetcdf, type Netcdf, type Variable } from '../netcdf';
import { findUnit } from '../units';
import { cellsFromTable, type MeshValues, type SourceMesh } from './source-mesh';

/** netCDF fills what was never written with 9.97e36, or with -2147483647 for integers. */
const isDefaultFill = (value: number) => Math.abs(value) > 1e30 || value === -2147483647;

const BED_STANDARD_NAME = /^(altitude|(surface|bedrock)_altitude|sea_floor_depth.*)$/;
const BED_NAME = /(^|_)(z|bl|zb|elevation|bathymetry|depth|bed(_?(level|elevation))?|bottom)$/i;

const text = (variable: Variable, key: string) => String(variable.attribute(key) ?? '');

function unpack(variable: Variable): Float64Array {
  const missing = [variable.attribute('_FillValue'), variable.attribute('missing_value')];
  const scale = Number(variable.attribute('scale_factor') ?? 1);
  const offset = Number(variable.attribute('add_offset') ?? 0);
  return variable
    .read()
    .map((value) =>
      missing.includes(value) || isDefaultFill(value) ? NaN : value * scale + offset,
    );
}

function isDepth(bed: Variable): boolean {
  const positive = text(bed, 'positive').toLowerCase();
  if (positive) return positive === 'down';
  const standard = text(bed, 'standard_name');
  return standard ? standard.includes('depth') : /depth$/i.test(bed.name);
}

/** UGRID leaves the order of the coordinates open, and CF tells them apart in any of three ways. */
const isNorthing = (axis: Variable) =>
  /latitude|projection_y/.test(text(axis, 'standard_name')) ||
  /^degrees?_?n(orth)?$/i.test(text(axis, 'units')) ||
  text(axis, 'axis') === 'Y';

function findCrs({ variables }: Netcdf, x: Variable): Crs | undefined {
  const mapping = text(x, 'grid_mapping');
  const named = variables.filter(({ name }) => name === mapping);
  for (const variable of [...named, ...variables.filter(({ shape }) => shape.length === 0)]) {
    const crs =
      crsFromEpsg(Number(variable.attribute('epsg'))) ??
      ['crs_wkt', 'spatial_ref', 'wkt', 'EPSG_code', 'epsg_code', 'proj4_params']
        .map((key) => parseCrs(text(variable, key)))
        .find(Boolean);
    if (crs) return crs;
  }
  const degrees = /^degree/i.test(text(x, 'units')) || text(x, 'standard_name') === 'longitude';
  return degrees ? WGS84 : undefined;
}

function readTopology(file: string, netcdf: Netcdf, topology: Variable): SourceMesh {
  const { variables } = netcdf;
  const place = `variable ${topology.name}`;
  const linked = (key: string, index: number, rank: number) => {
    const name = text(topology, key).split(/\s+/)[index];
    const found = variables.find((variable) => variable.name === name);
    if (found?.shape.length === rank) return found;
    throw damaged(file, `Its ${key} names no variable of the right shape.`, place);
  };
  const axes = [linked('node_coordinates', 0, 1), linked('node_coordinates', 1, 1)];
  if (isNorthing(axes[0])) axes.reverse();
  const [x, y] = axes.map(unpack);
  if (x.length !== y.length) throw damaged(file, 'Its x and y differ in length.', place);

  const connectivity = linked('face_node_connectivity', 0, 2);
  const table = unpack(connectivity);
  const [first, second] = connectivity.shape;
  const faceCount = netcdf.dimension(text(topology, 'face_dimension'));
  const transposed = faceCount === second && faceCount !== first;
  const [rows, width] = transposed ? [second, first] : [first, second];
  const stated = connectivity.attribute('start_index');
  // The convention's default is 0, but an index as high as the count of nodes can only be from 1.
  const start = Number(stated ?? (range(table)?.[1] === x.length ? 1 : 0));
  const cells = cellsFromTable(
    file,
    { rows, width, nodes: x.length },
    (row, column) => table[transposed ? column * rows + row : row * width + column] - start,
  );

  const geometry = ['node', 'face'].flatMap((on) =>
    text(topology, `${on}_coordinates`).split(/\s+/),
  );
  const location = (variable: Variable) =>
    text(variable, 'location') || (variable.shape[0] === x.length ? 'node' : 'face');
  const own = variables.filter(
    (variable) =>
      ['', topology.name].includes(text(variable, 'mesh')) &&
      !axes.includes(variable) &&
      text(variable, 'CLASS') !== 'DIMENSION_SCALE',
  );
  const fields = own.filter(
    (variable) =>
      variable.shape.length === 1 &&
      variable.shape[0] === { node: x.length, face: rows }[location(variable)],
  );
  const read = (variable: Variable): MeshValues => {
    const values = unpack(variable);
    if (location(variable) === 'node') return { on: 'nodes', values };
    return { on: 'cells', values: Float64Array.from(cells.cellIds, (row) => values[row]) };
  };
  const values = new Map(fields.map((variable) => [variable.name, read(variable)]));
  const beds = fields.filter(
    (variable) =>
      (BED_STANDARD_NAME.test(text(variable, 'standard_name')) || BED_NAME.test(variable.name)) &&
      !/water|surface_height/i.test(variable.name + text(variable, 'standard_name')) &&
      range(values.get(variable.name)?.values ?? []),
  );
  const bedVariable = beds.find((variable) => location(variable) === 'node') ?? beds.at(0);
  const stored = bedVariable && values.get(bedVariable.name);
  const down = bedVariable !== undefined && isDepth(bedVariable);
  for (const name of geometry) values.delete(name);
  const results = own.filter(
    (v) => v.shape.length > 1 && v.attribute('location') && !v.attribute('cf_role'),
  );

  return {
    name: topology.name,
    x,
    y,
    ...cells,
    bed: stored && (down ? { ...stored, values: stored.values.map((depth) => -depth) } : stored),
    fromDepths: down,
    variables: values,
    materials: [],
    lines: [],
    crs: findCrs(netcdf, axes[0]),
    metres: findUnit(text(axes[0], 'units'), 'length')?.factor,
    heightMetres: bedVariable && findUnit(text(bedVariable, 'units'), 'length')?.factor,
    skipped: [
      ...(results.length > 0 ? [`${results.length} variables that vary in time or by layer`] : []),
      ...(cells.cellIds.length < rows
        ? [`${rows - cells.cellIds.length} faces with under 3 nodes`]
        : []),
      ...variables
        .filter((variable) => variable.attribute('topology_dimension') === 1)
        .map(({ name }) => `the one-dimensional network ${name}`),
    ],
    details: {
      netcdf_format: netcdf.format,
      topology: topology.name,
      start_index: start,
      connectivity_type: connectivity.type,
      z_variable: bedVariable?.name ?? null,
      z_location: bedVariable ? location(bedVariable) : null,
      z_range: stored ? range(stored.values) : null,
      z_positive: down ? 'down' : 'up',
      z_missing: stored?.values.filter(Number.isNaN).length ?? null,
    },
  };
}

export function readUgrid(file: string): Promise<SourceMesh[]> {
  return withNetcdf(file, (netcdf) => {
    const topologies = netcdf.variables.filter((v) => v.attribute('face_node_connectivity'));
    if (topologies.length > 0) return topologies.map((mesh) => readTopology(file, netcdf, mesh));
    throw new InputError({
      file,
      problem: 'It holds no two-dimensional UGRID mesh.',
      remedy: 'Export the mesh as UGRID, or convert a regular grid to GeoTIFF.',
    });
  });
}
