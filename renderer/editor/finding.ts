import type { InputProblem } from '../../solver/input-error';
import type { Draft } from '../../solver/service/editing/api';
import { pathOf, type JsonObject, type Path, type Point } from './json';
import { inFormWords } from './spec/wording';

/** A problem or a warning, as the window shows it. */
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

function ofProblem(found: InputProblem, projectPath: string | null, project: JsonObject): Finding {
  const { file, place = '', problem, remedy, position } = found;
  const own = file === projectPath;
  const path = own ? pathOf(place) : [];
  const source = own ? '' : `${file}${place && `, ${place}`}: `;
  // The entry's name is shown beside its problem.
  const message = `${problem.replace(/^In ".*?": /s, '')} ${remedy}`;
  return { severity: 'error', path, text: source + inFormWords(message, path, project), position };
}

function ofWarning(warning: string, project: JsonObject): Finding {
  const [, place = '', message = warning] = /^([\w.[\]]+): (.*)$/s.exec(warning) ?? [];
  const path = pathOf(place);
  const text = inFormWords(message, path, project);
  return { severity: 'warning', path, text, position: pointIn(message) };
}

/** Every new project does, and the window offers the ways to make one. */
const lacksMesh = ({ place, problem }: InputProblem) =>
  place === 'mesh' && problem === 'It is missing.';

export const findingsOf = (
  { problems, warnings }: Pick<Draft, 'problems' | 'warnings'>,
  projectPath: string | null,
  project: JsonObject,
): Finding[] => [
  ...problems
    .filter((problem) => !lacksMesh(problem))
    .map((problem) => ofProblem(problem, projectPath, project)),
  ...warnings.map((warning) => ofWarning(warning, project)),
];
