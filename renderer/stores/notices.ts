import { defineStore } from 'pinia';
import { ref } from 'vue';

/** What the user must be told. A problem stays until it is dismissed; a note goes by itself. */
export const useNotices = defineStore('notices', () => {
  const problem = ref<{ title: string; text: string } | null>(null);
  const note = ref<string | null>(null);

  /** Runs an action, and shows why under `title` if it fails. Gives whether it succeeded. */
  async function attempt(title: string, action: () => Promise<unknown>) {
    try {
      await action();
      return true;
    } catch (error) {
      problem.value = { title, text: error instanceof Error ? error.message : String(error) };
      return false;
    }
  }

  return { problem, note, attempt };
});
