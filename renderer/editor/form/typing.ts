/** Text in a field counts only on Enter or when the field is left, which closing the window skips. */
import { shallowReactive, watch, type Ref } from 'vue';

const pending = shallowReactive(new Set<() => void>());

export function useTyping(typed: Ref<string | null>, settle: () => void): void {
  watch(typed, (text, _before, onCleanup) => {
    if (text !== null) pending.add(settle);
    onCleanup(() => pending.delete(settle));
  });
}

export const hasTypedText = () => pending.size > 0;

export const settleTypedText = () => pending.forEach((settle) => settle());
