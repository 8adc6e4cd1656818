/**
 * `npx tsx test/bench/scrub.ts [--triangles N] [--frames N] [--degree K] [--colour NAME] [--gpu]`,
 * after a build: scrubs through a run that is wet all over, in Chromium, and exits with 1 if a bar is missed.
 */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { interpolate, NODE_SITES } from '../../solver/mesh/nodal';
import { rectangleMesh } from '../../solver/mesh/rectangle';
import { defaultRunFolder, RUN_FILES, writeJson } from '../../solver/results/folder';
import { encodeFrame } from '../../solver/results/frame-file';
import { writeMeshFile } from '../../solver/results/mesh-file';
import { pickOption } from '../e2e/support/editing';
import { freshet } from '../support/cli';
import { writeProject } from '../support/projects';
import { benchPage, longestTaskDuring, MB, takeTally } from './page';
import { atMost, digits, note } from './table';

/** Only one frame is held at a time, so going to and fro over a few is as hard as a long run. */
const STORED_FRAMES = 12;
const FRAME_SECONDS = 0.01;
const WARMING_FRAMES = 6;
const MEMORY_SAMPLES = 10;

const { values: options } = parseArgs({
  options: {
    triangles: { type: 'string', default: '1000000' },
    frames: { type: 'string', default: '1000' },
    degree: { type: 'string', default: '1' },
    colour: { type: 'string', default: 'Depth' },
    gpu: { type: 'boolean', default: false },
  },
});
const [frames, degree] = [Number(options.frames), Number(options.degree)];
const rows = Math.round(Math.sqrt(Number(options.triangles) / 4));
const triangles = 4 * rows ** 2;
const nodesPerCell = degree === 2 ? 6 : 3;
const frameBytes = 3 * 4 * triangles * nodesPerCell;

/** A run of a small pond, whose mesh and frames are then replaced: only the viewing is measured. */
async function writeRun(folder: string): Promise<string> {
  const time = { end: (STORED_FRAMES - 1) * FRAME_SECONDS, frameEvery: FRAME_SECONDS };
  const project = writeProject(folder, {
    time,
    gauges: [{ name: 'Gauge', at: [2, 1] }],
    solver: { degree },
  });
  const { status, stderr } = freshet('run', project);
  if (status !== 0) throw new Error(stderr);

  const file = (name) => join(defaultRunFolder(project), RUN_FILES[name]);
  const mesh = rectangleMesh({ x: [0, 4000], y: [0, 2000], cells: [2 * rows, rows] });
  const [x, y] = [mesh.x, mesh.y].map((along) => {
    const corners = Float64Array.from(mesh.triangles, (node) => along[node]);
    return new Float64Array(triangles * nodesPerCell).map((_, node) => {
      const [b, c] = NODE_SITES[node % nodesPerCell];
      return interpolate(corners, 3, { cell: Math.floor(node / nodesPerCell), b, c });
    });
  });
  const bed = x.map((east, node) => Math.sin(east / 150) * Math.cos(y[node] / 110));
  const manifest = JSON.parse(readFileSync(file('manifest'), 'utf8'));
  await writeJson(file('manifest'), {
    ...manifest,
    mesh: await writeMeshFile(file('mesh'), mesh, bed),
  });

  const u = new Float32Array(y.map((north) => Math.cos(north / 300)));
  const v = new Float32Array(x.map((east) => Math.sin(east / 500)));
  const troubled = new Uint8Array(triangles);
  writeFileSync(file('frames'), '');
  for (let index = 0; index < STORED_FRAMES; index++) {
    const depth = u.map(
      (_, node) => 6 + 2 * Math.sin(x[node] / 400 + y[node] / 700 - index / 2) - bed[node],
    );
    const frame = { time: index * FRAME_SECONDS, depth, u, v, troubled };
    appendFileSync(file('frames'), encodeFrame(frame, { cells: triangles, nodesPerCell }));
  }
  return project;
}

async function* measure(page, url) {
  const session = await page.context().newCDPSession(page);
  async function heldMegabytes() {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / MB;
  }
  const awaitDrawn = (index) =>
    page.evaluate(`(async () => {
      const frame = () => new Promise(requestAnimationFrame);
      const clock = () => parseFloat(document.querySelector('[role=timer]')?.textContent);
      while (Math.round(clock() / ${FRAME_SECONDS}) !== ${index}) await frame();
      await frame();
      await frame();
    })()`);

  let [index, way] = [STORED_FRAMES - 1, 1];
  async function scrub(count) {
    for (let step = 0; step < count; step++) {
      if (index === 0 || index === STORED_FRAMES - 1) way = -way;
      await page.keyboard.press(way > 0 ? 'ArrowRight' : 'ArrowLeft');
      await awaitDrawn((index += way));
    }
  }

  // Shaders are compiled in the graphics process: the page waits for them, but spends no CPU time.
  const openingCpu = await longestTaskDuring(page, async () => {
    await page.goto(url);
    await page.waitForFunction(() => window.tally.drawn >= 2, null, { polling: 200 });
    await awaitDrawn(index);
    await page.mouse.move(700, 300);
    await page.getByRole('group', { name: 'Under the pointer' }).waitFor();
  });
  await page.mouse.move(0, 0);
  await pickOption(page, 'Colour by', options.colour);
  await page.getByRole('slider').focus();
  await scrub(WARMING_FRAMES);
  const opening = await takeTally(page);

  const memory = [await heldMegabytes()];
  const tallies = [];
  let longestCpu = 0;
  const stretch = Math.ceil(frames / MEMORY_SAMPLES);
  for (let sample = 0; sample < MEMORY_SAMPLES; sample++) {
    await takeTally(page);
    longestCpu = Math.max(longestCpu, await longestTaskDuring(page, () => scrub(stretch)));
    tallies.push(await takeTally(page));
    memory.push(await heldMegabytes());
  }
  const scrubbed = stretch * MEMORY_SAMPLES;
  const total = (key) => tallies.reduce((sum, tally) => sum + tally[key], 0);
  const tasks = tallies.flatMap((tally) => tally.tasks);
  if (total('drawn') < 2 * scrubbed) throw new Error('The map did not draw every frame.');

  yield note('Scrubbed', `${scrubbed} frames of ${triangles} triangles at degree ${degree}`);
  yield atMost(
    "Textures uploaded, over the frames' values",
    total('texels') / scrubbed / frameBytes,
    1,
    ' times',
  );
  yield atMost(
    'Buffers uploaded a frame (the arrows)',
    total('buffers') / scrubbed / MB,
    0.25,
    ' MB',
  );
  yield atMost('Textures, buffers and programs made', total('made'), 0);
  // The browser reports only tasks of over 50 ms.
  yield atMost('Longest task while scrubbing, if over 50 ms', Math.max(0, ...tasks), 100, ' ms');
  yield note('Tasks of over 50 ms', `${tasks.length}`);
  yield atMost('Most CPU time of a task while scrubbing', longestCpu, 100, ' ms');
  yield atMost(
    'Most CPU time of a task, from loading the page to the first hover',
    openingCpu,
    100,
    ' ms',
  );
  yield note(
    'Longest task while opening, with the wait for shaders',
    `${digits(Math.max(0, ...opening.tasks))} ms`,
  );
  yield atMost(
    `Growth of the page's ${digits(memory[0])} MB`,
    memory.at(-1) - memory[0],
    10,
    ' MB',
  );
}

await benchPage({ write: writeRun, measure, gpu: options.gpu });
