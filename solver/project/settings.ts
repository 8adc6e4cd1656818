import type { FastSettings, Model, ReferenceSettings } from '../model/model';
import { DEFAULT_EDDY_VISCOSITY } from '../physics/eddy-viscosity';
import type { BuildContext } from './context';
import type { Project } from './schema';

const MAX_FAST_DEGREE = 2;

/** The keys under `solver` that both methods take, and those that only the fast method takes. */
const COMMON_KEYS = ['method', 'degree', 'gravity', 'limiters', 'timeStep'];
const FAST_KEYS = ['localTimeStepping', 'eddyViscosity'];

/** The project's keys for what only the fast method models. */
const FAST_PROCESSES = {
  friction: 'friction',
  rain: 'rain',
  losses: 'losses',
  sources: 'sources',
  weirs: 'weirs',
  culverts: 'culverts',
  pumps: 'pumps',
  coriolis: 'the Coriolis force',
  wind: 'wind',
  flowLines: 'flow lines',
};

function refuser(method: string, other: string, context: BuildContext) {
  return (place: string, feature: string) =>
    context.refuse(
      place,
      `The ${method} method does not support ${feature}.`,
      `Leave it out, or set solver.method to "${other}", which does.`,
    );
}

function commonSettings({ solver = {} }: Project) {
  const { degree = 1, gravity = 9.81, limiters = true, timeStep } = solver;
  return { degree, gravity, limiters, timeStep };
}

function fastSettings(project: Project, context: BuildContext): FastSettings {
  const { solver = {} } = project;
  const common = commonSettings(project);
  const refuse = refuser('fast', 'reference', context);
  if (project.mesh.interval) refuse('mesh.interval', 'a 1D mesh');
  if (common.degree > MAX_FAST_DEGREE) refuse('solver.degree', `degree ${common.degree}`);
  for (const [key, value] of Object.entries(solver)) {
    const known = COMMON_KEYS.includes(key) || FAST_KEYS.includes(key);
    if (!known && value !== undefined) refuse(`solver.${key}`, key);
  }
  if (solver.localTimeStepping && solver.timeStep !== undefined) {
    const problem = 'A fixed timeStep is the same in every cell.';
    context.refuse('solver.localTimeStepping', problem, 'Remove one of the two keys.');
  }
  return {
    method: 'fast',
    ...common,
    localTimeStepping: solver.localTimeStepping ?? solver.timeStep === undefined,
    eddyViscosity: solver.eddyViscosity ?? DEFAULT_EDDY_VISCOSITY,
  };
}

function referenceSettings(project: Project, context: BuildContext): ReferenceSettings {
  // What is left over is the paper's own parameters.
  const { localTimeStepping, eddyViscosity, ...others } = project.solver ?? {};
  const refuse = refuser('reference', 'fast', context);
  for (const [key, feature] of Object.entries(FAST_PROCESSES)) {
    const given = project[key as keyof typeof FAST_PROCESSES];
    if (Array.isArray(given) ? given.length > 0 : given) refuse(key, feature);
  }
  project.boundaries?.forEach(({ type = 'wall' }, index) => {
    if (type !== 'wall' && type !== 'farField')
      refuse(`boundaries[${index}].type`, `a ${type} boundary`);
  });
  project.initial?.forEach(({ state }, index) => {
    if (state) refuse(`initial[${index}].state`, 'a start from a saved state');
  });
  if (localTimeStepping) refuse('solver.localTimeStepping', 'local time stepping');
  if (eddyViscosity) refuse('solver.eddyViscosity', 'eddy viscosity');
  return { ...others, method: 'reference', ...commonSettings(project) };
}

/** Fills in the defaults, and refuses whatever the chosen method would otherwise ignore. */
export function buildSettings(project: Project, context: BuildContext): Model['solver'] {
  const gravity = project.solver?.gravity ?? 0;
  if (Math.abs(gravity - 32.2) < 0.25) {
    const warning = `${gravity} is its value in feet, but the model is in metres whatever its CRS. Remove this key.`;
    context.warn('solver.gravity', warning);
  }
  const method = project.solver?.method ?? (project.mesh.interval ? 'reference' : 'fast');
  return method === 'fast' ? fastSettings(project, context) : referenceSettings(project, context);
}
