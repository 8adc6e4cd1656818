import type { Quantity } from '../../util/units';
import { fileName } from '../../util/format';
import { getAt, objectOf, type JsonObject, type Path, type Value } from '../json';
import type { Ask, Control, Make } from './controls';
import { FILES } from './files';

export type Format = (quantity: Quantity, value: number) => string;

/** A list of the project, whose entries stand in the tree. */
export interface EntryList {
  at: Path;
  noun: string;
  /** On the map and in the tree. */
  colour: string;
  controls: Control[];
  /** The ways to add one, by their names in the menu. */
  adds: Record<string, Make>;
  /** A few words beside its name. */
  describe(entry: JsonObject, format: Format): string;
  /** A later entry wins, so entries can be moved. */
  layered?: boolean;
  /** Whether it can have entries in this project. */
  applies?(project: JsonObject): boolean;
}

/** A branch of the project tree. */
export interface Section {
  id: string;
  title: string;
  icon: string;
  help: string;
  /** Of the project as a whole. */
  controls: Control[];
  /** The project's keys that those controls edit. */
  keys: string[];
  lists: EntryList[];
}

/** A field or a series in a word or two. */
export function brief(value: Value, quantity: Quantity, format: Format): string {
  if (typeof value === 'number') return format(quantity, value);
  if (typeof value === 'string') return 'formula';
  return Array.isArray(value) ? 'table' : fileOf(value);
}

export const fileOf = (value: Value) => fileName(String(getAt(value, ['file']) ?? ''));

/** The ways to add an entry that has an area. */
export function inAreas(
  noun: string,
  entry: (area: Value, ask: Ask) => Value,
): Record<string, Make> {
  return {
    [`${noun}: draw a polygon`]: async (ask) => entry(await ask.draw('polygon', noun), ask),
    [`${noun}: draw a circle`]: async (ask) => entry(await ask.circle(noun), ask),
    [`${noun}: polygons of a file…`]: async (ask) => entry(await ask.file(FILES.shapes), ask),
  };
}

export const inArea = (text: string, entry: Value) =>
  [text, fileOf(objectOf(entry).area)].filter(Boolean).join(', ');
