import { computed, inject, provide, type InjectionKey } from 'vue';
import { getAt, type Path, type Value } from '../json';

/** What a form edits: the project, or the options of a file that is being imported. */
export interface FormValue {
  root(): Value;
  set(path: Path, value: Value): void;
  isFaulty(path: Path): boolean;
}

const KEY: InjectionKey<FormValue> = Symbol('form value');

export const provideFormValue = (form: FormValue) => provide(KEY, form);

export function useFormValue(path: () => Path) {
  const form = inject(KEY)!;
  return {
    form,
    value: computed(() => getAt(form.root(), path())),
    faulty: computed(() => form.isFaulty(path())),
    set: (value: Value) => form.set(path(), value),
  };
}
