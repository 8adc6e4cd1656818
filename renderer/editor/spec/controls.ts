/** The parts from which forms are described. A description is plain data: `form/` draws it. */
import type { Quantity } from '../../util/units';
import {
  getAt,
  objectOf,
  without,
  type Json,
  type JsonObject,
  type Path,
  type Point,
  type Value,
} from '../json';

export type Shape = 'point' | 'segment' | 'line' | 'polygon';

/** One way to use a file, and what may then be said of it. */
export interface FileUse {
  title: string;
  options: Control[];
  /** How to take bare columns of numbers. */
  columns?: 'series' | 'heights' | 'vertices';
  /** Taken without a preview; a `run` may also be a run folder. */
  unseen?: 'file' | 'run';
}

/** What a form may ask of the user and the map. A question that is called off throws `Cancelled`. */
export interface Ask {
  draw(shape: Shape, what: string): Promise<Point[]>;
  circle(what: string): Promise<JsonObject>;
  file(use: FileUse): Promise<JsonObject>;
  /** The level of the ground or the water there, to a decimetre. */
  levelAt(point?: Point): number;
  /** A side of the mesh that no boundary has. */
  freeSide(): string;
  /** A cell size that suits an outline, or the mesh's own. */
  cellSize(outline?: Point[]): number;
  /** A name like "Gauge 3" that the project does not have yet. */
  newName(noun: string): string;
  endTime(): number;
}

export class Cancelled extends Error {}

export type Make = (ask: Ask, before: Value) => Value | Promise<Value>;

interface Labelled {
  /** From the value of whatever holds this control. */
  at: Path;
  label: string;
  help?: string;
  /** The key by which the checks know it, where that is not its `at`. */
  term?: string;
}

export interface Measure {
  quantity?: Quantity;
  /** For a unit that is the same in every system. */
  unit?: string;
  /** In the unit of the project's CRS. */
  coordinate?: boolean;
}

export interface NumberControl extends Labelled, Measure {
  kind: 'number';
  /** What holds while it is empty. Without one, it may not be empty. */
  fallback?: string | number;
  /** Usual values, by what they suit. */
  presets?: Record<string, number>;
}

export type Suggested = 'layer' | 'attribute' | 'variable' | 'column' | 'material' | 'side';

export interface TextControl extends Labelled {
  kind: 'text';
  fallback?: string;
  multiline?: boolean;
  suggest?: Suggested | string[];
}

export interface SelectControl extends Labelled {
  kind: 'select';
  options: [label: string, value: Value][];
  /** The value that means the same as none. */
  fallback?: Json;
}

export interface SwitchControl extends Labelled {
  kind: 'switch';
  fallback: boolean;
}

export interface Form {
  label: string;
  is(value: Value): boolean;
  make: Make;
  controls: Control[];
  help?: string;
  /** The word by which the project file, and so the checks, know this form. */
  term?: string;
}

/** A value that has one of several forms. */
export interface ChoiceControl extends Labelled {
  kind: 'choice';
  forms: Form[];
}

export interface GroupControl extends Labelled {
  kind: 'group';
  /** `row` sets its controls side by side, and `folded` hides them until they are asked for. */
  look: 'plain' | 'row' | 'folded';
  controls: Control[];
}

export interface ListControl extends Labelled {
  kind: 'list';
  make: Make;
  controls: Control[];
}

export interface ShapeControl extends Labelled {
  kind: 'shape';
  shape: Exclude<Shape, 'segment'>;
}

export type Column = Measure & { label: string };

export interface TableControl extends Labelled {
  kind: 'table';
  columns: [Column, Column];
}

export interface FileControl extends Labelled {
  kind: 'file';
  use: FileUse;
  /** Its value is the path itself, not an entry with a `file`. */
  bare?: boolean;
  /** Those of the table that it holds, to plot it by. */
  columns?: [Column, Column];
}

export interface FilterControl extends Labelled {
  kind: 'filter';
}

export type Control =
  | NumberControl
  | TextControl
  | SelectControl
  | SwitchControl
  | ChoiceControl
  | GroupControl
  | ListControl
  | ShapeControl
  | TableControl
  | FileControl
  | FilterControl;

/** A key, an index, or '' for the value itself. */
export type At = string | number;

const builder =
  <Made extends Control>(kind: Made['kind']) =>
  (at: At, label: string, rest: Omit<Made, 'kind' | 'at' | 'label'>) =>
    ({ kind, at: at === '' ? [] : [at], label, ...rest }) as Made;

export const number = builder<NumberControl>('number');
export const text = builder<TextControl>('text');
export const select = builder<SelectControl>('select');
export const toggle = builder<SwitchControl>('switch');
export const choice = builder<ChoiceControl>('choice');
export const list = builder<ListControl>('list');
export const shape = builder<ShapeControl>('shape');
export const table = builder<TableControl>('table');
export const file = builder<FileControl>('file');
export const filter = builder<FilterControl>('filter');
const group = builder<GroupControl>('group');

export const within = (at: At, ...controls: Control[]) =>
  group(at, '', { look: 'plain', controls });
export const row = (at: At, ...controls: Control[]) => group(at, '', { look: 'row', controls });
export const folded = (label: string, ...controls: Control[]) =>
  group('', label, { look: 'folded', controls });

export interface KeyedForm {
  label: string;
  /** An entry has this form if it has any of these; if there are none, when it has no other. */
  keys: string[];
  make(ask: Ask, before: JsonObject): JsonObject | Promise<JsonObject>;
  controls: Control[];
  help?: string;
}

/** A choice between sets of keys of one entry. The entry's other keys stay. */
export function oneOf(label: string, forms: KeyedForm[]): ChoiceControl {
  const all = forms.flatMap(({ keys }) => keys);
  const has = (value: Value, keys: string[]) =>
    keys.some((key) => getAt(value, [key]) !== undefined);
  return choice('', label, {
    forms: forms.map((form) => ({
      ...form,
      is: (value) => (form.keys.length > 0 ? has(value, form.keys) : !has(value, all)),
      make: async (ask, before) => ({
        ...without(before, all),
        ...(await form.make(ask, objectOf(before))),
      }),
    })),
  });
}

export const absent = (label: string): Form => ({
  label,
  is: (value) => value === undefined || value === false,
  make: () => undefined,
  controls: [],
});

export const noKeys = (label: string): KeyedForm => ({
  label,
  keys: [],
  make: () => ({}),
  controls: [],
});

/** The choice "Discharge from" holds the field "Discharge". */
export const fieldLabel = ({ label }: Control) => label.replace(/ from$/, '');

export const formOf = ({ forms }: ChoiceControl, value: Value) => forms.find(({ is }) => is(value));

/** Every control that is in force for a value, with the whole path to what it edits. */
export function* activeControls(
  controls: Control[],
  root: Value,
  base: Path,
): Generator<{ control: Control; path: Path }> {
  for (const control of controls) {
    const path = [...base, ...control.at];
    const value = getAt(root, path);
    yield { control, path };
    if (control.kind === 'group') yield* activeControls(control.controls, root, path);
    else if (control.kind === 'file') yield* activeControls(control.use.options, root, path);
    else if (control.kind === 'choice')
      yield* activeControls(formOf(control, value)?.controls ?? [], root, path);
    else if (control.kind === 'list' && Array.isArray(value)) {
      for (const at of value.keys()) yield* activeControls(control.controls, root, [...path, at]);
    }
  }
}
