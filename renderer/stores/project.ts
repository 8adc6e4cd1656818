import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { JsonObject, StoredDocument } from '../../solver/service/editing/api';
import { useDocument } from '../editor/document';
import { useDraft } from '../editor/draft';
import { changedKeys } from '../editor/json';
import { chooseFile, chooseSavePath, setNearby } from '../host/files';
import { service } from '../host/host';
import { fileName } from '../util/format';
import { useNotices } from './notices';

/** Lets a reloaded page come back to its project, and so to a run in progress. */
const LAST_PROJECT = 'freshet.project';
const EMPTY_PROJECT = { version: 1, time: { end: 3600 } };
/** Changes to these show nothing on the model, so the results stay on the map. */
const UNSEEN_KEYS = ['name', 'description', 'view', 'scenarios', 'sweeps', 'solver', 'time'];

const RUN_A_COPY = {
  title: 'Run your own copy?',
  text: 'You have changed this example, and examples stay as they came. Choose where to save your copy, and it runs there.',
  accept: 'Save a copy and run…',
};

/** The open project's file: opening it, saving it, and leaving it. */
export const useProject = defineStore('project', () => {
  const notices = useNotices();
  const doc = useDocument();
  const draft = useDraft();
  const stored = shallowRef<StoredDocument | null>(null);
  /** The path that is being read. */
  const opening = ref<string | null>(null);
  const started = ref(false);
  /** Whether the map shows the project as it is being edited, or its run. */
  const mode = ref<'model' | 'results'>('model');
  const recovered = shallowRef<StoredDocument['recovered']>(null);
  /** The stamp of a version that another program has written. */
  const changedOnDisk = ref<string | null>(null);
  let saving = false;
  /** Saves take turns, since each must know the stamp that the one before has left. */
  let lastSave = Promise.resolve(true);

  /** Null until there is a mesh. Every edit replaces it. */
  const current = computed(() => draft.latest.view);
  const stem = computed(() => fileName(doc.path ?? '').replace(/\.freshet$/i, ''));
  const name = computed(() => String(doc.json.name || stem.value));
  const isExample = computed(() => stored.value?.bundled ?? false);

  watch(
    () => doc.json,
    (json, before) => {
      if (changedKeys(json, before).some((key) => !UNSEEN_KEYS.includes(key))) mode.value = 'model';
    },
  );

  /** A project that does not open leaves the present one as it is. */
  async function load(path: string) {
    opening.value = path;
    await notices.attempt('The project did not open', async () => {
      const found = await service.readDocument(path);
      if (opening.value !== path) return;
      if (found.path !== doc.path) mode.value = 'model';
      stored.value = found;
      recovered.value = found.recovered;
      changedOnDisk.value = notices.problem = null;
      notices.note = found.warnings[0] ?? null;
      doc.load(found.path, found.json);
      sessionStorage.setItem(LAST_PROJECT, found.path);
      if (!found.bundled) setNearby(found.path);
      await draft.check();
    });
    if (opening.value === path) opening.value = null;
  }

  /** Asks what to do with any unsaved changes, and does it. */
  async function mayLeave(): Promise<boolean> {
    await lastSave;
    const { path } = doc;
    if (!doc.dirty || !path) return true;
    const answer = await notices.ask({
      title: 'Save your changes?',
      text: `${name.value} has changes that are not saved.`,
      accept: 'Save',
      discard: 'Discard them',
    });
    if (answer === 'discard') await service.keepRecovery(path, null).catch(() => undefined);
    return answer === 'accept' ? save() : answer === 'discard';
  }

  async function open(path: string) {
    if (await mayLeave()) await load(path);
  }

  async function choose() {
    const path = await chooseFile('Open a project', 'project');
    if (typeof path === 'string') await open(path);
  }

  async function reload() {
    if (doc.path) await open(doc.path);
  }

  async function close() {
    if (!(await mayLeave())) return;
    stored.value = recovered.value = changedOnDisk.value = null;
    doc.load(null, {});
    sessionStorage.removeItem(LAST_PROJECT);
  }

  /** Asks for a path, writes a project there, and opens it. */
  async function writeNew(title: string, name: string, write: (path: string) => Promise<unknown>) {
    const path = await chooseSavePath(`${name}.freshet`, title);
    if (!path) return false;
    const written = await notices.attempt('The project was not saved', () => write(path));
    if (written) await load(path);
    return written;
  }

  async function create(name = 'study'): Promise<boolean> {
    const write = (path: string) => service.saveDocument(path, EMPTY_PROJECT, '', null);
    return (await mayLeave()) && writeNew('New project', name, write);
  }

  async function saveAs(): Promise<boolean> {
    const from = stored.value;
    if (!from) return false;
    const title = from.bundled ? 'Save your own copy of the example' : 'Save as';
    return writeNew(title, stem.value, (path) =>
      service.copyDocument(from.path, doc.json, from.text, path),
    );
  }

  /** Writes nothing over a version from another program, unless it is told to. */
  function save(over?: string): Promise<boolean> {
    const asked = stored.value;
    if (!asked || asked.bundled) return saveAs();
    return (lastSave = lastSave.then(() => write(asked.path, over)));
  }

  async function write(path: string, over?: string): Promise<boolean> {
    const from = stored.value;
    if (from?.path !== path) return false;
    const json: JsonObject = doc.json;
    saving = true;
    const written = await notices.attempt('The project was not saved', async () => {
      const stamp = await service.saveDocument(from.path, json, from.text, over ?? from.stamp);
      if (stamp === null) {
        changedOnDisk.value = await service.readStamp(from.path);
        throw new Error(
          `${from.path}: Another program has changed it. Reload it, save over it, or save a copy.`,
        );
      }
      if (stored.value !== from) return;
      stored.value = { ...from, stamp };
      doc.saved = json;
      recovered.value = changedOnDisk.value = null;
    });
    saving = false;
    return written;
  }

  async function lookAtDisk() {
    const known = stored.value;
    if (!known || saving) return;
    const stamp = await service.readStamp(known.path);
    if (stored.value === known && !saving)
      changedOnDisk.value = stamp === known.stamp ? null : stamp;
  }

  const checkEnded = () =>
    new Promise((ended) => watch(() => draft.checking, ended, { once: true, flush: 'sync' }));

  /** True once the file holds what is shown, and that has no errors. */
  async function saveForRun(): Promise<boolean> {
    const { path } = doc;
    // Word of an earlier failure would be taken for word of this run.
    notices.problem = null;
    // An input may have changed since the last edit.
    await Promise.all([draft.check(), lookAtDisk().catch(() => undefined)]);
    // The user may have gone on to edit, save, or open another project.
    while (draft.checking || saving) await (saving ? lastSave : checkEnded());
    if (doc.path !== path) return false;
    const { length } = draft.latest.problems;
    if (length > 0) {
      mode.value = 'model';
      const count = length === 1 ? 'a problem' : `${length} problems`;
      notices.note = `The project has ${count} to mend first: see below the map.`;
      return false;
    }
    if (changedOnDisk.value && !doc.dirty) await reload();
    if (!doc.dirty) return true;
    return isExample.value ? (await notices.ask(RUN_A_COPY)) === 'accept' && saveAs() : save();
  }

  async function recover(wanted: boolean) {
    const kept = recovered.value;
    recovered.value = null;
    if (wanted && kept) doc.set([], kept.json);
    else if (doc.path && !doc.dirty) await service.keepRecovery(doc.path, null);
  }

  async function start() {
    await notices.attempt('Freshet did not start', async () => {
      const path = sessionStorage.getItem(LAST_PROJECT) ?? (await service.firstProject());
      if (path && !opening.value && !doc.path) await load(path);
    });
    started.value = true;
  }

  return {
    current,
    stem,
    name,
    isExample,
    mode,
    opening,
    started,
    recovered,
    changedOnDisk,
    start,
    create,
    open,
    choose,
    reload,
    close,
    mayLeave,
    save,
    saveAs,
    saveForRun,
    lookAtDisk,
    recover,
  };
});
