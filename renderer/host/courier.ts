import type { Call, Reply } from '../../solver/service/api';

/** A call for the port that the courier was last given, or the text of one to post. */
type Order = { call: Call } | { url: string; body: string };
export type Errand = Order & { id: number };

export interface Delivery {
  id: number;
  reply: Reply;
}

export const BROKEN = 'A part of the workspace could not be loaded. Open the workspace again.';

/** Carries calls through a worker, which hands the arrays of each reply over without a copy. */
export class Courier {
  private readonly worker = new Worker(new URL('./courier.worker.ts', import.meta.url));
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;
  private broken = false;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<Delivery>) => {
      this.waiting.get(data.id)?.(data.reply);
      this.waiting.delete(data.id);
    };
    this.worker.onerror = () => {
      this.broken = true;
      this.failAll(BROKEN);
    };
  }

  givePort(port: MessagePort): void {
    this.worker.postMessage(port, [port]);
  }

  async send(order: Order): Promise<Reply> {
    if (this.broken) return { error: BROKEN };
    const id = this.nextId++;
    this.worker.postMessage({ id, ...order } satisfies Errand);
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  failAll(error: string): void {
    this.waiting.forEach((resolve) => resolve({ error }));
    this.waiting.clear();
  }
}
