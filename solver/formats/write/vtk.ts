/** VTK's unstructured grids: XML (`.vtu`), legacy (`.vtk`), and ParaView's time series (`.pvd`). */
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import type { Sink } from '../atomic-file';
import { bigEndian, littleEndian, type Numbers } from './bytes';
import { escapeMarkup } from './markup';

export const VTK_CELL = { line: 3, triangle: 5, quadraticTriangle: 22 };

/** Cells of one type. */
export interface VtkGrid {
  /** x, y and z of each. */
  points: Float64Array;
  /** The points of each cell in turn. */
  connectivity: Int32Array;
  pointsPerCell: number;
  cellType: number;
  /** One line of our own words, which heads each file. */
  title: string;
}

/** By name: one value a point, or three. */
export type PointData = Record<string, Numbers>;

export type VtkWriter = (sink: Sink, time: number, data: PointData) => Promise<void>;

/** A comment, since meshio cannot read an array of text. */
const prologue = (title: string) => `<?xml version="1.0"?>\n<!-- ${title} -->\n`;

async function dataArray(name: string, values: Numbers | Uint8Array, components = 1) {
  const type = values instanceof Uint8Array ? 'UInt8' : values.constructor.name.slice(0, -5);
  const packed = await promisify(deflate)(littleEndian(values), { level: 3 });
  const sizes = Uint32Array.of(1, values.byteLength, values.byteLength, packed.length);
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  return (
    `<DataArray type="${type}" Name="${name}"${shape} format="binary">` +
    `${littleEndian(sizes).toString('base64')}${packed.toString('base64')}</DataArray>\n`
  );
}

/** Encodes the grid once, for any number of files. */
export async function xmlWriter(grid: VtkGrid): Promise<VtkWriter> {
  const { points, connectivity, pointsPerCell, cellType } = grid;
  const count = points.length / 3;
  const cells = connectivity.length / pointsPerCell;
  const geometry = [
    `<Points>\n${await dataArray('Points', points, 3)}</Points>\n<Cells>\n`,
    await dataArray('connectivity', connectivity),
    await dataArray(
      'offsets',
      new Int32Array(cells).map((_, cell) => (cell + 1) * pointsPerCell),
    ),
    await dataArray('types', new Uint8Array(cells).fill(cellType)),
    '</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n',
  ].map((text) => Buffer.from(text));
  return async (sink, time, data) => {
    await sink.write(
      `${prologue(grid.title)}<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" ` +
        'compressor="vtkZLibDataCompressor">\n<UnstructuredGrid>\n<FieldData>\n' +
        `<DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray>\n` +
        `</FieldData>\n<Piece NumberOfPoints="${count}" NumberOfCells="${cells}">\n` +
        `<PointData Scalars="${Object.keys(data)[0]}">\n`,
    );
    for (const [name, values] of Object.entries(data))
      await sink.write(await dataArray(name, values, values.length / count));
    await sink.write('</PointData>\n');
    for (const bytes of geometry) await sink.write(bytes);
  };
}

export function legacyWriter(grid: VtkGrid): VtkWriter {
  const { points, connectivity, pointsPerCell, cellType } = grid;
  const count = points.length / 3;
  const cells = connectivity.length / pointsPerCell;
  const width = pointsPerCell + 1;
  return async (sink, time, data) => {
    const block = async (heading: string, values: Numbers) => {
      for (const part of [`${heading}\n`, bigEndian(values), '\n']) await sink.write(part);
    };
    const lists = new Int32Array(cells * width).map((_, i) =>
      i % width === 0 ? pointsPerCell : connectivity[i - Math.ceil(i / width)],
    );
    await sink.write(
      `# vtk DataFile Version 4.2\n${grid.title}\nBINARY\nDATASET UNSTRUCTURED_GRID\n`,
    );
    await block('FIELD FieldData 1\nTIME 1 1 double', Float64Array.of(time));
    await block(`POINTS ${count} double`, points);
    await block(`CELLS ${cells} ${lists.length}`, lists);
    await block(`CELL_TYPES ${cells}`, new Int32Array(cells).fill(cellType));
    await sink.write(`POINT_DATA ${count}\nFIELD FieldData ${Object.keys(data).length}\n`);
    for (const [name, values] of Object.entries(data)) {
      const type = values instanceof Float64Array ? 'double' : 'float';
      await block(`${name} ${values.length / count} ${count} ${type}`, values);
    }
  };
}

export function collection(title: string, steps: { time: number; file: string }[]): string {
  const rows = steps.map(
    ({ time, file }) => `<DataSet timestep="${time}" file="${escapeMarkup(file)}"/>\n`,
  );
  return `${prologue(title)}<VTKFile type="Collection" version="0.1">\n<Collection>\n${rows.join('')}</Collection>\n</VTKFile>\n`;
}
