import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useDocument } from './document';
import { useDraft } from './draft';
import { findingsOf } from './finding';

/** The problems and warnings of the latest check. */
export const useFindings = defineStore('findings', () => {
  const doc = useDocument();
  const draft = useDraft();
  return { all: computed(() => findingsOf(draft.latest, doc.path, doc.json)) };
});
