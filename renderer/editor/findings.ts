import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { InputProblem } from '../../solver/input-error';
import { useDocument } from './document';
import { useDraft } from './draft';
import { pathOf, type Path, type Point } from './json';

export interface Finding {
  severity: 'error' | 'warning';
  /** In the project; empty if it is of no one part. */
  path: Path;
  text: string;
  position?: Point;
}

function pointIn(text: string): Point | undefined {
  const [, x, y] = /\((-?[\d.e+-]+), (-?[\d.e+-]+)\)/.exec(text) ?? [];
  return x ? [Number(x), Number(y)] : undefined;
}

function ofProblem({ file, place = '', problem, remedy, position }: InputProblem, project: string) {
  const own = file === project;
  const source = own ? '' : `${file}${place && `, ${place}`}: `;
  const text = `${source}${problem} ${remedy}`;
  return { severity: 'error', path: own ? pathOf(place) : [], text, position } satisfies Finding;
}

function ofWarning(warning: string): Finding {
  const [, place = '', text = warning] = /^([\w.[\]]+): (.*)$/s.exec(warning) ?? [];
  return { severity: 'warning', path: pathOf(place), text, position: pointIn(text) };
}

/** The problems and warnings of the latest check. */
export const useFindings = defineStore('findings', () => {
  const doc = useDocument();
  const draft = useDraft();
  const all = computed<Finding[]>(() => [
    ...draft.latest.problems.map((problem) => ofProblem(problem, doc.path ?? '')),
    ...draft.latest.warnings.map(ofWarning),
  ]);
  return { all };
});
