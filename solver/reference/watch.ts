import type { ReferenceSettings } from '../model/model';
import { SimulationFailure } from '../model/simulation';
import { rounded } from '../rounded';
import type { InitialState } from './initial';
import type { Space } from './space';
import type { Survey } from './survey';

/** Speeds, as multiples of the natural one, that earn a warning and that end the run. */
const SUSPECT_SPEED = 2;
const RUNAWAY_SPEED = 50;
/** The run is given up when this many steps in a row are under `STALLED` times the longest. */
const MOST_STALLED_STEPS = 1000;
const STALLED = 1e-3;

/** Says when a run cannot be trusted. It never changes the solution. */
export class Watch {
  steps = 0;
  private halvedSteps = 0;
  private stalledSteps = 0;
  private longestStep = 0;
  /** The front of a dam break as high as the whole fall, carried by the fastest initial flow. */
  private readonly naturalSpeed: number;
  private readonly hasSlopingShore: boolean;

  constructor(
    private readonly space: Space,
    private readonly solver: ReferenceSettings,
    initial: InitialState,
    private readonly dryDepth: number,
  ) {
    this.naturalSpeed = initial.greatestSpeed + 2 * Math.sqrt(solver.gravity * initial.fall);
    this.hasSlopingShore = initial.leastDepthOnSlope <= dryDepth;
  }

  /** What it must remember in a checkpoint. */
  get memory(): number[] {
    return [this.steps, this.halvedSteps, this.stalledSteps, this.longestStep];
  }

  set memory(counts: number[]) {
    [this.steps, this.halvedSteps, this.stalledSteps, this.longestStep] = counts;
  }

  /**
   * @param step its length before it was shortened to land on an output time
   * @throws SimulationFailure
   */
  record(time: number, step: number, halved: boolean, { maxSpeed, fastestCell }: Survey): void {
    this.steps++;
    if (halved) this.halvedSteps++;
    if (step < Infinity) this.longestStep = Math.max(this.longestStep, step);
    this.stalledSteps = step < STALLED * this.longestStep ? this.stalledSteps + 1 : 0;
    if (maxSpeed > RUNAWAY_SPEED * this.naturalSpeed) {
      this.fail(time, `the speed has run away to ${maxSpeed.toPrecision(3)} m/s`, fastestCell);
    }
    if (this.stalledSteps > MOST_STALLED_STEPS) {
      this.fail(time, 'the time step has all but vanished', fastestCell);
    }
  }

  fail(time: number, reason: string, cell: number): never {
    const place = this.space.describe(cell);
    throw new SimulationFailure(`At ${rounded(time)} s ${reason}, at ${place}. ${this.remedy()}`);
  }

  warnings(maxSpeed: number): string[] {
    const warnings: string[] = [];
    if (this.hasSlopingShore) {
      warnings.push(
        'Method "reference" does not keep water still where a shoreline lies on a slope, or in ' +
          `cells under ${rounded(this.dryDepth, 3)} m deep, so expect false currents there. ` +
          'Method "fast" does, on a 2D mesh.',
      );
    }
    if (maxSpeed > SUSPECT_SPEED * this.naturalSpeed) {
      warnings.push(
        `A speed of ${rounded(maxSpeed, 3)} m/s is more than the initial state can explain. ${this.remedy()}`,
      );
    }
    if (this.solver.timeStep !== undefined && this.halvedSteps > 0) {
      warnings.push(
        `solver.timeStep was too long to keep the depth positive, and ${this.halvedSteps} of ` +
          `${this.steps} steps were halved. The results may be unstable: shorten it or remove it.`,
      );
    }
    return warnings;
  }

  private remedy(): string {
    const { limiters, timeStep, cfl } = this.solver;
    const remedies = [
      timeStep !== undefined && 'Shorten solver.timeStep.',
      cfl !== undefined && 'Lower solver.cfl.',
      limiters
        ? 'Near dry land, set solver.velocityLimit to the greatest speed that you expect (at most ' +
          `${rounded(this.naturalSpeed, 3)} m/s), or raise solver.dryFraction.`
        : 'Set solver.limiters to true.',
    ];
    return remedies.filter(Boolean).join(' ');
  }
}
