/** The workspace's stores on the real service, with a user who acts before it has answered. */
import { readFileSync } from 'node:fs';
import { createPinia, disposePinia, setActivePinia } from 'pinia';
import { expect, it, onTestFinished, vi } from 'vitest';
import { useDocument } from '../../../renderer/editor/document';
import { useDraft } from '../../../renderer/editor/draft';
import { service } from '../../../renderer/host/host';
import { isDue } from '../../../renderer/runs/states';
import { useStudyStore } from '../../../renderer/runs/store';
import { useNotices } from '../../../renderer/stores/notices';
import { useProject } from '../../../renderer/stores/project';
import { useRun } from '../../../renderer/stores/run';
import { Access } from '../../../solver/service/access';
import { examplesFolder } from '../../../solver/service/install';
import { Runs } from '../../../solver/service/runs';
import { createService } from '../../../solver/service/service';
import { writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

vi.mock('../../../renderer/host/host', () => ({ desktop: undefined, service: {} }));

const PATIENCE = { timeout: 60_000 };

/** Its runs never get beyond starting. */
async function openPond() {
  const folders = [scratchFolder(), scratchFolder()];
  const [path, other] = folders.map((folder) => writeProject(folder, {}));
  vi.stubEnv('XDG_DATA_HOME', scratchFolder());
  vi.stubGlobal('sessionStorage', { getItem: () => null, setItem() {} });
  const launched = [];
  const runs = new Runs((listener) => {
    launched.push(listener);
    return { send() {}, kill() {} };
  });
  const access = new Access(folders, examplesFolder());
  Object.assign(service, createService({ access, runs, firstProject: other }));
  const pinia = setActivePinia(createPinia());
  const [project, doc, notices, run, study] = [
    useProject(),
    useDocument(),
    useNotices(),
    useRun(),
    useStudyStore(),
  ];
  onTestFinished(() => {
    doc.load(null, {});
    disposePinia(pinia);
  });
  await project.open(path);
  await study.refresh();
  return { path, other, launched, project, doc, notices, run, study };
}

/** Does something after the service has done a call's work, and before its answer arrives. */
function beforeReply(method, action) {
  const real = service[method];
  service[method] = async (...args) => {
    service[method] = real;
    const value = await real(...args);
    await action();
    return value;
  };
}

it('does not take its own save for that of another program', async () => {
  const { path, project, doc, notices } = await openPond();
  let second;
  beforeReply('saveDocument', () => {
    doc.set(['name'], 'Second');
    second = project.save();
  });
  doc.set(['name'], 'First');
  expect([await project.save(), await second, notices.problem]).toEqual([true, true, null]);
  expect([JSON.parse(readFileSync(path, 'utf8')).name, doc.dirty]).toEqual(['Second', false]);
});

it('runs what is shown when an edit is undone while it is being saved', async () => {
  const { path, project, doc } = await openPond();
  let ready;
  beforeReply('saveDocument', async () => {
    doc.undo();
    ready = project.saveForRun();
    await expect.poll(() => useDraft().checking, PATIENCE).toBe(false);
  });
  doc.set(['rain'], [{ mmPerHour: 5 }]);
  await project.save();
  expect(await ready).toBe(true);
  expect(JSON.parse(readFileSync(path, 'utf8'))).not.toHaveProperty('rain');
});

it('judges a project by the check of its last edit', async () => {
  const { project, doc } = await openPond();
  beforeReply('checkDraft', () => doc.set(['gauges'], [{ name: 'Far', at: [900, 900] }]));
  expect(await project.saveForRun()).toBe(false);
  beforeReply('checkDraft', () => doc.undo());
  expect(await project.saveForRun()).toBe(true);
});

it('does not run a project that was opened while another was being checked', async () => {
  const { other, launched, project, doc, run } = await openPond();
  beforeReply('checkDraft', () => project.open(other));
  await run.request();
  expect([doc.path, launched]).toEqual([other, []]);
});

it('keeps a project that was opened while the workspace was starting', async () => {
  const { path, project, doc } = await openPond();
  beforeReply('firstProject', () => project.open(path));
  await project.start();
  expect(doc.path).toBe(path);
});

it('queues a scenario that was made just before "Run all"', async () => {
  const { doc, study } = await openPond();
  doc.set(['scenarios'], [{ name: 'wet', set: { 'rain[+]': { mmPerHour: 5 } } }]);
  beforeReply('listRuns', () => expect.poll(() => doc.dirty, PATIENCE).toBe(false));
  await study.queueWhere(isDue);
  expect(study.runs.filter(({ ours }) => ours).map(({ key }) => key)).toEqual(['', 'wet']);
});

it('tells why a run ended, though the project is edited just then, until the next run', async () => {
  const { launched, doc, notices, run } = await openPond();
  await run.request();
  launched[0].onExit('SIGKILL');
  beforeReply('reportRun', () => {
    doc.set(['name'], 'Renamed');
    return useDraft().check();
  });
  await run.refresh();
  expect(notices.problem?.text).toContain('SIGKILL');
  await run.refresh();
  await run.request();
  expect([launched.length, notices.problem]).toEqual([2, null]);
});

it('follows a run to its end, though a read fails on the way', async () => {
  const { launched, notices, run } = await openPond();
  await run.request();
  beforeReply('reportRun', () => Promise.reject(new Error('The disk is away.')));
  await expect.poll(() => notices.problem?.text, PATIENCE).toBe('The disk is away.');
  launched[0].onExit('SIGKILL');
  await expect.poll(() => run.busy, PATIENCE).toBe(false);
});
