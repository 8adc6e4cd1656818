import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ImportPreview, ImportRequest } from '../../../solver/service/editing/api';
import { service } from '../../host/host';
import { useProject } from '../../stores/project';
import { useDocument } from '../document';
import type { Box } from '../drawing/geometry';
import { chooseInput, chooseInputs } from '../inputs';
import { without, type JsonObject } from '../json';
import { activeControls, Cancelled, type FileUse } from '../spec/controls';
import { FILES } from '../spec/files';
import { rolesFor, type Role } from './roles';

export interface Decision {
  named: JsonObject;
  preview: ImportPreview;
  role?: Role;
}

interface Question {
  /** Given where a form has asked for the file; otherwise the user says what it is for. */
  use?: FileUse;
  answer(decision: Decision | null): void;
}

/** The file that is being looked at before it joins the project. */
export const useImport = defineStore('import', () => {
  const doc = useDocument();
  const project = useProject();
  const question = shallowRef<Question | null>(null);
  const named = shallowRef<JsonObject>({});
  const preview = shallowRef<ImportPreview | null>(null);
  const failure = ref<string | null>(null);
  const reading = ref(false);
  const roles = shallowRef<Role[]>([]);
  const role = shallowRef<Role | undefined>();
  const use = computed(() => question.value?.use ?? role.value?.use);
  let turn = 0;

  function meshBox(): Box | undefined {
    const scene = project.current?.scene;
    if (scene?.kind !== 'triangles') return undefined;
    const [[x, y], [width, height]] = [scene.origin, scene.size];
    return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
  }

  /** A file that is to make the mesh need not lie on the old one. */
  const makesMesh = () => use.value === FILES.mesh || !!role.value?.replacesMesh;

  function describe(entry: JsonObject, columns?: ImportRequest['columns'], onMesh = false) {
    return service.previewImport(doc.path!, {
      named: entry as ImportRequest['named'],
      columns,
      projectCrs: typeof doc.json.crs === 'string' ? doc.json.crs : undefined,
      meshBox: onMesh ? meshBox() : undefined,
    });
  }

  async function read() {
    const own = ++turn;
    reading.value = true;
    const outcome = await describe(named.value, use.value?.columns, !makesMesh()).catch(
      (error: Error) => error,
    );
    if (own !== turn) return;
    reading.value = false;
    failure.value = outcome instanceof Error ? outcome.message : null;
    if (!outcome || outcome instanceof Error) return;
    const first = !preview.value;
    preview.value = outcome;
    if (first) suggest(outcome);
  }

  /** Fills in what must be chosen, so that the preview shows what the project would get. */
  function suggest(found: ImportPreview) {
    roles.value = question.value?.use ? [] : rolesFor(found, doc.json);
    role.value = roles.value[0];
    const { layer, column, attribute } = found.choices;
    const name = role.value?.label === 'Gauges' ? /^(name|id|label|station)/i : /^$/;
    const chosen = {
      layer: layer[0],
      column: column[0],
      attribute: attribute.find((key) => name.test(key)),
    };
    if (Object.values(chosen).some(Boolean)) named.value = { ...named.value, ...chosen };
  }

  watch(
    () =>
      question.value &&
      JSON.stringify([named.value, preview.value?.plainText && use.value?.columns, makesMesh()]),
    (request) => request && read(),
  );

  /** An attribute that gave names must not go on to give values. */
  function chooseRole(index: number) {
    role.value = roles.value[index];
    named.value = without(named.value, ['attribute']);
  }

  function look(file: string, wanted?: FileUse): Promise<Decision | null> {
    question.value?.answer(null);
    return new Promise((resolve) => {
      preview.value = failure.value = null;
      role.value = undefined;
      roles.value = [];
      named.value = { file };
      reading.value = true;
      function answer(decision: Decision | null) {
        turn++;
        question.value = null;
        resolve(decision);
      }
      question.value = { use: wanted, answer };
    });
  }

  function accept() {
    if (!preview.value || !use.value) return;
    const options = [...activeControls(use.value.options, named.value, [])];
    const keys = ['file', ...options.map(({ path }) => path[0])];
    const kept = Object.entries(named.value).filter(([key]) => keys.includes(key));
    const decision = { named: Object.fromEntries(kept), preview: preview.value, role: role.value };
    question.value?.answer(decision);
  }

  /** @throws Cancelled */
  async function choose(wanted: FileUse): Promise<JsonObject> {
    const title = `Choose ${wanted.title}`;
    if (wanted.unseen) {
      const file = await chooseInput(title, wanted.unseen === 'run' ? 'run' : 'input');
      if (file) return { file };
      throw new Cancelled();
    }
    const inputs = await chooseInputs(title, 'input');
    const decision = inputs && (await look(inputs.names[0], wanted));
    if (!decision) {
      await inputs?.discard();
      throw new Cancelled();
    }
    if (decision.preview.suggestedCrs && !doc.json.mesh)
      doc.set(['crs'], decision.preview.suggestedCrs);
    return decision.named;
  }

  return {
    question,
    named,
    preview,
    failure,
    reading,
    roles,
    role,
    use,
    describe,
    chooseRole,
    look,
    accept,
    choose,
  };
});
