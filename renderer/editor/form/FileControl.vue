<script setup lang="ts">
import { mdiFolderOpenOutline } from '@mdi/js';
import { computed } from 'vue';
import { fileName } from '../../util/format';
import { useAsk } from '../ask';
import { useDraft } from '../draft';
import { objectOf, placeOf, type Path } from '../json';
import type { FileControl } from '../spec/controls';
import FoldedGroup from './FoldedGroup.vue';
import { useFormValue } from './form-value';
import SeriesPlot from './SeriesPlot.vue';

const { control, path } = defineProps<{ control: FileControl; path: Path }>();
const { form, value, faulty, set } = useFormValue(() => path);
const { change } = useAsk();
const draft = useDraft();

const file = computed(() =>
  String((control.bare ? value.value : objectOf(value.value).file) ?? ''),
);
const rows = computed(() => draft.latest.tables[placeOf(path)]);

const choose = () =>
  change(path, async (ask) => {
    const named = await ask.file(control.use);
    return control.bare ? named.file : named;
  });
</script>

<template>
  <div class="stack">
    <div>
      <v-text-field
        :model-value="fileName(file)"
        :label="control.label"
        :title="file"
        :error="faulty || form.isFaulty([...path, 'file'])"
        class="settled"
        placeholder="None"
        persistent-placeholder
        readonly
      >
        <template #append-inner>
          <v-btn
            :icon="mdiFolderOpenOutline"
            :aria-label="`Choose ${control.use.title}`"
            :title="`Choose ${control.use.title}`"
            size="small"
            density="compact"
            @click="choose"
          />
        </template>
      </v-text-field>
      <div v-if="control.help" class="help muted">{{ control.help }}</div>
    </div>
    <v-btn
      v-if="control.bare && file"
      text="Use the default"
      size="small"
      @click="set(undefined)"
    />
    <SeriesPlot v-if="control.columns && rows" :columns="control.columns" :rows :height="140" />
    <FoldedGroup
      v-if="control.use.options.length"
      label="File options"
      :controls="control.use.options"
      :base="path"
    />
  </div>
</template>
