/** Takes in the service's replies. Copying a frame of a great mesh would hold up the page. */
import type { Reply } from '../../solver/service/api';
import { decode } from '../../solver/service/wire';
import type { Delivery, Errand } from './courier';

const LOST =
  'The server does not answer. Start freshet serve again, and open the address it prints.';

let port: MessagePort | undefined;

function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) return found.add(value.buffer as ArrayBuffer);
  if (typeof value === 'object' && value !== null) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

function deliver(delivery: Delivery) {
  self.postMessage(delivery, { transfer: [...buffersIn(delivery)] });
}

async function post(url: string, body: string): Promise<Reply> {
  try {
    const response = await fetch(url, { method: 'POST', body });
    if (!response.ok) return { error: await response.text() };
    return decode(await response.arrayBuffer()) as Reply;
  } catch {
    return { error: LOST };
  }
}

self.onmessage = async ({ data }: MessageEvent<Errand | MessagePort>) => {
  if (data instanceof MessagePort) {
    port = data;
    port.onmessage = (event: MessageEvent<Delivery>) => deliver(event.data);
  } else if ('url' in data) deliver({ id: data.id, reply: await post(data.url, data.body) });
  else port?.postMessage(data);
};
