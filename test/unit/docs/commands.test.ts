/** Every command in the docs is run here, or is named here with what covers it. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProgram } from '../../../solver/cli/program';
import { CLI } from '../../support/cli';
import { blocksOf, PAGES, readerFolder, readPage, ROOT, tokensOf } from '../../support/docs';

/** By the test that runs each, or the reason that none does. */
const NOT_RUN_HERE = {
  'test/e2e/start.test.ts': ['npm start', 'npm start -- PROJECT', 'npm start -- --no-sandbox'],
  'test/e2e/serve.test.ts': ['freshet serve --port 8040'],
  'test/release/clone.test.ts': ['npm test', 'npm run build'],
  'test/release/install.test.ts': [
    'npm pack',
    'npm install path/to/freshet-0.1.0.tgz',
    'npm install git+file:///path/to/freshet',
  ],
  'test/release/desktop.test.ts': ['npm run package -- --dir'],
  'test/unit/batch/slurm.test.ts': [
    'freshet batch valley.freshet --slurm --threads 8 --sbatch=--time=4:00:00 --sbatch=--mem=4G',
  ],
  'test/validation/paper.test.ts': ['freshet verify'],
  'test/validation/physics.test.ts': ['freshet verify steady rain weir culvert wave-boundary'],
  'test/validation/long/verify-full.test.ts': ['freshet verify --full'],
  '.ci/run': ['bash .ci/run', 'npm run lint', 'npm run typecheck'],
  'It runs tests itself': [
    'npm run validate',
    'npm run test:release',
    'npx vitest run -u test/unit/api',
    'FRESHET_MESH_CASES=2000 npx vitest run test/unit/mesh/generate/properties.test.ts',
    'FRESHET_SHOTS=docs/images npx vitest run test/e2e/tutorial.test.ts -t desktop',
  ],
  'It rewrites files in the checkout': [
    'npm run validate:report',
    'npm run validate:report -- monai --reuse',
    'npx tsx test/support/example-pictures.ts',
    'npx tsx test/support/tutorial-terrain.ts',
  ],
  'It downloads Electron and the tools of the installers': ['npm run package'],
  'It needs a second machine': ['ssh -L 8040:127.0.0.1:8040 HOST'],
  'It is a benchmark, which needs a quiet machine': [
    /^npm run bench( -- [\w ]+)?$/,
    /^npx tsx( (--expose-gc )?test\/bench\/.*)?$/,
  ],
};

const COMMAND = /^(\w+=\S+ )*(freshet|npm|npx|node|bash|ssh) /;
const program = createProgram();
const wordsOf = (command) => command.replace(/^npx (?=freshet)/, '').split(' ');
const isExcused = (command) =>
  Object.values(NOT_RUN_HERE)
    .flat()
    .some((named) => (named instanceof RegExp ? named.test(command) : named === command));

/** In a sentence or a heading: a command's bare name, with flags or words to fill in. */
const isMention = (command) =>
  /^freshet [\w-]+( \[?(--[a-z-]+|[A-Z]+)(\.\.\.)?\]?(\.\.\.)?)*$/.test(command);

const linesOf = (page) =>
  blocksOf(page, 'sh')
    .flatMap((block) => block.split('\n'))
    .map((line) => line.replace(/(^|\s+)#.*/, ''))
    .filter(Boolean);
const spansOf = (page) =>
  tokensOf(page, 'codespan')
    .map(({ text }) => text)
    .filter((text) => COMMAND.test(text));
const everyCommand = PAGES.flatMap((page) => [...linesOf(page), ...spansOf(page)]);
const toRun = (page) =>
  [...linesOf(page), ...spansOf(page).filter((span) => !isMention(span))].filter(
    (command) => !isExcused(command),
  );

/** The first study's project, and as `valley.freshet` the project file's, with a scenario. */
function folderWithProjects() {
  const folder = readerFolder();
  const valley = JSON.parse(blocksOf('docs/project-file.md', 'json')[0]);
  valley.scenarios = [{ name: 'Rough', set: { 'friction[0].manning': 0.05 } }];
  writeFileSync(join(folder, 'valley.freshet'), JSON.stringify(valley));
  writeFileSync(join(folder, 'mill-brook.freshet'), blocksOf('docs/first-study.md', 'json')[0]);
  return folder;
}

function node(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(status, `${args.join(' ')}\n${stderr}`).toBe(0);
  return stdout;
}

it.for(PAGES.filter((page) => toRun(page).length > 0))('runs the commands of %s', (page) => {
  const folder = folderWithProjects();
  if (toRun(page).join().includes('valley.run')) node(folder, CLI, 'run', 'valley.freshet');
  for (const command of toRun(page)) {
    const [name, ...args] = wordsOf(command.replace(/ > \S+$/, ''));
    expect(name, `Name "${command}" in NOT_RUN_HERE, with what covers it`).toBe('freshet');
    expect(node(folder, CLI, ...args), command).not.toBe('');
    const out = /--(?:out|report) (\S+)/.exec(command)?.[1];
    if (out) expect(existsSync(join(folder, out)), command).toBe(true);
  }
});

it('runs the script of docs/api.md', () => {
  const folder = folderWithProjects();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/freshet'), 'junction');
  expect(PAGES.flatMap((page) => blocksOf(page, 'js'))).toHaveLength(1);
  writeFileSync(join(folder, 'script.mjs'), blocksOf('docs/api.md', 'js')[0]);
  expect(node(folder, 'script.mjs')).toMatch(/^0\.03 Bridge \d\.\d\d\n0\.05 Bridge \d\.\d\d\n$/);
  expect(existsSync(join(folder, 'n-0.05.tif'))).toBe(true);
});

it('names only commands, flags and scripts that exist', () => {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const command of everyCommand) {
    const [name, action, ...rest] = wordsOf(command);
    if (name === 'npm' && action === 'run') expect(Object.keys(scripts)).toContain(rest[0]);
    if (name !== 'freshet' || action === '--help') continue;
    const found = program.commands.find((one) => one.name() === action);
    expect(found, command).toBeDefined();
    const flags = rest.flatMap((word) => /^\[?(--[a-z-]+)/.exec(word)?.[1] ?? []);
    expect(
      found.options.map(({ long }) => long),
      command,
    ).toEqual(expect.arrayContaining(flags));
  }
});

it('describes every command and flag', () => {
  const text = readPage('docs/commands.md') + readPage('docs/exports.md');
  const shown = program.commands.filter((command) =>
    program.helpInformation().includes(command.name()),
  );
  const names = shown.flatMap((command) => [
    `freshet ${command.name()}`,
    ...command.options.filter(({ hidden }) => !hidden).map(({ long }) => long),
  ]);
  expect(names.filter((name) => !text.includes(name))).toEqual([]);
});

it('excuses only commands that the docs have, by tests that exist', () => {
  for (const [cover, commands] of Object.entries(NOT_RUN_HERE)) {
    if (!cover.includes(' ')) expect(existsSync(join(ROOT, cover)), cover).toBe(true);
    for (const named of commands.filter((one) => typeof one === 'string'))
      expect(everyCommand).toContain(named);
  }
});
