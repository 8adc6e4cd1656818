import { setTimeout } from 'node:timers/promises';
import { join } from 'node:path';
import { MessageChannelMain, utilityProcess, type UtilityProcess } from 'electron';
import type { RunNews, RunOrder } from '../solver/service/run-task';
import type { FromService, ToService } from './messages';

/** Enough for a large run to write its checkpoint. A service that hangs must not keep the app alive. */
const QUIT_MS = 60_000;

/** In the packaged app, these processes and all that they load lie outside the archive. */
const FOLDER = __dirname.replace(/\.asar(?=[\\/]dist[\\/])/, '.asar.unpacked');

function fork(entry: string, serviceName: string): UtilityProcess {
  const child = utilityProcess.fork(join(FOLDER, entry), [], { serviceName });
  // A fatal error, such as a full heap, would throw here if nothing listened. The exit follows it.
  return child.on('error', () => undefined);
}

/** A process cannot be killed until it has spawned. */
function kill(child?: UtilityProcess) {
  if (child && !child.kill()) child.once('spawn', () => child.kill());
}

/** Owns the service's process and those of its runs. A service that dies is started anew on demand. */
export class ServiceHost {
  private service: UtilityProcess | null = null;
  private readonly trusted = new Set<string>();

  constructor(private readonly onLost: () => void) {}

  /** A port on which a window may call the service. */
  connect(firstProject: string | null) {
    const { port1, port2 } = new MessageChannelMain();
    const message: ToService = { type: 'connect', trusted: [...this.trusted], firstProject };
    (this.service ??= this.start()).postMessage(message, [port1]);
    return port2;
  }

  /** Resolves when the service will let a window open this project. */
  async trust(project: string): Promise<void> {
    this.trusted.add(project);
    const { service } = this;
    if (!service) return;
    await new Promise<void>((resolve) => {
      const finish = () => {
        service.off('message', hear).off('exit', finish);
        resolve();
      };
      const hear = (message: FromService) => {
        if (message.type === 'trusted' && message.project === project) finish();
      };
      service.on('message', hear).on('exit', finish);
      service.postMessage({ type: 'trust', project } satisfies ToService);
    });
  }

  /** Lets the runs close their folders. */
  async quit(): Promise<void> {
    const { service } = this;
    if (!service) return;
    service.postMessage({ type: 'quit' } satisfies ToService);
    await Promise.race([
      new Promise((exited) => service.once('exit', exited)),
      setTimeout(QUIT_MS),
    ]);
  }

  private start(): UtilityProcess {
    const service = fork('service-process.cjs', 'Freshet service');
    const runs = new Map<number, UtilityProcess>();
    const tell = (message: ToService) => this.service === service && service.postMessage(message);

    function launch(run: number) {
      const child = fork('run-process.cjs', 'Freshet solver');
      runs.set(run, child);
      child.on('message', (news: RunNews) => {
        tell({ type: 'news', run, news });
        if (news.type === 'ended') child.kill();
      });
      child.on('exit', (code) => {
        runs.delete(run);
        tell({ type: 'exit', run, cause: `exit code ${code}` });
      });
    }

    service.on('message', (message: FromService) => {
      if (message.type === 'launch') launch(message.run);
      else if (message.type === 'kill') kill(runs.get(message.run));
      else if (message.type === 'order') runs.get(message.run)?.postMessage(message.order);
    });
    service.on('exit', () => {
      this.service = null;
      runs.forEach((child) => child.postMessage({ type: 'stop' } satisfies RunOrder));
      this.onLost();
    });
    return service;
  }
}
