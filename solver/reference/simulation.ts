/**
 * Method "reference": the scheme of G. Fu, "A high-order velocity-based discontinuous Galerkin scheme
 * for the shallow water equations". Comments in this folder cite its algorithms by number and its
 * equations by their LaTeX labels; docs/method.md lists those, and every departure from the paper.
 */
import { DEFAULT_WET_DEPTH, type Envelopes } from '../model/envelopes';
import type { Model, ReferenceSettings } from '../model/model';
import {
  ModelRefusal,
  type Frame,
  type PointValues,
  type PortableState,
  type Simulation,
  type Tally,
  type Totals,
} from '../model/simulation';
import { approximateBed } from './bed';
import { checkReferenceModel } from './check';
import type { Table } from './element';
import { EnvelopeKeeper } from './envelopes';
import { projectInitialState } from './initial';
import { Operator } from './operator';
import { defaultCfl, limiterParameters } from './parameters';
import { frameNodes, readFrame, readPoint, readTotals, valuesAtNodes } from './readout';
import { Space } from './space';
import { limitedStage, plainStage } from './stage';
import { INFLOW, OUTFLOW, type State } from './state';
import { Stepper, STEPPERS, type StepperName } from './stepper';
import { Survey } from './survey';
import { NO_CELL } from './velocity';
import { Watch } from './watch';

/** A step that fails at a millionth of its length is not failing because it is too long. */
const MOST_HALVINGS = 20;
/** How many coefficients `advance` steps before it returns: some tens of milliseconds. */
const WORK_PER_CALL = 50_000;

export class ReferenceSimulation implements Simulation {
  time = 0;
  readonly space: Space;
  readonly bed: Float64Array;
  readonly operator: Operator;
  private readonly solver: ReferenceSettings;
  private readonly stepper: Stepper;
  private readonly survey: Survey;
  private readonly nodes: Table;
  private readonly watch: Watch;
  private readonly keeper: EnvelopeKeeper;

  constructor(model: Model<ReferenceSettings>, stepper: StepperName = 'rk3') {
    checkReferenceModel(model);
    const { degree, gravity } = (this.solver = model.solver);
    const space = (this.space = new Space(model.mesh, degree, model.boundaries));
    const bed = (this.bed = approximateBed(space, model.bed));
    const initial = projectInitialState(space, bed, model.initial);
    const limiters = limiterParameters(model.solver, initial);
    const finishStage = limiters ? limitedStage(space, bed, gravity, limiters) : plainStage(space);
    const failed = finishStage(initial.state);
    if (failed !== NO_CELL) {
      throw new ModelRefusal(
        `The initial depth at ${space.describe(failed)} is too steep for a polynomial to stay ` +
          'positive. Set solver.limiters to true, or use a finer mesh.',
      );
    }

    this.operator = new Operator(space, bed, gravity);
    this.operator.traces.holdFarField(initial.state);
    this.stepper = new Stepper(space, this.operator, finishStage, STEPPERS[stepper], initial.state);
    this.survey = new Survey(space, this.operator.traces, gravity);
    this.survey.take(initial.state);
    this.nodes = frameNodes(space.element);
    this.watch = new Watch(space, model.solver, initial, limiters?.dryDepth ?? 0);
    this.keeper = new EnvelopeKeeper(space, this.nodes, model.wetDepth ?? DEFAULT_WET_DEPTH);
    this.keeper.take(initial.state, 0, 0);
  }

  get state(): State {
    return this.stepper.state;
  }

  get nodesPerCell(): number {
    return this.nodes.points.length;
  }

  advance(target: number): void {
    for (let work = 0; work < WORK_PER_CALL && this.time < target; work += this.bed.length) {
      this.step(target);
    }
  }

  /** One step towards the target, halved until it succeeds (Section 3.5). */
  step(target: number): void {
    const { dimension, degree } = this.space.element;
    const { timeStep, cfl = defaultCfl(dimension, degree) } = this.solver;
    const allowed = timeStep ?? cfl * this.survey.crossingTime;
    const remaining = target - this.time;
    // The allowance stops rounding from adding a step when a fixed one divides the time exactly.
    const even = remaining / Math.max(1, Math.ceil(remaining / allowed - 1e-6));

    let step = even;
    for (let halvings = 0; ; halvings++) {
      const failed = this.stepper.attempt(step);
      if (failed === NO_CELL) break;
      if (halvings === MOST_HALVINGS)
        this.watch.fail(this.time, 'no step keeps the depth positive', failed);
      step /= 2;
    }
    this.time = step === remaining ? target : this.time + step;
    this.survey.take(this.state);
    this.keeper.take(this.state, this.time, step);
    this.watch.record(this.time, step < even ? step : allowed, step < even, this.survey);
  }

  sample(cell: number, x: number, y: number): PointValues {
    const point = this.space.element.table([this.space.unitPoint(cell, x, y)]);
    return readPoint(this.space, this.bed, this.state, cell, point);
  }

  frameBed(): Float64Array {
    return valuesAtNodes(this.space, this.bed, this.nodes);
  }

  frame(): Frame {
    return readFrame(this.space, this.state, this.nodes, this.time);
  }

  envelopes(): Envelopes {
    return this.keeper.read();
  }

  totals(): Totals {
    return readTotals(this.space, this.bed, this.state, this.solver.gravity);
  }

  tally(): Tally {
    const { survey, state, watch } = this;
    return {
      steps: watch.steps,
      minDepth: survey.minDepth,
      maxSpeed: survey.maxSpeed,
      inflow: state.crossed[INFLOW],
      outflow: state.crossed[OUTFLOW],
      warnings: watch.warnings(survey.maxSpeed),
    };
  }

  private get arrays(): PortableState['arrays'] {
    const { depth, dischargeX, dischargeY, u, v, crossed } = this.state;
    return { depth, dischargeX, dischargeY, u, v, crossed, duration: this.keeper.durations };
  }

  save(): PortableState {
    const arrays = { ...structuredClone(this.arrays), watch: Float64Array.from(this.watch.memory) };
    return { time: this.time, tally: this.tally(), envelopes: this.envelopes(), arrays };
  }

  restore({ time, tally, envelopes, arrays }: PortableState): void {
    this.time = time;
    for (const [name, values] of Object.entries(this.arrays)) values.set(arrays[name]);
    this.watch.memory = [...arrays.watch];
    this.keeper.write(envelopes);
    this.survey.minDepth = tally.minDepth;
    this.survey.maxSpeed = tally.maxSpeed;
    this.survey.take(this.state);
  }

  dispose(): void {
    // It holds nothing but arrays.
  }
}

export function createReferenceSimulation(model: Model<ReferenceSettings>): Simulation {
  return new ReferenceSimulation(model);
}
