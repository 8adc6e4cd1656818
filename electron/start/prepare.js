/** Readies a fresh clone. It runs before anything is installed, so it is plain JavaScript. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const SOURCES =
  /^(docs|electron|renderer|resources|solver|package(-lock)?\.json|.*vite.*\.config\.ts)$/;
const OUTPUTS = [
  'cli/freshet.js',
  'electron/preload.cjs',
  'renderer/index.html',
  'freshet.schema.json',
];

const readJson = (...parts) => JSON.parse(readFileSync(join(ROOT, ...parts), 'utf8'));

/** Its output goes to standard error, which leaves standard output to the command that follows. */
function npm(...args) {
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2], shell: true };
  if (spawnSync(`npm ${args.join(' ')}`, options).status === 0) return;
  console.error(`"npm ${args.join(' ')}" failed: see above.`);
  process.exit(1);
}

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, entry]) => {
    if (path === '' || entry.optional) return true;
    const found = existsSync(join(ROOT, path, 'package.json'));
    return found && readJson(path, 'package.json').version === entry.version;
  });
}

/** Installs the lockfile's packages, unless they are all there. */
export function ensureInstalled() {
  if (isInstalled()) return;
  console.error('Installing packages...');
  const command = existsSync(join(ROOT, 'node_modules')) ? 'install' : 'ci';
  // A global install from a git URL would pass its own setting down.
  npm(command, '--global=false', '--include=dev', '--no-audit', '--no-fund');
}

function lastChange(path) {
  const entry = statSync(path);
  const inside = entry.isDirectory() ? readdirSync(path) : [];
  return Math.max(entry.mtimeMs, ...inside.map((name) => lastChange(join(path, name))));
}

/** Builds, unless every output is newer than every source. */
export function ensureBuilt() {
  const sources = readdirSync(ROOT).filter((name) => SOURCES.test(name));
  const changed = Math.max(...sources.map((name) => lastChange(join(ROOT, name))));
  const built = (name) => statSync(join(ROOT, 'dist', name), { throwIfNoEntry: false })?.mtimeMs;
  if (OUTPUTS.every((name) => built(name) > changed)) return;
  console.error('Building...');
  npm('run', 'build');
}
