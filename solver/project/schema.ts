import { z } from 'zod';
import * as physics from './schema-physics';
import { scenario, sweep } from './schema-scenarios';
import {
  area,
  because,
  coordinates,
  crestLine,
  exactlyOne,
  field,
  lines,
  name,
  pair,
  placedFile,
  positive,
  stateFile,
} from './schema-values';
import { view } from './schema-view';

export const PROJECT_VERSION = 1;

const count = z.int().positive();
const range = coordinates(
  pair.refine(
    ([from, to]) => from < to && Number.isFinite(to - from),
    because('The range is empty.', 'Give the lower end first.'),
  ),
);

const meshKinds = {
  file: z.string().min(1).optional(),
  rectangle: z
    .strictObject({
      x: range,
      y: range,
      cells: z.tuple([count, count]),
      periodic: z.array(z.enum(['x', 'y'])).optional(),
    })
    .optional(),
  interval: z.strictObject({ x: range, cells: count, periodic: z.boolean().optional() }).optional(),
  generate: z
    .strictObject({
      outline: area,
      size: positive,
      holes: z.array(area).optional(),
      breaklines: z.array(lines).optional(),
      refine: z.array(z.strictObject({ area, size: positive })).optional(),
      grading: positive.max(0.3).optional(),
      tolerance: positive.optional(),
      maxCells: count.optional(),
    })
    .optional(),
};

const meshFileKeys = {
  ...placedFile.omit({ file: true }).shape,
  boundaryFile: z.string().min(1).optional(),
};

const mesh = z
  .strictObject({ ...meshKinds, ...meshFileKeys })
  .check(exactlyOne(...Object.keys(meshKinds)))
  .refine(
    (entry) =>
      entry.file !== undefined || Object.keys(meshFileKeys).every((key) => !(key in entry)),
    because(
      `The keys ${Object.keys(meshFileKeys).join(', ')} describe a mesh file.`,
      'Remove them, or give "file".',
    ),
  );

const terrainLayer = z
  .strictObject({
    area: area.optional(),
    elevation: field.optional(),
    raise: field.optional(),
    crest: crestLine.optional(),
  })
  .refine(
    ({ crest, elevation, raise }) => crest || (elevation === undefined) !== (raise === undefined),
    because('It needs exactly one of elevation, raise.', 'Give one, and only one.'),
  )
  .refine(
    ({ crest, area, raise }) => !crest || (area === undefined && raise === undefined),
    because('A crest has no area and no raise.', 'Give its level as "elevation".'),
  );

const frictionLaws = {
  manning: field.optional(),
  strickler: field.optional(),
  chezy: field.optional(),
  nikuradse: field.optional(),
};
const frictionLayer = z
  .strictObject({ area: area.optional(), ...frictionLaws })
  .check(exactlyOne(...Object.keys(frictionLaws)));

const vector = z.tuple([field, field]);
const initialLayer = z
  .strictObject({
    area: area.optional(),
    level: field.optional(),
    depth: field.optional(),
    state: stateFile.optional(),
    velocity: vector.optional(),
    discharge: vector.optional(),
  })
  .check(exactlyOne('level', 'depth', 'state'))
  .refine(
    ({ state, velocity, discharge }) => !(state && (velocity ?? discharge)),
    because('A state has its own flow.', 'Remove velocity and discharge.'),
  )
  .refine(
    ({ velocity, discharge }) => !(velocity && discharge),
    because('It gives both velocity and discharge.', 'Remove one of them.'),
  );

const gauge = z.strictObject({ name, at: coordinates(z.array(z.number()).min(1).max(2)) });

const solver = z.strictObject({
  method: z.enum(['fast', 'reference']).optional(),
  degree: z.int().nonnegative().optional(),
  gravity: positive.optional(),
  limiters: z.boolean().optional(),
  timeStep: positive.optional(),
  localTimeStepping: z.boolean().optional(),
  eddyViscosity: z.number().nonnegative().optional(),
  cfl: positive.optional(),
  troubledTolerance: positive.optional(),
  dryFraction: z.number().nonnegative().lt(1).optional(),
  velocityLimit: positive.optional(),
});

/** It fills in no default, so a project that is parsed and saved again says what it said. */
export const projectSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(PROJECT_VERSION),
  name: z.string().optional(),
  description: z.string().optional(),
  crs: z.string().min(1).optional(),
  mesh,
  terrain: z.array(terrainLayer).optional(),
  friction: z.array(frictionLayer).optional(),
  initial: z.array(initialLayer).optional(),
  boundaries: z.array(physics.boundary).optional(),
  rain: z.array(physics.rain).optional(),
  losses: z.array(physics.loss).optional(),
  sources: z.array(physics.source).optional(),
  weirs: z.array(physics.weir).optional(),
  culverts: z.array(physics.culvert).optional(),
  pumps: z.array(physics.pump).optional(),
  coriolis: physics.coriolis.optional(),
  wind: physics.wind.optional(),
  flowLines: z.array(physics.flowLine).optional(),
  gauges: z.array(gauge).optional(),
  time: z.strictObject({
    start: z.string().optional(),
    zone: z.string().optional(),
    end: positive,
    frameEvery: positive.optional(),
    gaugeEvery: positive.optional(),
  }),
  solver: solver.optional(),
  envelopes: z.strictObject({ wetDepth: positive.optional() }).optional(),
  scenarios: z.array(scenario).optional(),
  sweeps: z.array(sweep).optional(),
  view: view.optional(),
});

export type Project = z.output<typeof projectSchema>;
export type ProjectInput = z.input<typeof projectSchema>;
export type FieldInput = z.output<typeof field>;
export type AreaInput = z.output<typeof area>;
