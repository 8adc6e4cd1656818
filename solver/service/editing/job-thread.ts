/** The entry of a thread that does jobs for the service. */
import { parentPort } from 'node:worker_threads';
import type { Reply } from '../api';
import { runHere, type RunJob } from './jobs';

parentPort?.on('message', async (job: Parameters<RunJob>) => {
  const reply: Reply = await runHere(...job).then(
    (value) => ({ value }),
    (error: Error) => ({ error: error.message }),
  );
  parentPort?.postMessage(reply);
});
