/** Asks the user for a path: by the system's dialogs, or in a browser among the served folders. */
import { shallowRef } from 'vue';
import type { FileKind } from '../../electron/bridge';
import { desktop } from './host';

export interface FileQuestion {
  title: string;
  kind: FileKind | 'save';
  /** Suggested, for a file to save. */
  name?: string;
  /** Files from the user's own computer are an answer only to `input`. */
  answer(chosen: string | File[] | null): void;
}

/** What the browser's stand-in for the system's dialog is asking. */
export const fileQuestion = shallowRef<FileQuestion | null>(null);

let nearby: string | null = null;

/** Dialogs start beside this file. */
export function setNearby(path: string): void {
  nearby = path;
}

export const nearbyFolder = () => nearby?.replace(/[\\/][^\\/]*$/, '') ?? null;

function browse(question: Omit<FileQuestion, 'answer'>) {
  fileQuestion.value?.answer(null);
  return new Promise<string | File[] | null>((resolve) => {
    const answer = (chosen: string | File[] | null) => {
      fileQuestion.value = null;
      resolve(chosen);
    };
    fileQuestion.value = { ...question, answer };
  });
}

export async function chooseFile(title: string, kind: FileKind): Promise<string | File[] | null> {
  return desktop ? desktop.chooseFile(title, kind, nearbyFolder()) : browse({ title, kind });
}

/** The service may write the path that this gives. It asks before a file is replaced. */
export async function chooseSavePath(name: string, title = 'Save'): Promise<string | null> {
  if (desktop) return desktop.chooseSavePath(title, name, nearbyFolder());
  return (await browse({ title, kind: 'save', name })) as string | null;
}
