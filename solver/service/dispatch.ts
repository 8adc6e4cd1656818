import { resolve } from 'node:path';
import { z } from 'zod';
import { exportOptionsSchema } from '../results/export/options';
import type { Reply, Service } from './api';
import { EDITING_ARGUMENTS } from './editing/editing';
import { runKey, STUDY_ARGUMENTS } from './study';
import { VIEWING_ARGUMENTS } from './viewing/viewing';

const run = runKey.optional();
const path = z
  .string()
  .min(1)
  .transform((text) => resolve(text));

const ARGUMENTS: { [Method in keyof Service]: z.ZodType<Parameters<Service[Method]>> } = {
  ...EDITING_ARGUMENTS,
  ...STUDY_ARGUMENTS,
  ...VIEWING_ARGUMENTS,
  firstProject: z.tuple([]),
  listExamples: z.tuple([]),
  listFolder: z.tuple([path.nullable()]),
  openProject: z.tuple([path]),
  startRun: z.tuple([path, z.boolean().optional()]),
  stopRun: z.tuple([path]),
  reportRun: z.tuple([path, run]),
  readScene: z.tuple([path, run]),
  readSeries: z.tuple([path, run, z.object({ rows: z.int(), time: z.number() }).optional()]),
  readFrame: z.tuple([path, z.string(), z.int().nonnegative(), run]),
  readEnvelopes: z.tuple([path, run]),
  describeExports: z.tuple([path, runKey]),
  startExport: z.tuple([path, runKey, exportOptionsSchema, path]),
  watchExport: z.tuple([z.string()]),
  cancelExport: z.tuple([z.string()]),
  openOutput: z.tuple([path]),
  writeOutput: z.tuple([z.string(), z.int().nonnegative(), z.string()]),
  commitOutput: z.tuple([z.string()]),
  abortOutput: z.tuple([z.string()]),
};

const callSchema = z.object({
  method: z.enum(Object.keys(ARGUMENTS) as (keyof Service)[]),
  args: z.unknown(),
});

/** Answers whatever a page sent. It never throws, and calls nothing but the service's methods. */
export async function dispatch(service: Service, message: unknown): Promise<Reply> {
  const call = callSchema.safeParse(message).data;
  const args = call && ARGUMENTS[call.method].safeParse(call.args).data;
  if (!call || !args) return { error: 'The service does not know this request. Reload the page.' };
  try {
    const method = service[call.method] as (...values: unknown[]) => Promise<unknown>;
    return { value: await method(...args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}
