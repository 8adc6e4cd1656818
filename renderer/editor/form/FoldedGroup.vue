<script setup lang="ts">
import { mdiChevronDown, mdiChevronRight } from '@mdi/js';
import { computed, ref, watchEffect } from 'vue';
import { getAt, type Path } from '../json';
import { activeControls, type Control } from '../spec/controls';
import { useFormValue } from './form-value';
import FormControls from './FormControls.vue';

const { controls, base } = defineProps<{ label: string; controls: Control[]; base: Path }>();
const { form } = useFormValue(() => base);
const open = ref(false);

const paths = computed(() =>
  [...activeControls(controls, form.root(), base)].flatMap(({ control, path }) =>
    control.kind === 'group' ? [] : [path],
  ),
);
const given = computed(() => paths.value.filter((path) => getAt(form.root(), path) !== undefined));

watchEffect(() => paths.value.some(form.isFaulty) && (open.value = true));
</script>

<template>
  <div class="stack">
    <button type="button" class="fold" :aria-expanded="open" @click="open = !open">
      <v-icon :icon="open ? mdiChevronDown : mdiChevronRight" size="18" />
      {{ label }}
      <span v-if="given.length" class="muted count">{{ given.length }} set</span>
    </button>
    <FormControls v-if="open" :controls :base />
  </div>
</template>

<style scoped>
.fold {
  display: flex;
  align-items: center;
  gap: 4px;
  padding: 2px 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 13px;
  font-weight: 550;
  cursor: pointer;
}

.count {
  margin-left: auto;
  font-size: 12px;
  font-weight: 400;
}
</style>
