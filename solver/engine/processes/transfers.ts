import type { Source } from '../../model/forcing';
import type { Culvert, Pump } from '../../model/structure';
import { CulvertRating } from '../../physics/culvert';
import { pumpRuns } from '../../physics/pump';
import { fallingRoot } from '../../physics/roots';
import { meanOver, peakOver } from '../../physics/series';
import type { Domain } from '../domain';
import { CULVERT_MEMORY, LEVEL_TOLERANCE, SHORTFALL } from '../thresholds';
import type { Mouth } from './mouth';
import type { Driver, Moment, Process, Warnings } from './process';

const FALLS_SHORT = 'cannot draw its whole discharge';

/** Moves water from one mouth to another, or into or out of the model, at a rate set for each step. */
export abstract class Transfer implements Process, Driver {
  readonly drivers = [this];
  readonly blocks: number[];
  /** The m³ that it has brought into the model and taken out of it. */
  inflow = 0;
  outflow = 0;
  protected moved = 0;
  protected longest = Infinity;

  constructor(private readonly mouths: Mouth[]) {
    this.blocks = mouths.flatMap(({ blocks }) => blocks);
  }

  /** What it must remember in a portable checkpoint. */
  abstract memory: number[];

  abstract beginStep(moment: Moment): void;

  clear(): void {
    for (const mouth of this.mouths) mouth.clear();
  }

  longestStep(): number {
    return this.longest;
  }

  passed(): number {
    return this.moved;
  }
}

/** A source whose discharge is negative at some time. */
export class Sink extends Transfer {
  memory = [];

  constructor(
    private readonly source: Source,
    private readonly mouth: Mouth,
    private readonly warnings: Warnings,
  ) {
    super([mouth]);
  }

  lookAhead(from: number, to: number): void {
    this.longest = this.mouth.stepFor(peakOver(this.source.discharge, from, to));
  }

  beginStep({ begin, step }: Moment): void {
    const volume = step * meanOver(this.source.discharge, begin, begin + step);
    if (volume >= 0) {
      this.mouth.give(volume, step);
      this.inflow += volume;
    } else {
      const taken = this.mouth.take(-volume, step);
      this.outflow += taken;
      if (taken < -volume * (1 - SHORTFALL)) {
        const remedy = 'It takes the water that reaches it.';
        this.warnings.add(`Sink "${this.source.name}"`, FALLS_SHORT, begin, remedy);
      }
    }
    this.moved = this.inflow - this.outflow;
  }
}

export class PumpTransfer extends Transfer {
  private running = false;

  constructor(
    private readonly domain: Domain,
    private readonly pump: Pump,
    private readonly warnings: Warnings,
    private readonly intake: Mouth,
    private readonly outlet?: Mouth,
  ) {
    super(outlet ? [intake, outlet] : [intake]);
  }

  get memory(): number[] {
    return [Number(this.running)];
  }

  set memory([running]: number[]) {
    this.running = running === 1;
  }

  lookAhead(from: number, to: number): void {
    if (this.outlet) this.longest = this.outlet.stepFor(peakOver(this.pump.discharge, from, to));
  }

  beginStep({ begin, step }: Moment): void {
    const { pump, intake, outlet } = this;
    this.running = pumpRuns(pump, intake.survey().level + this.domain.datum, this.running);
    if (!this.running) return;
    const wanted = step * meanOver(pump.discharge, begin, begin + step);
    const volume = intake.take(wanted, step);
    if (volume < wanted * (1 - SHORTFALL)) {
      const remedy =
        'It moves the water that reaches it: give it a radius, a sump in the terrain, or levels to start and stop at.';
      this.warnings.add(`Pump "${pump.name}"`, FALLS_SHORT, begin, remedy);
    }
    this.moved += volume;
    if (outlet) outlet.give(volume, step);
    else this.outflow += volume;
  }
}

/**
 * The discharge is solved together with the change that it makes to the two levels in the step, so
 * it cannot overshoot equal levels. Only its departure from the recent flow counts as such a change,
 * since the water round the mouths makes up for the rest: a steady flow is then the rating's own.
 */
export class CulvertTransfer extends Transfer {
  private readonly rating: CulvertRating;
  private recentFlow = 0;
  /** For the step in hand: the end where water enters, each end's level if it were shut, and Δt. */
  private entrance = 0;
  private readonly shutLevels = [0, 0];
  private step = 0;

  constructor(
    private readonly domain: Domain,
    private readonly culvert: Culvert,
    private readonly ends: [Mouth, Mouth],
  ) {
    super(ends);
    this.rating = new CulvertRating(culvert, domain.model.solver.gravity);
  }

  get memory(): number[] {
    return [this.recentFlow];
  }

  set memory([recentFlow]: number[]) {
    this.recentFlow = recentFlow;
  }

  override longestStep(): number {
    const { ends, rating, domain } = this;
    const forwards = ends[0].survey().level >= ends[1].survey().level;
    const end = forwards ? 0 : 1;
    if (!forwards && this.culvert.flap) return Infinity;
    return ends[1 - end].stepFor(rating.ceiling(end, ends[end].level + domain.datum));
  }

  beginStep({ step }: Moment): void {
    const { ends, shutLevels } = this;
    for (let end = 0; end < 2; end++) {
      const { level, wetArea } = ends[end].survey();
      const backedUp = ((end === 0 ? 1 : -1) * this.recentFlow * step) / wetArea;
      shutLevels[end] = level + this.domain.datum + backedUp;
    }
    const drop = shutLevels[0] - shutLevels[1];
    let volume = 0;
    if (drop > LEVEL_TOLERANCE || (drop < -LEVEL_TOLERANCE && !this.culvert.flap)) {
      const end = (this.entrance = drop > 0 ? 0 : 1);
      this.step = step;
      const discharge = fallingRoot(this.spareHead, 0, this.rating.ceiling(end, shutLevels[end]));
      const taken = ends[end].take(discharge * step, step);
      ends[1 - end].give(taken, step);
      volume = drop > 0 ? taken : -taken;
    }
    this.moved += volume;
    this.recentFlow += (volume / step - this.recentFlow) / CULVERT_MEMORY;
  }

  private readonly spareHead = (discharge: number): number => {
    const { ends, shutLevels, entrance } = this;
    const volume = discharge * this.step;
    const level = shutLevels[entrance] - volume / ends[entrance].wetArea;
    const tailLevel = shutLevels[1 - entrance] + volume / ends[1 - entrance].wetArea;
    return this.rating.spareHead(entrance, discharge, level, tailLevel);
  };
}
