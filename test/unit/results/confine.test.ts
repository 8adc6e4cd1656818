import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { checkProject, loadProject, runProject } from '../../../solver/api';
import { Batch } from '../../../solver/batch/batch';
import { Ledger } from '../../../solver/batch/ledger';
import { parseProject } from '../../../solver/project/load';
import { smallProject, writeProject } from '../../support/projects';
import { contentsOf, scratchFolder } from '../../support/scratch';

const POND = { mesh: { interval: { x: [0, 4], cells: 4 } }, scenarios: [{ name: 'a', set: {} }] };

/** A project that came with a link to the user's own results, or to a file of theirs. */
async function withLink(name) {
  const [home, mine] = [scratchFolder(), scratchFolder()];
  const { folder } = await runProject(writeProject(mine, POND));
  const link = join(home, name);
  const project = writeProject(home, POND);
  if (name.startsWith('pond.run/')) await runProject(project);
  mkdirSync(dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(/\.(new|csv|log)$|cancel/.test(name) ? join(folder, 'gauges.csv') : folder, link);
  return { project, mine, before: contentsOf(mine) };
}

it.for([
  ['pond.run', {}],
  ['pond.run/summary.json.new', {}],
  ['pond.run/gauges.csv', { resume: true }],
  ['pond.runs', { scenario: 'a' }],
  ['pond.runs/a', { scenario: 'a' }],
])('writes no run through a link at %s', async ([name, options]) => {
  const { project, mine, before } = await withLink(name);
  await expect(runProject(project, options)).rejects.toThrow('It is a link');
  expect(contentsOf(mine)).toEqual(before);
});

it.for([
  '',
  '/_batch',
  '/_batch/notes',
  '/_batch/notes/a.json.new',
  '/_batch/task-0.log',
  '/_batch/cancel',
])('begins no batch with a link at pond.runs%s', async (name) => {
  const { project } = await withLink(`pond.runs${name}`);
  const study = join(dirname(project), 'pond.runs');
  expect(() => new Batch(parseProject(smallProject(POND), project), study)).toThrow('It is a link');
});

it('writes through a link that the user names', async () => {
  const { project, mine, before } = await withLink('scratch');
  await runProject(project, { out: join(dirname(project), 'scratch') });
  expect(contentsOf(mine)).not.toEqual(before);
});

it.for([{ tasks: [{ key: '../../a' }] }, { slurmJob: '--me' }])(
  'takes no path or option from a stored batch: %j',
  async (forged) => {
    const ledger = new Ledger(scratchFolder());
    const plan = { version: 1, tasks: [{ key: 'a' }], slurmJob: '12' };
    await ledger.create();
    await ledger.writePlan(plan);
    expect(await ledger.readPlan()).toEqual(plan);
    await ledger.writePlan({ ...plan, ...forged });
    expect(await ledger.readPlan()).toBeUndefined();
  },
);

it('keeps scenarios of any name in the folder of the study', async () => {
  const top = scratchFolder();
  const home = join(top, 'home');
  mkdirSync(home);
  const names = ['..', '../../a', '..\\..\\b', join(top, 'c'), '_batch'];
  const scenarios = names.map((name) => ({ name, set: {} }));
  const project = writeProject(home, { ...POND, scenarios });
  for (const scenario of names) await runProject(project, { scenario });
  expect([readdirSync(top), readdirSync(home)]).toEqual([['home'], ['pond.freshet', 'pond.runs']]);
  expect(readdirSync(join(home, 'pond.runs'))).toHaveLength(names.length);
});

it('runs no code from a formula or a scenario', async () => {
  const path = writeProject(scratchFolder(), POND);
  const { project } = await loadProject(path);
  const changes = [
    { initial: [{ level: 'globalThis.marked = 1' }] },
    { initial: [{ level: 'sin.constructor("globalThis.marked = 1")()' }] },
    { scenarios: [{ name: 'a', set: { '__proto__.marked': 1 } }] },
    { scenarios: [{ name: 'a', set: { 'constructor.prototype.marked': 1 } }] },
  ];
  for (const change of changes) {
    writeFileSync(path, JSON.stringify({ ...project, ...change }));
    expect((await checkProject(path)).problems).not.toEqual([]);
    expect(globalThis.marked).toBeUndefined();
  }
});
