import { describePoint } from '../input-error';
import { centroid } from '../mesh/mesh';
import { SimulationFailure } from '../model/simulation';
import { rounded } from '../rounded';
import { Classes, NoStableStep } from './classes';
import { cyclesIn, stepsIn, type StepSurvey } from './cycle-length';
import type { Domain } from './domain';
import { KERNEL } from './kernels/program';
import { CLASS_COUNT, JOB } from './layout';
import { Forcing } from './processes/forcing';
import { Processes } from './processes/processes';
import { stagesOf } from './runge-kutta';
import type { Crew } from './threads';
import { FRONT_SHARE } from './thresholds';

/** Time within a cycle is counted in steps of the finest class that there can be. */
const TICKS = 2 ** (CLASS_COUNT - 1);

/** A step this many times shorter than the median block's, or than the first, has collapsed. */
const COLLAPSE = 300;

/** A run that would need more steps than this cannot end. */
const MOST_STEPS = 1e12;

/** A fixed step may exceed the stable one by its margin, and no more. */
const FIXED_STEP_MARGIN = 1.1;

/** The seconds that the first cycle may last where water is to come, perhaps to a dry mesh. */
const FIRST_FORCED_CYCLE = 1;

const PASSES = [KERNEL.update, KERNEL.finish];

const seconds = (value: number) => `${rounded(value)} s`;

/** A later state, which replaces the initial one once the boundaries have seen that. */
export interface Restart {
  time: number;
  write(processes: Processes): void;
}

/**
 * Moves the solution on in cycles, at whose ends all cells are at the same time. Within a cycle,
 * class c takes 2^c steps. Without local time stepping there is one class, and a cycle is a step.
 */
export class Stepper {
  time = 0;
  steps = 0;
  readonly warnings: string[] = [];
  readonly classes: Classes;
  readonly processes: Processes;
  private readonly forcing?: Forcing;
  private readonly lastStage: number;
  private survey: StepSurvey;
  private readonly firstStep: number;
  /** A cycle is at most twice the last, so that a sudden flood is seen before coarse steps begin. */
  private longestCycle: number;
  private collapsed = false;

  constructor(
    private readonly domain: Domain,
    private readonly crew: Crew,
    restart?: Restart,
  ) {
    this.classes = new Classes(domain);
    this.lastStage = stagesOf(domain.store.layout.element.degree).length - 1;
    this.adopt();
    const { activity } = this.classes;
    this.processes = new Processes(domain, activity);
    if (restart) {
      this.time = restart.time;
      restart.write(this.processes);
      this.adopt();
    }
    const { active } = this.processes;
    this.forcing = active.length > 0 ? new Forcing(domain, activity, active) : undefined;
    this.longestCycle = this.forcing ? FIRST_FORCED_CYCLE : Infinity;
    this.survey = this.guarded(() => this.surveyFrom(this.time));
    this.firstStep = this.longestCycle = Math.min(this.longestCycle, this.survey.least);
  }

  /** Takes one cycle towards the target. */
  advance(target: number): void {
    const remaining = target - this.time;
    if (!(remaining > 0)) return;
    const cycles = Math.max(
      this.survey.blocks === 0 ? 1 : this.cyclesIn(remaining),
      this.forcing ? stepsIn(remaining, this.longestForcedCycle(this.forcing)) : 1,
    );
    const cycle = remaining / cycles;
    const end = cycles === 1 ? target : this.time + cycle;
    this.longestCycle = Math.max(2 * cycle, this.longestCycle * (this.forcing ? 0.8 : 1));
    this.survey = this.guarded(() => {
      this.runCycle(cycle);
      return this.surveyFrom(end);
    });
    this.time = end;
  }

  /** Prepares a step from water that was written from outside. */
  private adopt(): void {
    this.pass(KERNEL.adopt, 0, 0, 0);
    this.pass(KERNEL.finish(this.lastStage), 0, 0, 0);
  }

  /** How far the processes look ahead, and so how long a cycle may last. */
  private horizon(): number {
    return this.domain.model.solver.timeStep ?? this.longestCycle;
  }

  private longestForcedCycle(forcing: Forcing): number {
    const shortest =
      this.domain.model.solver.timeStep ?? Math.min(FIRST_FORCED_CYCLE, this.survey.least);
    return forcing.steadyTime(this.time, shortest, this.horizon());
  }

  private surveyFrom(time: number): StepSurvey {
    this.forcing?.lookAhead(time, time + this.horizon());
    return this.classes.survey();
  }

