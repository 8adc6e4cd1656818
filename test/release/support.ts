import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { decode } from '../../solver/service/wire';
import { ROOT } from '../e2e/support/hosts';
import { scratchFolder } from '../support/scratch';

/** A stranger's shell: nothing of this checkout, its data or the npm that runs these tests. */
export function strangersEnv(changes = {}) {
  const ours =
    /^(npm_(package|lifecycle|command|config_local)|INIT_CWD|VITEST|NODE_ENV|FRESHET|CI$)/;
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name));
  const folders = process.env.PATH.split(delimiter).filter((path) => !/node_modules/.test(path));
  const home = { XDG_DATA_HOME: scratchFolder(), DISPLAY: '', WAYLAND_DISPLAY: '' };
  return { ...Object.fromEntries(kept), ...home, PATH: folders.join(delimiter), ...changes };
}

/** Throws unless the program succeeds. */
export const run = (cwd, env, program, ...args) =>
  promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 });

/** Starts a program, which ends with the test, as do those that it starts. */
export function startGroup(cwd, env, program, ...args) {
  const child = spawn(program, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 2] });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGTERM');
    child.stdout.resume();
    await closed;
  });
  return child;
}

export function awkwardFolder() {
  const folder = join(scratchFolder(), 'Étude de crue');
  mkdirSync(folder);
  return folder;
}

/** Of the last commit. */
export async function freshClone() {
  const clone = join(awkwardFolder(), 'freshet');
  await run(ROOT, process.env, 'git', 'clone', '--quiet', ROOT, clone);
  return clone;
}

export function callerOf(url) {
  return async (method, ...args) => {
    const body = JSON.stringify({ method, args });
    return decode(await (await fetch(`${url}call`, { method: 'POST', body })).arrayBuffer());
  };
}
