/** The slow steps of a build, kept so that an edit does again only those that it affects. */
import { readdir, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { BuildContext, Progress } from './context';

interface Step {
  given: unknown;
  value: unknown;
  warnings: string[];
  progress: Progress;
  stamps: Stamp[];
}

interface Stamp {
  size: number;
  changed: number;
  /** A new one may be a sidecar, such as a `.prj`. */
  namesakes: string[];
}

async function stampOf(file: string): Promise<Stamp> {
  const { dir, name } = parse(file);
  const stem = `${name.toLowerCase()}.`;
  const { size, ctimeMs, mtimeMs } = await stat(file);
  const beside = await readdir(dir);
  const namesakes = beside.filter((other) => other.toLowerCase().startsWith(stem));
  return { size, changed: Math.max(ctimeMs, mtimeMs), namesakes };
}

const stampsOf = ({ inputs }: Progress) =>
  Promise.all([...inputs.keys()].map(stampOf)).catch(() => undefined);

/** For a project that is built only once. */
export const UNKEPT: Pick<KeptSteps, 'take'> = {
  take: ({ given }, _context, build) => build(given),
};

export class KeptSteps {
  private readonly steps = new WeakMap<object, Step>();

  /**
   * What `build` makes of `given`, on top of `base`: the result of the step before, if there is one.
   * It must depend on nothing else but its files. A step that found problems is not kept.
   */
  async take<Given, Value>(
    { base = this, given }: { base?: object; given: Given },
    context: BuildContext,
    build: (given: Given) => Promise<Value>,
  ): Promise<Value> {
    const kept = this.steps.get(base);
    const same = kept && isDeepStrictEqual(kept.given, given);
    if (same && isDeepStrictEqual(kept.stamps, await stampsOf(kept.progress))) {
      context.warnings.push(...kept.warnings);
      context.progress = kept.progress;
      return kept.value as Value;
    }

    this.steps.delete(base);
    const [began, warned, faults] = [Date.now(), context.warnings.length, context.problemCount];
    const value = await build(given);
    const { progress } = context;
    const stamps = await stampsOf(progress);
    // A file that changed meanwhile may have been read half written.
    if (context.problemCount === faults && stamps?.every(({ changed }) => changed < began)) {
      const warnings = context.warnings.slice(warned);
      this.steps.set(base, { given, value, warnings, progress, stamps });
    }
    return value;
  }
}
