/** Reads and changes JSON by path, without touching what it was given. */
import type { Json, JsonObject, Point } from '../../solver/service/editing/api';

export type { Json, JsonObject, Point };
export type Value = Json | undefined;
export type Path = (string | number)[];

export const isObject = (value: Value): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const objectOf = (value: Value): JsonObject => (isObject(value) ? value : {});

export const listOf = (value: Value): Json[] => (Array.isArray(value) ? value : []);

export const sameJson = (first: unknown, second: unknown) =>
  first === second || JSON.stringify(first) === JSON.stringify(second);

export const changedKeys = (first: JsonObject, second: JsonObject) =>
  Object.keys({ ...first, ...second }).filter((key) => first[key] !== second[key]);

export function getAt(root: Value, path: Path): Value {
  return path.reduce((value: Value, key) => (value as JsonObject | null)?.[key], root);
}

/** Undefined removes a key or an entry, and with it any key that is left holding nothing. */
export function setAt(root: Value, [key, ...rest]: Path, value: Value): Value {
  if (key === undefined) return value;
  const inner = setAt(getAt(root, [key]), rest, value);
  if (typeof key === 'number') {
    const entries = [...listOf(root)];
    if (inner === undefined) entries.splice(key, 1);
    else entries[key] = inner;
    return entries;
  }
  const emptied = value === undefined && (sameJson(inner, {}) || sameJson(inner, []));
  return inner === undefined || emptied
    ? without(root, [key])
    : { ...objectOf(root), [key]: inner };
}

export function without(value: Value, keys: string[]): JsonObject {
  return Object.fromEntries(Object.entries(objectOf(value)).filter(([key]) => !keys.includes(key)));
}

/** As problems name it: `gauges[2].at`. */
export function placeOf(path: Path): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`));
  return steps.join('').replace(/^\./, '');
}

export function pathOf(place: string): Path {
  return [...place.matchAll(/\[(\d+)]|[^.[]+/g)].map(([text, at]) => (at ? Number(at) : text));
}

export const startsWith = (path: Path, prefix: Path) => prefix.every((key, at) => key === path[at]);
