import { once } from 'node:events';
import { createServer } from 'node:http';
import { PNG } from 'pngjs';
import { onTestFinished } from 'vitest';

export function pngOf(width, height, colourAt) {
  const png = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) {
    png.data.set([...colourAt(at % width, Math.floor(at / width)), 255], 4 * at);
  }
  return PNG.sync.write(png);
}

/** A stand-in for a tile server, on loopback. It lists the paths that it is asked for. */
export async function startTileServer(answer) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    answer(url.match(/\d+/g).map(Number), response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { asked, host, address: `http://${host}/{z}/{x}/{y}.png` };
}
