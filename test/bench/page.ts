/**
 * The workspace in Chromium, with its uploads counted and its tasks timed. Without a graphics card,
 * drawing a great mesh would take seconds a frame: then those calls are counted and dropped, and all
 * else, uploads included, is done.
 */
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { CLI } from '../support/cli';
import { formatRow } from './table';

export const MB = 2 ** 20;
/** No layer but those of the cells draws this many vertices. */
const MANY_VERTICES = 100_000;

/** Runs in the page, before its own scripts. It is text, as the bundler would add its helpers to a function. */
const instruments = (drawsCells) => `
  const tally = (window.tally = { texels: 0, buffers: 0, made: 0, drawn: 0, tasks: [] });
  const gl = WebGL2RenderingContext.prototype;
  const spy = (name, note) => {
    const real = gl[name];
    gl[name] = function (...args) {
      return note(args) === false ? undefined : real.apply(this, args);
    };
  };
  const bytes = (args) => args.find(ArrayBuffer.isView)?.byteLength ?? 0;
  for (const name of ['texImage2D', 'texSubImage2D'])
    spy(name, (args) => void (tally.texels += Math.min(bytes(args), name === 'texSubImage2D' ? 4 * args[4] * args[5] : Infinity)));
  for (const name of ['bufferData', 'bufferSubData']) spy(name, (args) => void (tally.buffers += bytes(args)));
  for (const name of ['createTexture', 'createBuffer', 'createProgram']) spy(name, () => void tally.made++);
  spy('drawArrays', ([, , count]) => count < ${MANY_VERTICES} || (tally.drawn++, ${drawsCells}));
  new PerformanceObserver((list) => tally.tasks.push(...list.getEntries().map(({ duration }) => duration)))
    .observe({ type: 'longtask' });
`;

/** What the page has done since it was last asked. */
export const takeTally = (page) =>
  page.evaluate(`(() => {
    const taken = { ...tally };
    Object.assign(tally, { texels: 0, buffers: 0, made: 0, drawn: 0, tasks: [] });
    return taken;
  })()`);

/** In milliseconds of the thread's own time, which waiting on a busy machine does not stretch. */
export async function longestTaskDuring(page, work): Promise<number> {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] });
  await work();
  // The browser's own pages have main threads too.
  await page.evaluate(() => void performance.mark('ours'));
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const ours = events.find(({ name }) => name === 'ours');
  const tasks = events.filter(
    ({ pid, tid, tdur }) => tdur && pid === ours?.pid && tid === ours.tid,
  );
  if (tasks.length === 0) throw new Error('The trace holds no task of the page.');
  return tasks.reduce((most, { tdur }) => Math.max(most, tdur / 1000), 0);
}

/** Serves the project that `write` puts in a folder, and prints the rows that `measure` yields. */
export async function benchPage({ write, measure, gpu }): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-page-'));
  const cleanUps: (() => unknown)[] = [() => rmSync(folder, { recursive: true })];
  try {
    const server = spawn(process.execPath, [CLI, 'serve', await write(folder)], {
      env: { ...process.env, XDG_DATA_HOME: folder },
    });
    cleanUps.unshift(() => server.kill());
    const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const browser = await chromium.launch({
      executablePath: spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout.trim(),
      headless: !gpu,
      args: gpu ? [] : ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
    });
    cleanUps.unshift(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(600_000);
    await page.addInitScript(instruments(gpu));
    console.log('| Benchmark | Bar | Measured | Verdict |\n|---|---|---|---|');
    for await (const row of measure(page, url)) {
      console.log(formatRow(row));
      if (row.met === false) process.exitCode = 1;
    }
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
