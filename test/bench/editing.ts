/**
 * `npx tsx test/bench/editing.ts [--triangles N] [--gpu]`, after a build: opens a model with a great
 * generated mesh in Chromium, edits it, and exits with 1 if a bar is missed.
 */
import { parseArgs } from 'node:util';
import { writeProject } from '../support/projects';
import { benchPage, longestTaskDuring, MB, takeTally } from './page';
import { atMost, digits, note, seconds } from './table';

const [WIDTH, HEIGHT] = [4000, 2000];
/** The mesher's triangles in a square of their size. */
const CELLS_IN_SQUARE = 2.3;

const { values: options } = parseArgs({
  options: {
    triangles: { type: 'string', default: '1000000' },
    gpu: { type: 'boolean', default: false },
  },
});

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const size = Math.sqrt((CELLS_IN_SQUARE * WIDTH * HEIGHT) / Number(options.triangles));
const write = (folder) =>
  writeProject(folder, {
    mesh: { generate: { outline: ring(0, 0, WIDTH, HEIGHT), size } },
    terrain: [
      { elevation: 'sin(x/150) * cos(y/110)' },
      { area: ring(1000, 500, 1200, 800), raise: 3 },
    ],
    friction: [{ manning: 0.03 }],
    initial: [{ level: 0.5 }],
    gauges: [{ name: 'Bridge', at: [2000, 1000] }],
  });

/** What is edited, its row in the tree, the field, and the text that is typed. */
const EDITS = [
  ['a roughness', /^Zone 1/, /Manning/, '0.04'],
  ['a gauge', /^Bridge/, /^Name/, 'Ford'],
  ['the initial water', /^Water 1/, /^Water level/, '0.8'],
  ['the terrain', /^Layer 2/, /^Rise/, '4'],
  ['the mesh', /^Mesh$/, /^Cell size/, String(0.99 * size)],
];

async function* measure(page, url) {
  const status = (text) => page.getByRole('region', { name: 'Problems' }).getByText(text).waitFor();
  async function* timed(name, work) {
    let elapsed = 0;
    const longest = await longestTaskDuring(page, async () => {
      const began = performance.now();
      await work();
      await status(/^Ready to run/);
      elapsed = (performance.now() - began) / 1000;
      await page.waitForTimeout(2000);
      await page.waitForFunction(() => window.tally.drawn > 0, null, { polling: 200 });
    });
    const { texels } = await takeTally(page);
    yield note(
      `${name}: until it is checked`,
      `${seconds(elapsed)}; ${digits(texels / MB)} MB uploaded`,
    );
    yield atMost(`${name}: most CPU time of a task`, longest, 100, ' ms');
  }

  yield* timed('Opening', () => page.goto(url));
  for (const [name, row, label, text] of EDITS) {
    yield* timed(`Editing ${name}`, async () => {
      await page.getByRole('treeitem').getByText(row).first().click();
      const field = page.getByRole('textbox', { name: label }).first();
      await field.fill(text, { timeout: 30_000 });
      await field.press('Enter');
      await status('Checking…');
    });
  }
  const quality = await page.getByRole('group', { name: 'Quality of the mesh' }).textContent();
  yield note('Triangles at the end', /[\d,]+/.exec(quality)[0]);
}

await benchPage({ write, measure, gpu: options.gpu });
