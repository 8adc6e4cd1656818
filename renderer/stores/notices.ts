import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';

export interface Question {
  title: string;
  text: string;
  /** On the button that goes ahead. */
  accept: string;
  /** On a button that goes ahead and loses something. */
  discard?: string;
}

export type Answer = 'accept' | 'discard' | 'cancel';

/** What the user must be told. A problem stays until it is dismissed; a note goes by itself. */
export const useNotices = defineStore('notices', () => {
  const problem = ref<{ title: string; text: string } | null>(null);
  const note = ref<string | null>(null);
  const question = shallowRef<(Question & { answer(given: Answer): void }) | null>(null);

  /** A question that is still open is cancelled. */
  function ask(asked: Question): Promise<Answer> {
    question.value?.answer('cancel');
    return new Promise((resolve) => {
      function answer(given: Answer) {
        question.value = null;
        resolve(given);
      }
      question.value = { ...asked, answer };
    });
  }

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

  return { problem, note, question, ask, attempt };
});
