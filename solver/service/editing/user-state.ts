/** What the workspace remembers between its sittings. None of it is worth an error to read. */
import { createHash } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { userFolder } from '../install';
import type { JsonObject, Preferences, RecentProject, StoredDocument } from './api';
import { writeWhole } from './whole-file';

const RECENT_KEPT = 8;

export const jsonObject = z.custom<JsonObject>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  units: z.enum(['si', 'us']),
});
const recent = z.array(z.object({ path: z.string(), name: z.string(), date: z.string() }));
const recovery = z.object({ json: jsonObject, date: z.string() });

async function read<T>(name: string, schema: z.ZodType<T>): Promise<T | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(userFolder(name), 'utf8')));
  } catch {
    return undefined;
  }
}

async function write(name: string, value: unknown): Promise<void> {
  await mkdir(dirname(userFolder(name)), { recursive: true });
  await writeWhole(userFolder(name), JSON.stringify(value));
}

export const readPreferences = async (): Promise<Preferences> =>
  (await read('preferences.json', preferences)) ?? { theme: 'system', units: 'si' };

export const savePreferences = (chosen: Preferences) => write('preferences.json', chosen);

export const readRecent = async (): Promise<RecentProject[]> =>
  (await read('recent.json', recent)) ?? [];

export async function noteRecent(path: string, name: string): Promise<void> {
  const others = (await readRecent()).filter((entry) => entry.path !== path);
  const all = [{ path, name, date: new Date().toISOString() }, ...others];
  await write('recent.json', all.slice(0, RECENT_KEPT)).catch(() => undefined);
}

const recoveryName = (project: string) =>
  join('recovery', `${createHash('sha256').update(project).digest('hex').slice(0, 32)}.json`);

export const readRecovery = async (project: string): Promise<StoredDocument['recovered']> =>
  (await read(recoveryName(project), recovery)) ?? null;

export function keepRecovery(project: string, json: JsonObject | null): Promise<void> {
  const name = recoveryName(project);
  if (!json) return rm(userFolder(name), { force: true });
  return write(name, { project, json, date: new Date().toISOString() });
}
