<script setup lang="ts">
import { mdiMenuDown } from '@mdi/js';
import { ref, watch } from 'vue';
import { VTextarea, VTextField } from 'vuetify/components';
import { useTyping } from './typing';

const props = defineProps<{
  label: string;
  text: string;
  /** Takes what was typed, or says why it cannot. */
  commit: (text: string) => string | void;
  placeholder?: string;
  suffix?: string;
  help?: string;
  faulty?: boolean;
  multiline?: boolean;
  suggest?: () => Promise<[title: string, text: string][]>;
}>();

/** What is being typed. It counts on Enter or when the field is left, as one step of undo. */
const typed = ref<string | null>(null);
const refusal = ref<string | null>(null);
const suggestions = ref<[string, string][] | null>(null);

function settle(text = typed.value) {
  if (text === null) return;
  refusal.value = (text !== props.text && props.commit(text.trim())) || null;
  if (!refusal.value) typed.value = null;
}

useTyping(typed, settle);

function revert(event?: KeyboardEvent) {
  if (typed.value !== null) event?.stopPropagation();
  typed.value = refusal.value = null;
}

watch(
  () => props.text,
  () => revert(),
);
</script>

<template>
  <div :class="{ settled: typed === null }">
    <component
      :is="multiline ? VTextarea : VTextField"
      v-bind="multiline && { rows: 2, autoGrow: true }"
      :model-value="typed ?? text"
      :label
      :placeholder
      :suffix
      :error="faulty || !!refusal"
      persistent-placeholder
      autocomplete="off"
      @update:model-value="typed = $event"
      @blur="settle()"
      @keydown.enter.exact.prevent="settle()"
      @keydown.esc="revert"
    >
      <template v-if="suggest" #append-inner>
        <v-menu
          max-height="300"
          @update:model-value="async (open) => open && (suggestions = await suggest!())"
        >
          <template #activator="{ props: activator }">
            <v-btn
              v-bind="activator"
              :icon="mdiMenuDown"
              :aria-label="`Choose: ${label}`"
              size="small"
              density="compact"
              @mousedown.stop
              @keydown.enter.stop
            />
          </template>
          <v-list :aria-label="label">
            <v-list-item
              v-for="[title, value] in suggestions"
              :key="title"
              :title
              @click="settle(value)"
            />
            <v-list-item
              v-if="!suggestions?.length"
              :subtitle="suggestions ? 'There are none.' : 'Reading…'"
            />
          </v-list>
        </v-menu>
      </template>
    </component>
    <div v-if="refusal" class="help text-error" role="alert">{{ refusal }}</div>
    <div v-else-if="help" class="help muted">{{ help }}</div>
  </div>
</template>
