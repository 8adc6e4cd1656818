import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { RunEntry } from '../../solver/service/study-api';

export type Comparison = 'sideBySide' | 'difference';

/** The open project's runs, and which of them the map shows. */
export const useStudyStore = defineStore('study', () => {
  const runs = shallowRef<RunEntry[]>([]);
  const shown = ref('');
  const compared = ref<string | null>(null);
  const comparison = ref<Comparison>('difference');
  return { runs, shown, compared, comparison };
});
