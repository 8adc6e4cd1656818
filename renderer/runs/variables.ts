/** What a scenario can change: the project's own form fields, each by its place. */
import { entryPlace } from '../../solver/model/places';
import { getAt, placeOf, type Json, type JsonObject, type Path } from '../editor/json';
import { fieldLabel, formOf, type Control } from '../editor/spec/controls';
import { nodesOf, titleOf, type TreeNode } from '../editor/spec/tree';

export interface Variable {
  place: string;
  /** The same place by indices alone, as a file may have it too. */
  indexed: string;
  title: string;
  /** It edits the value itself. An entry that can only be left out has none. */
  control?: Control;
  /** The project's own value. */
  value: Json;
  /** What an empty field stands for. */
  fallback?: Json;
}

/** Shapes are edited on the map, which shows the project's own. */
const NOT_VARIED = ['area', 'where', 'line', 'crest', 'outline', 'holes', 'breaklines', 'crs'];

function namedPlace(project: JsonObject, path: Path): string {
  const steps = path.map((key, depth) =>
    typeof key === 'number' ? entryPlace(getAt(project, path.slice(0, depth + 1)), key) : `.${key}`,
  );
  return steps.join('').slice(1);
}

function* within(
  project: JsonObject,
  controls: Control[],
  base: Path,
  titles: string[],
): Generator<Variable> {
  for (const control of controls) {
    const path = [...base, ...control.at];
    if (control.at.some((key) => NOT_VARIED.includes(`${key}`))) continue;
    const own = getAt(project, path);
    if (control.kind === 'group') yield* within(project, control.controls, path, titles);
    else if (control.kind === 'list') {
      for (const index of Array.isArray(own) ? own.keys() : []) {
        const title = `${control.label} ${index + 1}`;
        yield* within(project, control.controls, [...path, index], [...titles, title]);
      }
    } else if (control.kind === 'choice' && !holdsOneValue(control, own)) {
      yield* within(project, formOf(control, own)?.controls ?? [], path, titles);
    } else if (['number', 'select', 'switch', 'choice', 'file'].includes(control.kind)) {
      const given = 'fallback' in control ? control.fallback : undefined;
      const fallback = control.kind === 'number' && typeof given === 'string' ? undefined : given;
      yield {
        place: namedPlace(project, path),
        indexed: placeOf(path),
        title: [...titles, fieldLabel(control)].join(' › '),
        control: { ...control, at: [] },
        value: own ?? fallback ?? 0,
        fallback,
      };
    }
  }
}

/** A field or a series, whose forms are ways to give one quantity. */
function holdsOneValue(control: Control & { kind: 'choice' }, value: Json | undefined): boolean {
  return (
    control.at.length > 0 &&
    value !== undefined &&
    formOf(control, 0)?.controls[0]?.kind === 'number'
  );
}

function* ofNode(project: JsonObject, node: TreeNode): Generator<Variable> {
  const { section, entry } = node;
  const title = titleOf(node, project);
  yield* within(project, entry?.list.controls ?? section.controls, entry?.path ?? [], [title]);
  if (!entry) return;
  const place = namedPlace(project, entry.path);
  yield { place, indexed: placeOf(entry.path), title: `Leave out ${title}`, value: null };
}

export function variablesOf(project: JsonObject): Variable[] {
  return nodesOf(project)
    .filter(({ section, entry }) => !(entry && section.id === 'gauges'))
    .flatMap((node) => [...ofNode(project, node)]);
}
