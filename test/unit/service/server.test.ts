import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { startServer } from '../../../solver/service/server';
import { decode } from '../../../solver/service/wire';
import { scratchFolder } from '../../support/scratch';

const FRAME = {
  time: 0.1,
  troubled: new Uint8Array([1, 0, 1]),
  depth: new Float32Array([1.5, -2]),
};
const CALL = JSON.stringify({ method: 'readFrame', args: ['a.freshet', 'id', 0] });

async function serve() {
  const folder = scratchFolder();
  const pageFolder = join(folder, 'page');
  mkdirSync(pageFolder);
  writeFileSync(join(pageFolder, 'index.html'), 'The workspace');
  writeFileSync(join(folder, 'beside.html'), 'Not the workspace');
  const server = await startServer({ readFrame: async () => FRAME }, { pageFolder, port: 0 });
  onTestFinished(() => server.close());
  const { hostname, port, pathname, origin } = new URL(server.url);
  const ask = (path, { body, headers } = {}) =>
    new Promise((resolve, reject) => {
      const options = { hostname, port, path, headers, method: body ? 'POST' : 'GET' };
      request(options, async (response) => {
        const bytes = await buffer(response);
        const reply = () => decode(new Uint8Array(bytes).buffer);
        resolve({ status: response.statusCode, headers: response.headers, bytes, reply });
      })
        .on('error', reject)
        .end(body);
    });
  return { ask, base: pathname, hostname, origin };
}

it('serves the page on loopback under a strict policy, and frames as typed arrays', async () => {
  const { ask, base, hostname, origin } = await serve();
  expect(hostname).toBe('127.0.0.1');
  const page = await ask(base);
  expect(String(page.bytes)).toBe('The workspace');
  expect(page.headers['content-security-policy']).toContain("script-src 'self';");
  const answer = await ask(`${base}call`, { body: CALL, headers: { origin } });
  expect(answer.reply()).toEqual({ value: FRAME });
});

it('answers through a port that SSH forwards', async () => {
  const { ask, base } = await serve();
  const headers = { host: 'localhost:9000', origin: 'http://localhost:9000' };
  expect((await ask(`${base}call`, { body: CALL, headers })).status).toBe(200);
});

it.for([
  ['', undefined],
  ['call', CALL],
])('refuses a missing token and a foreign Host or Origin on route "%s"', async ([route, body]) => {
  const { ask, base } = await serve();
  const status = async (path, headers?) => (await ask(path + route, { body, headers })).status;
  expect(await status(base)).toBe(200);
  expect(await status('/')).toBe(403);
  expect(await status(base.replace(/[^/]/g, 'a'))).toBe(403);
  for (const host of ['foreign.invalid', 'localhost.foreign.invalid']) {
    expect(await status(base, { host })).toBe(403);
  }
  for (const origin of ['http://foreign.invalid', 'http://127.0.0.1:1', 'null']) {
    expect(await status(base, { origin })).toBe(403);
  }
});

it('serves no file beside the page', async () => {
  const { ask, base } = await serve();
  for (const route of ['../beside.html', 'assets/../../beside.html', '..%2Fbeside.html']) {
    expect((await ask(base + route)).status).toBe(404);
  }
});

it('refuses unknown methods, wrong arguments and text that is not JSON', async () => {
  const { ask, base } = await serve();
  const calls = [
    { method: 'toString', args: [] },
    { method: 'readFrame', args: ['a.freshet', 'id', -1] },
    { method: 'readFrame' },
  ];
  for (const body of [...calls.map((call) => JSON.stringify(call)), '{']) {
    expect((await ask(`${base}call`, { body })).reply().error).toContain('does not know');
  }
});

it('refuses a call that may be too long', async () => {
  const { ask, base } = await serve();
  const headers = { 'transfer-encoding': 'chunked' };
  expect((await ask(`${base}call`, { body: CALL, headers })).status).toBe(413);
});
