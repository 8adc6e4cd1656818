import { InputError } from '../../input-error';

export type Point = readonly [number, number];
export type Line = readonly Point[];

/** Words a point of the request for a message, in the project's coordinates. */
export type Describe = (x: number, y: number) => string;

/** The first ring is the outer one. Rings may run either way, and may repeat their first point. */
export interface Polygon {
  rings: readonly Line[];
}

export interface Circle {
  circle: Point;
  radius: number;
}

export type Shape = Polygon | Circle;

/** The union of its shapes. */
export type Area = readonly Shape[];

export interface Refinement {
  area: Area;
  size: number;
}

/** `mesh.generate` of a project, with its files read. Lengths are in metres. */
export interface MeshRequest {
  outline: Area;
  /** The typical length of an edge. */
  size: number;
  holes?: readonly Area[];
  /** An entry may hold several lines, as a file does. */
  breaklines?: readonly (readonly Line[])[];
  refine?: readonly Refinement[];
  /** How much longer an edge is for each metre from a refinement area. */
  grading?: number;
  /** How far lines may be moved, to merge points and drop detail. */
  tolerance?: number;
  maxCells?: number;
}

/** Neighbouring cells then differ in size by about a fifth. */
export const DEFAULT_GRADING = 0.2;

/** A run of this many cells needs some 20 GB: beyond it, a size is likely to be a slip of units. */
export const DEFAULT_MAX_CELLS = 20_000_000;

/** A fault at a key of the request, which `generateMesh` reports as one of the project file. */
export class RequestFault extends Error {
  constructor(
    readonly key: string,
    readonly problem: string,
    readonly remedy: string,
    readonly position?: Point,
  ) {
    super(problem);
  }

  inFile(file: string, metres: number): InputError {
    const { key, problem, remedy } = this;
    const position = this.position?.map((value) => value / metres) as [number, number] | undefined;
    return new InputError({ file, place: `mesh.generate.${key}`, problem, remedy, position });
  }
}
