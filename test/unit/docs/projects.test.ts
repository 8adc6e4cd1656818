import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkProject, loadProject } from '../../../solver/api';
import { blocksOf, PAGES, readerFolder } from '../../support/docs';

/** What a page's few keys are set in. */
const SURROUNDINGS = {
  version: 1,
  mesh: { rectangle: { x: [0, 900], y: [0, 400], cells: [45, 20] } },
  friction: [{ manning: 0.03 }],
  time: { end: 60 },
};

const BLOCKS = PAGES.flatMap((page) =>
  blocksOf(page, 'json').map((text, index) => [`${page}, block ${index + 1}`, text]),
);

function projectOf(text) {
  const keys = JSON.parse(text.startsWith('{') ? text : `{${text}}`);
  if (keys.version) return keys;
  const { tide, ...rest } = keys;
  const boundaries = [{ where: 'west', type: 'level', tide }];
  return { ...SURROUNDINGS, ...rest, ...(tide && { boundaries }) };
}

it.for(BLOCKS)('checks the project of %s', async ([, text]) => {
  const path = join(readerFolder(), 'shown.freshet');
  writeFileSync(path, JSON.stringify(projectOf(text)));
  const file = await loadProject(path);
  // A few keys that name the reader's own files can be checked only against the schema.
  if (!text.includes('"version"') && /[".]file"/.test(text)) return;
  expect((await checkProject(file)).problems).toEqual([]);
});

it('finds the projects, and sees a wrong key', async () => {
  expect(BLOCKS.length).toBeGreaterThan(5);
  const path = join(readerFolder(), 'wrong.freshet');
  writeFileSync(path, JSON.stringify(projectOf('"weirs": [{ "crets": [] }]')));
  await expect(loadProject(path)).rejects.toThrow(/crets/);
});
