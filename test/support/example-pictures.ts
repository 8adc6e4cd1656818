/**
 * Runs every example and paints its picture for the start page. It needs ImageMagick.
 * `npx tsx test/support/example-pictures.ts [PART OF A NAME]`
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { extent } from 'd3-array';
import { createLocator, meshBounds } from '../../solver/mesh/locate';
import { barycentric } from '../../solver/mesh/mesh';
import { loadProject } from '../../solver/project/load';
import { openRun } from '../../solver/results/reader';
import { runProject } from '../../solver/results/run';
import { listExamples } from '../../solver/service/examples';
import { examplesFolder, installPath } from '../../solver/service/install';

/** Larger than the picture that is kept, which smooths the edges. */
const [WIDTH, HEIGHT] = [1320, 600];
const [SKY, GROUND, SHALLOW, DEEP] = ['dfeaf5', 'c4bd9b', 'a9e0f5', '12429c'].map((hex) => [
  ...Buffer.from(hex, 'hex'),
]);

const mix = (from, to, part) => from.map((value, at) => value + (to[at] - value) * part);

function profile({ mesh, bed, nodesPerCell }, { depth }) {
  const level = bed.map((height, node) => height + Math.max(depth[node], 0));
  const [lowest, top] = [Math.min(...bed), Math.max(...level)];
  const wave = top - Math.min(...level);
  // A small wave is shown from close by.
  const low = wave > 1e-6 && wave < 0.2 * (top - lowest) ? top - 3 * wave : lowest;
  return (i, j) => {
    const node = nodesPerCell * Math.floor((i / WIDTH) * (mesh.x.length - 1));
    const height = low + (top - low) * (1.2 - (1.3 * j) / HEIGHT);
    if (height <= bed[node]) return GROUND;
    return height > level[node] ? SKY : mix(SHALLOW, DEEP, 0.35 + (0.5 * j) / HEIGHT);
  };
}

function plan({ mesh, bed, nodesPerCell }, { depth }, byDepth) {
  const locate = createLocator(mesh);
  const [west, south, east, north] = meshBounds(mesh);
  const pixel = Math.min((east - west) / WIDTH, (north - south) / HEIGHT);
  const water = bed.map((height, node) => depth[node] + (byDepth ? 0 : height));
  const [low, high] = extent(water.filter((_, node) => depth[node] > 0.01));
  function sample(values, i, j) {
    const x = Math.min(
      Math.max((west + east) / 2 + (i - WIDTH / 2) * pixel, west + pixel),
      east - pixel,
    );
    const y = Math.min(
      Math.max((south + north) / 2 - (j - HEIGHT / 2) * pixel, south + pixel),
      north - pixel,
    );
    const cell = locate(x, y);
    return barycentric(mesh, cell, x, y).reduce(
      (sum, w, k) => sum + w * values[nodesPerCell * cell + k],
      0,
    );
  }
  return (i, j) => {
    if (sample(depth, i, j) > 0.002 * (high - low))
      return mix(SHALLOW, DEEP, Math.sqrt(Math.max(sample(water, i, j) - low, 0) / (high - low)));
    const slope = (sample(bed, i + 8, j + 8) - sample(bed, i - 8, j - 8)) / (22 * pixel);
    return GROUND.map((part) => part * (1 + 0.3 * Math.tanh(3 * slope)));
  };
}

for (const { path, group } of await listExamples(examplesFolder())) {
  if (!path.includes(process.argv[2] ?? '')) continue;
  const loaded = await loadProject(path);
  const { project } = loaded;
  const { interval, generate } = project.mesh;
  // A thumbnail needs no fine mesh.
  if (generate) generate.size = Math.max(generate.size, generate.outline[1][0] / 100);
  const { end } = project.time;
  if (!interval) project.solver = { gravity: project.solver?.gravity };
  // A long flood is shown while it still spreads.
  project.time = { end: (interval ? 1 : end > 10 && group ? 0.15 : 0.6) * end };
  const out = mkdtempSync(join(tmpdir(), 'freshet-picture-'));
  await runProject(loaded, { out, threads: 1 });
  const run = await openRun(out);
  const frame = await run.frame(run.times.length - 1);
  const colour = interval ? profile(run, frame) : plan(run, frame, end > 10);
  const input = new Uint8ClampedArray(3 * WIDTH * HEIGHT);
  for (let at = 0; at < WIDTH * HEIGHT; at++)
    input.set(colour(at % WIDTH, Math.floor(at / WIDTH)), 3 * at);
  const picture = installPath(
    'resources',
    'example-pictures',
    `${basename(path, '.freshet')}.webp`,
  );
  const raw = ['-size', `${WIDTH}x${HEIGHT}`, '-depth', '8', 'rgb:-'];
  execFileSync('convert', [...raw, '-resize', group ? '33%' : '66%', picture], { input });
  rmSync(out, { recursive: true });
}
