<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from '../draft';
import { useImport } from '../import/import-store';
import { getAt, objectOf, type Path } from '../json';
import type { TextControl } from '../spec/controls';
import { useFormValue } from './form-value';
import TypedField from './TypedField.vue';

const { control, path } = defineProps<{ control: TextControl; path: Path }>();
const { form, value, faulty, set } = useFormValue(() => path);
const draft = useDraft();
const imports = useImport();

const text = computed(() => [value.value ?? []].flat().join(', '));

async function choices(): Promise<string[]> {
  const { suggest = [] } = control;
  if (Array.isArray(suggest)) return suggest;
  if (suggest === 'side') return Object.keys(draft.latest.sides);
  const { file, layer } = objectOf(
    getAt(form.root(), suggest === 'material' ? ['mesh'] : path.slice(0, -1)),
  );
  if (!file) return [];
  const columns = suggest === 'column' ? 'series' : undefined;
  const found = await imports.describe({ file, layer }, columns).catch(() => null);
  return found?.choices[suggest] ?? [];
}

const suggest = async () => (await choices()).map((name): [string, string] => [name, name]);

function commit(typed: string) {
  if (typed === '') return control.fallback === undefined ? 'It cannot be empty.' : set(undefined);
  if (control.suggest === 'column' && /^\d{1,3}$/.test(typed)) return set(Number(typed));
  const several = control.suggest === 'material' && typed.includes(',');
  set(several ? typed.split(/\s*,\s*/).filter(Boolean) : typed);
}
</script>

<template>
  <TypedField
    :label="control.label"
    :help="control.help"
    :placeholder="control.fallback"
    :multiline="control.multiline"
    :suggest="control.suggest && suggest"
    :text
    :faulty
    :commit
  />
</template>
