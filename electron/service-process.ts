/** The entry of the service's utility process. */
import type { MessagePortMain } from 'electron';
import { Access } from '../solver/service/access';
import { dispatch } from '../solver/service/dispatch';
import { runInBackground } from '../solver/service/editing/background';
import { readRecent } from '../solver/service/editing/user-state';
import { examplesFolder } from '../solver/service/install';
import { Runs, type RunListener } from '../solver/service/runs';
import { createService } from '../solver/service/service';
import { endOnRejection } from './end-on-rejection';
import type { FromService, ToService } from './messages';

endOnRejection();

const tell = (message: FromService) => process.parentPort.postMessage(message);
const listeners = new Map<number, RunListener>();
let launched = 0;

const access = new Access([], examplesFolder());
const runs = new Runs((listener) => {
  const run = launched++;
  listeners.set(run, listener);
  tell({ type: 'launch', run });
  return {
    send: (order) => tell({ type: 'order', run, order }),
    kill: () => tell({ type: 'kill', run }),
  };
});

async function connect(port: MessagePortMain, firstProject: string | null) {
  // Each of these was named by the user once.
  for (const { path } of await readRecent()) access.trust(path);
  const service = createService({ access, runs, firstProject, runJob: runInBackground });
  port.on('message', async ({ data }) => {
    port.postMessage({ id: data?.id, reply: await dispatch(service, data?.call) });
  });
  port.start();
}

process.parentPort.on('message', ({ data, ports }) => {
  const message = data as ToService;
  switch (message.type) {
    case 'connect':
      message.trusted.forEach((project) => access.trust(project));
      return void connect(ports[0], message.firstProject);
    case 'trust':
      access.trust(message.project);
      return tell({ type: 'trusted', project: message.project });
    case 'news':
      return listeners.get(message.run)?.onNews(message.news);
    case 'exit':
      listeners.get(message.run)?.onExit(message.cause);
      return void listeners.delete(message.run);
    case 'quit':
      return void runs.stopAll().then(() => process.exit());
  }
});
