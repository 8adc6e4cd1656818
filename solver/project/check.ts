import { checkFastModel } from '../engine/simulation';
import { collectProblems, type InputProblem } from '../input-error';
import type { Model } from '../model/model';
import { ModelRefusal } from '../model/simulation';
import { checkReferenceModel } from '../reference/check';
import { buildModel, type BuiltModel } from './build';
import { KeptSteps } from './kept-steps';
import { parseProject, readProjectJson, type LoadedProject } from './load';
import { applyScenario, inScenario, listScenarios } from './scenarios';
import { PROJECT_VERSION, projectSchema, type Project } from './schema';

export interface CheckReport {
  problems: InputProblem[];
  warnings: string[];
  /** Present when there are no problems. */
  model?: Model;
}

/** Harmless stand-ins for sections that other checks depend on. */
const STAND_INS: Partial<Project> = {
  version: PROJECT_VERSION,
  time: { end: 1 },
  terrain: [{ elevation: 0 }],
  friction: [{ manning: 0.03 }],
};

/** The sections that the schema accepts, so that a slip in one does not hide faults in others. */
function soundSections(json: Record<string, unknown>): Project | undefined {
  if (typeof json.version === 'number' && json.version > PROJECT_VERSION) return undefined;
  const sections = Object.entries(projectSchema.shape).map(([key, schema]) => [
    key,
    schema.safeParse(json[key]).success ? json[key] : STAND_INS[key as keyof Project],
  ]);
  return projectSchema.safeParse(Object.fromEntries(sections)).data;
}

/** Why the method would refuse to start, as it does a model too large for the memory. */
function methodRefusals(model: Model, file: string): InputProblem[] {
  const { mesh, solver } = model;
  try {
    if (solver.method === 'fast' && mesh.kind === 'triangles')
      checkFastModel({ ...model, mesh, solver });
    if (solver.method === 'reference') checkReferenceModel({ ...model, solver });
    return [];
  } catch (error) {
    if (!(error instanceof ModelRefusal)) throw error;
    return [{ file, problem: error.message, remedy: 'Change the project and check it again.' }];
  }
}

async function scenarioProblems(loaded: LoadedProject, kept: KeptSteps): Promise<InputProblem[]> {
  const problems: InputProblem[] = [];
  for (const scenario of (await collectProblems(problems, () => listScenarios(loaded))) ?? []) {
    const variant = await collectProblems(problems, () => applyScenario(loaded, scenario));
    const found = variant ? (await checkJson(variant.project, loaded.path, kept)).problems : [];
    problems.push(...found.map((problem) => inScenario(scenario.name, problem)));
  }
  return problems;
}

/** Every problem that can be found without running. Bad input is reported, never thrown. */
export async function checkProject(path: string): Promise<CheckReport> {
  const problems: InputProblem[] = [];
  const file = await collectProblems(problems, () => readProjectJson(path));
  if (!file) return { problems, warnings: [] };
  return checkWithScenarios(file.json, path, file.warnings);
}

/** The same for a project in memory. */
export async function checkWithScenarios(
  json: unknown,
  path: string,
  warnings: string[] = [],
): Promise<CheckReport> {
  const kept = new KeptSteps();
  const { built, ...report } = await checkJson(json, path, kept, warnings);
  // A fault of the project itself would be told again for each of its scenarios.
  if (report.problems.length === 0) {
    report.problems = await scenarioProblems(parseProject(json, path), kept);
  }
  return { ...report, model: report.problems.length === 0 ? built?.model : undefined };
}

/** The same without its scenarios. `built` is there if all of it was built. */
export async function checkJson(
  json: unknown,
  path: string,
  kept: KeptSteps,
  warnings: string[] = [],
): Promise<Omit<CheckReport, 'model'> & { built?: BuiltModel }> {
  const problems: InputProblem[] = [];
  const attempt = <T>(step: () => T | Promise<T>) => collectProblems(problems, step);
  const loaded = await attempt(() => parseProject(json, path));
  const project = loaded?.project ?? soundSections(json as Record<string, unknown>);
  const built = project && (await attempt(() => buildModel({ path, project, warnings }, kept)));
  if (!built || !loaded) return { problems, warnings };
  problems.push(...methodRefusals(built.model, path));
  return { problems, warnings: built.warnings, built };
}
