import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { InputError } from '../../input-error';
import { liesIn, type Access } from '../access';
import { examplesFolder } from '../install';
import type { ProjectSession } from '../project-session';
import { projectName } from '../project-view';
import type { EditingService, ImportRequest, JsonObject } from './api';
import { moveDocument, nameFile, readDocument, readStamp, saveDocument } from './documents';
import type { RunJob } from './jobs';
import { Uploads } from './uploads';
import * as state from './user-state';

const { jsonObject } = state;
const path = z
  .string()
  .min(1)
  .transform((text) => resolve(text));
const importRequest = z.object({
  named: z.looseObject({ file: z.string().min(1) }),
  columns: z.enum(['series', 'heights', 'vertices']).optional(),
  projectCrs: z.string().optional(),
  meshBox: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
}) as z.ZodType<ImportRequest>;

export const EDITING_ARGUMENTS = {
  listFiles: z.tuple([path.nullable()]),
  makeFolder: z.tuple([path]),
  listRecent: z.tuple([]),
  readPreferences: z.tuple([]),
  savePreferences: z.tuple([state.preferences]),
  readDocument: z.tuple([path]),
  readStamp: z.tuple([path]),
  saveDocument: z.tuple([path, jsonObject, z.string(), z.string().nullable()]),
  copyDocument: z.tuple([path, jsonObject, z.string(), path]),
  keepRecovery: z.tuple([path, jsonObject.nullable()]),
  checkDraft: z.tuple([
    path,
    jsonObject,
    z.object({ ground: z.string(), water: z.string() }).nullish(),
  ]),
  readReliefs: z.tuple([path, z.array(jsonObject), z.string().nullable()]),
  nameFile: z.tuple([path, path]),
  previewImport: z.tuple([path, importRequest]),
  beginUpload: z.tuple([path, z.array(z.string())]),
  appendUpload: z.tuple([path, z.base64()]),
  discardUpload: z.tuple([path]),
};

const isBundled = (project: string) => liesIn(examplesFolder(), project);

export function createEditing(
  access: Access,
  session: (project: string) => ProjectSession,
  runJob: RunJob,
): EditingService {
  const uploads = new Uploads();

  function checkWritable(project: string) {
    access.check(project);
    if (!isBundled(project)) return;
    const remedy = 'Save a copy of it in a folder of your own.';
    throw new InputError({ file: project, problem: 'The examples cannot be changed.', remedy });
  }

  async function checkEdited(project: string, content: unknown) {
    access.check(project);
    try {
      access.checkEdited(project, content);
    } catch {
      // A service that has been started anew has not seen the project opened.
      const stored = await readDocument(project).catch(() => null);
      access.admitInputs(project, stored?.json);
      access.checkEdited(project, content);
    }
  }

  async function save(project: string, json: JsonObject, text: string) {
    checkWritable(project);
    await checkEdited(project, json);
    access.checkInputs(project, json);
    const stamp = await saveDocument(project, json, text);
    await state.keepRecovery(project, null).catch(() => undefined);
    await state.noteRecent(project, projectName(project, json));
    return stamp;
  }

  return {
    listFiles: (folder) => access.list(folder, true),
    async makeFolder(folder) {
      checkWritable(folder);
      await mkdir(folder, { recursive: true });
    },
    listRecent: async () =>
      (await state.readRecent()).filter(({ path }) => access.allows(path) && existsSync(path)),
    readPreferences: state.readPreferences,
    savePreferences: state.savePreferences,

    async readDocument(project) {
      access.check(project);
      const stored = await readDocument(project);
      access.admitInputs(project, stored.json);
      const bundled = isBundled(project);
      if (!bundled) await state.noteRecent(project, projectName(project, stored.json));
      const kept = await state.readRecovery(project);
      const recovered = kept && !isDeepStrictEqual(kept.json, stored.json) ? kept : null;
      if (recovered && access.trusts(project)) access.admitInputs(project, recovered.json);
      return { ...stored, bundled, recovered };
    },
    async readStamp(project) {
      access.check(project);
      return readStamp(project);
    },
    async saveDocument(project, json, text, over) {
      access.check(project);
      const stamp = await readStamp(project);
      return over !== null && stamp !== null && stamp !== over ? null : save(project, json, text);
    },
    async copyDocument(project, json, text, copy) {
      access.check(project);
      await save(copy, moveDocument(json, project, copy), text);
      await state.keepRecovery(project, null).catch(() => undefined);
    },
    async keepRecovery(project, json) {
      await checkEdited(project, json);
      await state.keepRecovery(project, json);
    },
    async checkDraft(project, json, held) {
      await checkEdited(project, json);
      const built = await runJob('buildDraft', project, json, held);
      return built && session(project).adopt(json, built);
    },
    async readReliefs(project, files, crs) {
      await checkEdited(project, files);
      return runJob('readReliefs', project, files, crs);
    },

    nameFile: async (project, file) => nameFile(project, file),
    async previewImport(project, request) {
      await checkEdited(project, request.named);
      return runJob('previewImport', project, request);
    },
    async beginUpload(project, names) {
      checkWritable(project);
      return uploads.begin(project, names, (file) => access.checkEdited(project, { file }));
    },
    appendUpload: (file, base64) => uploads.append(file, base64),
    discardUpload: (file) => uploads.discard(file),
  };
}
