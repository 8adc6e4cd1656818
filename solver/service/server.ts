import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Service } from './api';
import { dispatch } from './dispatch';
import { readPageFile, SECURITY_HEADERS } from './page';
import { encode } from './wire';

const LOOPBACK = '127.0.0.1';
/** Any port will do, since SSH may forward from another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;
/** A call may carry a project with long tables, twice over. */
const LONGEST_CALL_BYTES = 64 << 20;

export interface WorkspaceServer {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/**
 * Serves the workspace in `pageFolder` on loopback. The token is the first part of every path: a
 * cookie would also go to every other port of this machine.
 */
export async function startServer(
  service: Service,
  { pageFolder, port }: { pageFolder: string; port: number },
): Promise<WorkspaceServer> {
  const prefix = `/${randomBytes(24).toString('base64url')}/`;

  async function answer(request: IncomingMessage, response: ServerResponse) {
    const { host = '', origin } = request.headers;
    const [path] = (request.url ?? '').split('?');
    if (!LOOPBACK_HOST.test(host))
      return refuse(response, 403, 'This server answers only as localhost.');
    if (origin !== undefined && origin !== `http://${host}`) {
      return refuse(response, 403, 'Other sites may not use this server.');
    }
    if (!sameText(path.slice(0, prefix.length), prefix)) {
      return refuse(
        response,
        403,
        'Open the whole address that freshet serve printed, token included.',
      );
    }
    const route = path.slice(prefix.length);
    if (request.method === 'POST' && route === 'call')
      return answerCall(service, request, response);
    const file = request.method === 'GET' && (await readPageFile(pageFolder, route));
    if (!file) return refuse(response, 404, 'There is no such page.');
    response.writeHead(200, file.headers).end(file.body);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${prefix}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function answerCall(service: Service, request: IncomingMessage, response: ServerResponse) {
  if (!(Number(request.headers['content-length']) <= LONGEST_CALL_BYTES)) {
    return refuse(response, 413, 'The request is too long, or does not give its length.');
  }
  const reply = await dispatch(service, await json(request).catch(() => null));
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/octet-stream' });
  response.end(encode(reply));
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' });
  response.end(reason);
}

function sameText(first: string, second: string): boolean {
  const [a, b] = [first, second].map((text) => Buffer.from(text));
  return a.length === b.length && timingSafeEqual(a, b);
}
