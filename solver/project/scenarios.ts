/** The scenarios that a project lists, and the project that each stands for. */
import { InputError, type InputProblem } from '../input-error';
import { parsePlace, type Step } from '../model/places';
import { parseProject, type LoadedProject } from './load';
import { nearestName } from './nearest-name';
import type { SweepInput } from './schema-scenarios';

export interface Scenario {
  name: string;
  description?: string;
  /** Where the project gives it. */
  place: string;
  set: Record<string, unknown>;
}

/** Slurm's default limit on an array, and more than anyone reads. */
const MOST_SCENARIOS = 1000;

function shown(value: unknown): string {
  const { file, ...others } = Object(value);
  if (typeof file === 'string' && Object.keys(others).length === 0) return file;
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** A sweep's scenarios are named for their values, so that a new value renames no other. */
function expand({ name, description, set, vary = {} }: SweepInput, place: string): Scenario[] {
  let variants = [{ labels: [] as string[], set: { ...set } }];
  for (const [key, values] of Object.entries(vary)) {
    variants = variants.flatMap(({ labels, set }) =>
      values.map((value) => ({ labels: [...labels, shown(value)], set: { ...set, [key]: value } })),
    );
  }
  return variants.map(({ labels, set }) => ({
    name: labels.length > 0 ? `${name} (${labels.join(', ')})` : name,
    description,
    place,
    set,
  }));
}

/** @throws InputError if two have one name, or there are too many. */
export function listScenarios({ path, project }: LoadedProject): Scenario[] {
  const { scenarios = [], sweeps = [] } = project;
  const size = ({ vary = {} }: SweepInput) =>
    Object.values(vary).reduce((count, { length }) => count * length, 1);
  const count = sweeps.reduce((total, sweep) => total + size(sweep), scenarios.length);
  if (count > MOST_SCENARIOS) {
    const problem = `There would be ${count} scenarios, and the limit is ${MOST_SCENARIOS}.`;
    throw new InputError({ file: path, place: 'sweeps', problem, remedy: 'Vary fewer values.' });
  }
  const all = [
    ...scenarios.map((entry, index) => ({ set: {}, ...entry, place: `scenarios[${index}]` })),
    ...sweeps.flatMap((sweep, index) => expand(sweep, `sweeps[${index}]`)),
  ];
  const twin = all.find(({ name }, index) => all.findIndex((one) => one.name === name) < index);
  if (!twin) return all;
  throw new InputError({
    file: path,
    place: twin.place,
    problem: `Two scenarios are named "${twin.name}".`,
    remedy: 'Give each a name of its own, and each value of a sweep once.',
  });
}

/** @throws InputError */
export function findScenario(loaded: LoadedProject, name: string): Scenario {
  const all = listScenarios(loaded);
  const found = all.find((scenario) => scenario.name === name);
  if (found) return found;
  const nearest = nearestName(
    name,
    all.map((scenario) => scenario.name),
  );
  throw new InputError({
    file: loaded.path,
    place: 'scenarios',
    problem: `There is no scenario "${name}".`,
    remedy: nearest ? `Did you mean "${nearest}"?` : 'freshet batch --status lists them.',
  });
}

type Holder = Record<string | number, unknown>;
const REMOVED = Symbol('removed');

/** The key or index that a step means in a value, or why it means none. */
function keyOf(holder: unknown, step: Step): { key: string | number } | { fault: string } {
  if ('key' in step) {
    const plain = typeof holder === 'object' && holder !== null && !Array.isArray(holder);
    if (plain && step.key !== '__proto__') return { key: step.key };
    return { fault: `What comes before "${step.key}" has no such part.` };
  }
  if (!Array.isArray(holder)) return { fault: 'What comes before the brackets is not a list.' };
  if ('append' in step) return { key: holder.length };
  if ('index' in step) {
    const fault = `The list has no entry ${step.index}: it has ${holder.length}, counted from 0.`;
    return step.index < holder.length ? { key: step.index } : { fault };
  }
  // An accent may be one character or two, and the two look alike.
  const names = holder.map((entry) => (typeof entry?.name === 'string' ? entry.name : undefined));
  const exact = names.indexOf(step.name);
  const index =
    exact < 0 ? names.findIndex((name) => name?.normalize() === step.name.normalize()) : exact;
  return index < 0 ? { fault: `The list has no entry named "${step.name}".` } : { key: index };
}

/** For each object or list, the place of a change that has been made at or under each key. */
type Changed = Map<unknown, Map<string | number, string>>;

/** Gives the fault, if there is one. */
function put(
  holder: unknown,
  [step, ...rest]: Step[],
  change: { place: string; value: unknown },
  changed: Changed,
): string | undefined {
  const { place, value } = change;
  const found = keyOf(holder, step);
  if ('fault' in found) return found.fault;
  const [parent, present] = [holder as Holder, Object.hasOwn(holder as Holder, found.key)];
  const own = changed.get(holder) ?? new Map<string | number, string>();
  const earlier = own.get(found.key);
  changed.set(holder, own.set(found.key, place));
  if (rest.length === 0) {
    if (value !== null && earlier)
      return `It would undo the change to ${earlier}, which must follow it or go.`;
    if (value === null && !present) return 'There is nothing there to remove.';
    parent[found.key] = value === null ? REMOVED : structuredClone(value);
    return undefined;
  }
  if (!present) parent[found.key] = 'key' in rest[0] ? {} : [];
  return put(parent[found.key], rest, change, changed);
}

/** Entries are removed last, so that every index means what it does in the project. */
function withoutRemoved(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((item) => item !== REMOVED).map(withoutRemoved);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(([, item]) => item !== REMOVED);
  return Object.fromEntries(kept.map(([key, item]) => [key, withoutRemoved(item)]));
}

/** Says in which scenario a problem of the changed project arises. */
export function inScenario(name: string | undefined, problem: InputProblem): InputProblem {
  if (name === undefined) return problem;
  return { ...problem, place: [`scenario "${name}"`, problem.place].filter(Boolean).join(', ') };
}

/**
 * The project with a scenario's changes, and without scenarios of its own.
 *
 * @throws InputError
 */
export function applyScenario(
  { path, project, warnings }: LoadedProject,
  { name, set }: Pick<Scenario, 'set'> & { name?: string },
): LoadedProject {
  const { scenarios: _scenarios, sweeps: _sweeps, ...json } = structuredClone(project);
  const changed: Changed = new Map();
  let problems: InputProblem[] = Object.entries(set).flatMap(([place, value]) => {
    const steps = parsePlace(place);
    const problem = steps
      ? put(json, steps, { place, value }, changed)
      : 'This is not a place in the project.';
    const remedy = 'Name a place such as friction[0].manning or boundaries[NAME].value.';
    return problem ? [{ file: path, place, problem, remedy }] : [];
  });
  try {
    if (problems.length === 0) return { ...parseProject(withoutRemoved(json), path), warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems = error.problems;
  }
  const [first, ...others] = problems.map((problem) => inScenario(name, problem));
  throw new InputError(first, others);
}
