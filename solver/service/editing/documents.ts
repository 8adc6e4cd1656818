/** Project files, as the workspace reads and saves them. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import type { z } from 'zod';
import { detectText } from '../../formats/text';
import { InputError } from '../../input-error';
import { InputFiles, readUserFile } from '../../project/input-files';
import { parseProject, readProjectJson } from '../../project/load';
import { projectSchema } from '../../project/schema';
import { FILE_KEY } from '../access';
import type { Json, JsonObject, StoredDocument } from './api';
import { printProject } from './project-text';
import { writeWhole } from './whole-file';

/** A file farther up than this is no part of the study, and would not move with it. */
const MOST_STEPS_UP = 2;

const stampOf = (bytes: Uint8Array | string) => createHash('sha256').update(bytes).digest('hex');

export const readStamp = (path: string) => readFile(path).then(stampOf, () => null);

/** A fault that no form could show: an unknown key, or a value of the wrong kind. */
function isMisshapen(issue: z.core.$ZodIssue): boolean {
  if (issue.code === 'unrecognized_keys' || issue.code === 'invalid_value') return true;
  if (issue.input === undefined) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((form) => form.some(isMisshapen));
  return issue.code === 'invalid_type' && issue.expected !== 'int';
}

/**
 * A project that is unfinished or has faults is read, so that it can be mended.
 *
 * @throws InputError for one that the forms cannot hold.
 */
export async function readDocument(
  path: string,
): Promise<Omit<StoredDocument, 'bundled' | 'recovered'>> {
  const bytes = await readUserFile(path);
  const { json, warnings } = await readProjectJson(path);
  const { error } = projectSchema.safeParse(json, { reportInput: true });
  if (error?.issues.some(isMisshapen)) parseProject(json, path);
  const { text } = detectText(bytes);
  return { path, json: json as JsonObject, text, stamp: stampOf(bytes), warnings };
}

export async function saveDocument(path: string, json: JsonObject, text: string): Promise<string> {
  if (!/\.freshet$/i.test(path)) {
    const remedy = 'Give a name that ends in .freshet.';
    throw new InputError({ file: path, problem: 'This is not the name of a project.', remedy });
  }
  const printed = printProject(json, text);
  await writeWhole(path, printed);
  return stampOf(printed);
}

export function nameFile(project: string, file: string): string {
  const steps = relative(dirname(project), file).split(sep);
  const far = steps.filter((step) => step === '..').length > MOST_STEPS_UP;
  return (far ? file.split(sep) : steps).join('/');
}

/** The project as it must read at another path. */
export function moveDocument(json: JsonObject, from: string, to: string): JsonObject {
  if (dirname(from) === dirname(to)) return json;
  const files = new InputFiles(from);
  function rename(value: Json): Json {
    if (Array.isArray(value)) return value.map(rename);
    return typeof value === 'string' && !isAbsolute(value)
      ? nameFile(to, files.resolve(value))
      : value;
  }
  return JSON.parse(JSON.stringify(json), (key, value) =>
    FILE_KEY.test(key) ? rename(value) : value,
  );
}
