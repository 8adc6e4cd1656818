import { InputError } from '../input-error';
import type { LoadedProject } from '../project/load';
import { inScenario } from '../project/scenarios';
import type { Origin } from '../results/folder';
import { readRecord } from '../results/record';
import { runProject, type RunOptions, type RunOutcome } from '../results/run';
import { changesSince } from '../results/sources';
import { variantOf } from '../results/staleness';

export interface JobOptions extends Omit<RunOptions, 'resume' | 'origin'> {
  out: string;
  /** With `ifCurrent`, a run whose inputs have changed is replaced, where `true` would refuse. */
  resume?: boolean | 'ifCurrent';
}

async function isCurrent(folder: string, variant: LoadedProject): Promise<boolean> {
  const earlier = await readRecord(folder).catch(() => undefined);
  return earlier !== undefined && (await changesSince(earlier, variant)).length === 0;
}

/**
 * Runs a variant of a project.
 *
 * @throws InputError if the run cannot start.
 */
export async function runJob(
  loaded: LoadedProject,
  origin: Origin,
  options: JobOptions,
): Promise<RunOutcome> {
  const variant = variantOf(loaded, origin);
  const resume =
    options.resume === 'ifCurrent' ? await isCurrent(options.out, variant) : options.resume;
  try {
    return await runProject(variant, { ...options, origin, resume });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [first, ...others] = error.problems.map((problem) =>
      problem.file === loaded.path ? inScenario(origin.scenario, problem) : problem,
    );
    throw new InputError(first, others);
  }
}
