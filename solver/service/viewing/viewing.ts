import { resolve } from 'node:path';
import { z } from 'zod';
import { InputFiles } from '../../project/input-files';
import { backgroundImage, observation, tileAddress } from '../../project/schema-view';
import type { Access } from '../access';
import type { StoredRun } from '../stored-run';
import { runKey } from '../study';
import type { ViewingService } from './api';
import { readImagePatch } from './image-patch';
import { fetchTile, listTiles } from './tiles';

const path = z
  .string()
  .min(1)
  .transform((text) => resolve(text));
const index = z.int().nonnegative();
const outlook = z.object({
  crs: z.string().nullable(),
  box: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  metresPerPixel: z.number().positive(),
});

export const VIEWING_ARGUMENTS = {
  readCellSeries: z.tuple([path, runKey, z.string(), index, index]),
  readObserved: z.tuple([path, runKey, observation]),
  readImage: z.tuple([path, backgroundImage, outlook]),
  listTiles: z.tuple([outlook]),
  fetchTile: z.tuple([tileAddress, z.tuple([index, index, index])]),
};

export function createViewing(
  access: Access,
  stored: (project: string, run: string) => Promise<StoredRun>,
): ViewingService {
  return {
    async readCellSeries(project, key, runId, cell, first) {
      const run = await stored(project, key);
      const series = run.id === runId ? await run.cellSeries(cell, first) : null;
      return (await run.isCurrent()) ? series : null;
    },
    async readObserved(project, key, observed) {
      access.checkEdited(project, observed);
      return (await stored(project, key)).observed(project, observed);
    },
    async readImage(project, image, wanted) {
      access.checkEdited(project, image);
      return readImagePatch(new InputFiles(project).resolve(image.file), image.crs, wanted);
    },
    listTiles,
    fetchTile,
  };
}