  private cyclesIn(remaining: number): number {
    const { model, store } = this.domain;
    const { timeStep } = model.solver;
    const { least } = this.survey;
    this.watchForCollapse();
    if (timeStep !== undefined) {
      if (timeStep <= FIXED_STEP_MARGIN * least) return stepsIn(remaining, timeStep);
      throw new SimulationFailure(
        `The fixed step of ${seconds(timeStep)} is unstable ${this.where(this.classes.limiting)}, ` +
          `where ${seconds(least)} is the most. Shorten solver.timeStep, or leave it out.`,
      );
    }
    return store.layout.features.localTimeStepping
      ? cyclesIn(remaining, this.longestCycle, this.survey)
      : stepsIn(remaining, least);
  }

  private runCycle(cycle: number): void {
    const { classes, lastStage, forcing } = this;
    const { reals } = this.domain.store;
    const earlierSpeed = classes.recentSpeed;
    const local = this.domain.store.layout.features.localTimeStepping;
    classes.recentSpeed = 0;
    classes.assign(cycle, this.survey);
    reals[JOB.cycle / 8] = cycle;
    reals[JOB.singleSpan / 8] = 2 ** -classes.firstSingle;
    forcing?.beginCycle(this.time, cycle);
    for (let tick = 0, coarsest = 0; ;) {
      if (local) {
        reals[JOB.signalFloor / 8] = FRONT_SHARE * Math.max(earlierSpeed, classes.recentSpeed);
      }
      forcing?.beginSteps(1 / (1 << coarsest), tick / TICKS);
      for (let stage = 0; stage < lastStage; stage++) this.stage(stage, coarsest, tick);
      const last = tick;
      tick += TICKS >> classes.finest;
      // The classes whose steps end at this tick are those whose step divides it.
      coarsest = Math.clz32(tick & -tick) - Math.clz32(TICKS);
      this.stage(lastStage, coarsest, last);
      this.steps++;
      if (tick === TICKS) return;
      forcing?.endSteps(1 / (1 << coarsest));
      classes.regroup(coarsest);
    }
  }

  private stage(stage: number, coarsest: number, tick: number): void {
    this.forcing?.beforeStage(stage, 1 / (1 << coarsest), tick / TICKS);
    const { firstSingle } = this.classes;
    for (const kernel of PASSES) {
      if (stage === this.lastStage) {
        this.pass(kernel(stage + 1), CLASS_COUNT, Math.max(coarsest, firstSingle), tick);
      }
      this.pass(kernel(stage), firstSingle - 1, coarsest, tick);
    }
  }

  /** Finer classes go first, so that their fluxes are in the ledgers when coarser ones settle. */
  private pass(kernel: number, finest: number, coarsest: number, tick: number): void {
    const { classes, crew } = this;
    const { reals } = this.domain.store;
    for (let index = Math.min(finest, classes.finest); index >= coarsest; index--) {
      if (classes.counts[index] === 0) continue;
      const length = TICKS >> index;
      reals[JOB.span / 8] = length / TICKS;
      reals[JOB.begin / 8] = (tick & -length) / TICKS;
      crew.run(kernel, classes.address(index), classes.counts[index]);
    }
  }

  private watchForCollapse(): void {
    const { least, sample } = this.survey;
    // Land that waits for rain or a flood takes steps that are no measure of the others.
    const longest = this.forcing ? FIRST_FORCED_CYCLE : Infinity;
    const usual = Math.min(longest, Math.max(sample[sample.length >> 1], this.firstStep));
    const hopeless = least * MOST_STEPS < this.domain.model.time.end;
    if (!hopeless && (this.collapsed || !(least * COLLAPSE < usual && usual < Infinity))) return;
    const message =
      `The time step has collapsed to ${seconds(least)} ${this.where(this.classes.limiting)}. ` +
      'Look there for a very small or thin triangle, or a fault in the terrain or the initial water.';
    if (hopeless) throw new SimulationFailure(message);
    this.collapsed = true;
    this.warnings.push(message);
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof NoStableStep)) throw error;
      throw new SimulationFailure(
        `The solution is no longer finite ${this.where(error.block)}. ` +
          'Check the mesh, the terrain and the initial water there.',
      );
    }
  }

  /** The time, and the centroid of the block's faster cell. */
  private where(block: number): string {
    const { store, blocks, model } = this.domain;
    const { signal, lengthRatio } = store.layout.record;
    const pace = (slot: number) =>
      lengthRatio.reduce((total, field) => total + store.get(slot, field), 0) *
      (store.get(slot, signal) + 1e-9);
    const [first, second] = [2 * block, 2 * block + 1];
    const slot = blocks.cellOf[second] < 0 || !(pace(second) > pace(first)) ? first : second;
    const [x, y] = centroid(model.mesh, blocks.cellOf[slot]);
    return `at t = ${seconds(this.time)} near ${describePoint(x, y)}`;
  }
}
