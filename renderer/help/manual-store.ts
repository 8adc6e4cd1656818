import { defineStore } from 'pinia';
import { ref } from 'vue';
import { useCommand } from '../host/use-command';

interface Visit {
  page: string;
  heading?: string;
  /** How far it was scrolled, once it has been. */
  top?: number;
}

/** Where the reader is. It outlasts the dialog, so that one can try a step and read on. */
export const useManual = defineStore('manual', () => {
  const open = ref(false);
  const aboutOpen = ref(false);
  const visit = ref<Visit>({ page: 'index' });
  const earlier = ref<Visit[]>([]);

  function go(place: Visit) {
    earlier.value.push(visit.value);
    visit.value = place;
    open.value = true;
  }

  function back() {
    visit.value = earlier.value.pop() ?? visit.value;
  }

  useCommand('manual', () => (open.value = true));
  useCommand('firstStudy', () => go({ page: 'first-study' }));
  useCommand('about', () => (aboutOpen.value = true));

  return { open, aboutOpen, visit, earlier, go, back };
});
