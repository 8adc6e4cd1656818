/** Writes classic netCDF with 64-bit offsets, a record at a time. */
import type { Sink } from '../atomic-file';
import { bigEndian, bigIntegers, type Numbers } from './bytes';

const TYPES = {
  int: { code: 4, array: Int32Array },
  float: { code: 5, array: Float32Array },
  double: { code: 6, array: Float64Array },
};
const [CHAR, DIMENSIONS, VARIABLES, ATTRIBUTES] = [2, 10, 11, 12];

/** A number is a 32-bit integer. */
export type Attributes = Record<string, string | number | Numbers | undefined>;

export interface NetcdfVariable {
  name: string;
  type: keyof typeof TYPES;
  dimensions: string[];
  attributes: Attributes;
  /** Absent if its first dimension is that of the records. */
  values?: ArrayLike<number>;
}

export interface Netcdf {
  /** The dimension of the records has the length 0. */
  dimensions: Record<string, number>;
  attributes: Attributes;
  variables: NetcdfVariable[];
}

function encodeText(text: string): Buffer[] {
  const bytes = Buffer.from(text);
  return [bigIntegers(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)];
}

function encodeList(tag: number, items: Buffer[][]): Buffer[] {
  return [bigIntegers(items.length > 0 ? tag : 0, items.length), ...items.flat()];
}

function encodeAttributes(attributes: Attributes): Buffer[] {
  const items = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string')
      return [[...encodeText(name), bigIntegers(CHAR), ...encodeText(value)]];
    const numbers = typeof value === 'number' ? Int32Array.of(value) : value;
    const { code } = Object.values(TYPES).find(({ array }) => numbers instanceof array)!;
    return [[...encodeText(name), bigIntegers(code, numbers.length), bigEndian(numbers)]];
  });
  return encodeList(ATTRIBUTES, items);
}

/** The variables' data follow one another from `begin`. */
function encodeHeader({ dimensions, attributes, variables }: Netcdf, begin: number): Buffer {
  const names = Object.keys(dimensions);
  const described = variables.map((variable) => {
    const { code, array } = TYPES[variable.type];
    const bytes = variable.dimensions.reduce(
      (product, name) => product * (dimensions[name] || 1),
      array.BYTES_PER_ELEMENT,
    );
    const offset = Buffer.alloc(8);
    offset.writeBigInt64BE(BigInt(begin));
    begin += bytes;
    return [
      ...encodeText(variable.name),
      bigIntegers(variable.dimensions.length, ...variable.dimensions.map((d) => names.indexOf(d))),
      ...encodeAttributes(variable.attributes),
      bigIntegers(code, bytes),
      offset,
    ];
  });
  return Buffer.concat([
    Buffer.from('CDF\x02\0\0\0\0'),
    ...encodeList(
      DIMENSIONS,
      names.map((name) => [...encodeText(name), bigIntegers(dimensions[name])]),
    ),
    ...encodeAttributes(attributes),
    ...encodeList(VARIABLES, described),
  ]);
}

/** NaN becomes the variable's `_FillValue`. */
function encodeValues({ type, attributes }: NetcdfVariable, values: ArrayLike<number>): Buffer {
  const typed = new TYPES[type].array(values);
  const fill = (attributes._FillValue as Numbers | undefined)?.[0] ?? NaN;
  for (let i = 0; i < typed.length; i++) if (Number.isNaN(typed[i])) typed[i] = fill;
  return bigEndian(typed);
}

/** @param records Each has the values of the variables that have none of their own, in order. */
export async function writeNetcdf(
  sink: Sink,
  file: Netcdf,
  records: AsyncIterable<ArrayLike<number>[]>,
): Promise<void> {
  const fixed = file.variables.filter(({ values }) => values);
  const growing = file.variables.filter(({ values }) => !values);
  const ordered = { ...file, variables: [...fixed, ...growing] };
  await sink.write(encodeHeader(ordered, encodeHeader(ordered, 0).length));
  for (const variable of fixed) await sink.write(encodeValues(variable, variable.values!));
  let count = 0;
  for await (const record of records) {
    for (const [i, variable] of growing.entries())
      await sink.write(encodeValues(variable, record[i]));
    count++;
  }
  await sink.write(bigIntegers(count), 4);
}
