/** The entry of a thread that does jobs for the service. */
import { parentPort } from 'node:worker_threads';
import type { Reply } from '../api';
import { runHere, type JobName, type JOBS } from './jobs';

parentPort?.on(
  'message',
  async ([name, ...args]: [JobName, ...Parameters<(typeof JOBS)[JobName]>]) => {
    const reply: Reply = await runHere(name, ...args).then(
      (value) => ({ value }),
      (error: Error) => ({ error: error.message }),
    );
    parentPort?.postMessage(reply);
  },
);
