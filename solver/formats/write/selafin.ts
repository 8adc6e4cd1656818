/** Writes Selafin as TELEMAC does, big-endian and in double precision, a time step at a time. */
import { nextHalfEdge, type TriangleMesh } from '../../mesh/mesh';
import type { Sink } from '../atomic-file';
import { bigEndian, bigIntegers } from './bytes';

export interface SelafinHeader {
  title: string;
  variables: { name: string; unit: string }[];
  mesh: TriangleMesh;
  /** Year, month, day, hour, minute and second of time zero. */
  date?: number[];
  /** GDAL reads it from the second parameter, which TELEMAC leaves unused. */
  epsg?: number;
}

function record(bytes: Buffer): Buffer {
  const length = bigIntegers(bytes.length);
  return Buffer.concat([length, bytes, length]);
}

function ascii(text: string, length: number): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return plain
    .replace(/[^ -~]/gu, '?')
    .slice(0, length)
    .padEnd(length);
}

/** TELEMAC's numbers along the outline: each loop from its south-west node, the water to the left. */
function boundaryNumbers({ x, y, triangles, twins }: TriangleMesh): Int32Array {
  const onward = new Map<number, number>();
  triangles.forEach((from, edge) => {
    const periodic = twins[edge] >= 0 && triangles[nextHalfEdge(twins[edge])] !== from;
    if (twins[edge] < 0 || periodic) onward.set(from, triangles[nextHalfEdge(edge)]);
  });
  const numbers = new Int32Array(x.length);
  let count = 0;
  for (const start of [...onward.keys()].sort((a, b) => x[a] + y[a] - x[b] - y[b] || y[a] - y[b])) {
    for (let node = start; numbers[node] === 0; node = onward.get(node)!) numbers[node] = ++count;
  }
  return numbers;
}

export async function writeSelafin(
  sink: Sink,
  { title, variables, mesh, date, epsg = 0 }: SelafinHeader,
  steps: AsyncIterable<{ time: number; values: Float64Array[] }>,
): Promise<void> {
  const header = [
    Buffer.from(`${ascii(title, 72)}SERAFIND`),
    bigIntegers(variables.length, 0),
    ...variables.map(({ name, unit }) => Buffer.from(ascii(name, 16) + ascii(unit, 16))),
    bigIntegers(1, epsg, 0, 0, 0, 0, 0, 0, 0, date ? 1 : 0),
    ...(date ? [bigIntegers(...date)] : []),
    bigIntegers(mesh.triangles.length / 3, mesh.x.length, 3, 1),
    ...[mesh.triangles.map((node) => node + 1), boundaryNumbers(mesh), mesh.x, mesh.y].map(
      bigEndian,
    ),
  ];
  for (const bytes of header) await sink.write(record(bytes));
  for await (const { time, values } of steps) {
    for (const array of [Float64Array.of(time), ...values])
      await sink.write(record(bigEndian(array)));
  }
}
