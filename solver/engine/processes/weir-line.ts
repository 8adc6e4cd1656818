import type { Weir } from '../../model/structure';
import { holdDischarge } from '../../physics/boundary';
import { breachFloor, breachedShare } from '../../physics/breach';
import { WeirFlow, type Sill } from '../../physics/weir';
import type { Domain } from '../domain';
import { FILM_DEPTH, POND_OPENING } from '../thresholds';
import { OpenEdge, crossed, stillWater } from './open-edge';
import type { Driver, Moment, Process } from './process';

/** Stays clear of the kernels' own limit, which would act on one side alone. */
const WITHIN_BUDGET = 1 - 1e-12;

/** One edge of a weir. The points of `back` run the other way. */
interface Span {
  front: OpenEdge;
  back: OpenEdge;
  /** The distance along the crest at which it starts, and the length that it stands for. */
  start: number;
  reach: number;
  flow: WeirFlow;
  /** At the points of `front`, above the datum. */
  crests: number[];
}

/** The mesh is cut along a weir, and its two sides are open edges that hold one flux. */
export class WeirLine implements Process {
  readonly drivers: Driver[];
  private readonly spans: Span[];
  /** When each breach opens. It is infinite for one that waits for its level. */
  private openings: number[];
  private readonly sill: Sill = { height: 0, breachHeight: 0, breachShare: 0 };
  private readonly front = stillWater();
  private readonly back = stillWater();
  private readonly fluxes: Float64Array;

  constructor(
    private readonly domain: Domain,
    private readonly weir: Weir,
  ) {
    const { model, store, datum, twins } = domain;
    const { edgePoints } = store.layout.element;
    let length = 0;
    this.spans = Array.from(weir.edges, (halfEdge, index) => {
      const [front, back] = [halfEdge, twins[halfEdge]].map((side) => new OpenEdge(domain, side));
      const [first, second] = weir.crest.subarray(2 * index);
      const crests = edgePoints.map((along) => first + (second - first) * along - datum);
      const start = length;
      const reach = weir.lengths?.[index] ?? front.length;
      const flow = new WeirFlow(weir.coefficient * (reach / front.length), model.solver.gravity);
      length += reach;
      return { front, back, start, reach, flow, crests };
    });
    this.fluxes = new Float64Array(edgePoints.length);
    this.openings = weir.breaches.map(({ trigger }) =>
      'time' in trigger ? trigger.time : Infinity,
    );
    this.drivers = this.spans.map((span) => ({
      blocks: [span.front.block, span.back.block],
      beforeStage: (moment) => this.pass(span, moment),
    }));
    weir.breaches.forEach(({ trigger, centre }, index) => {
      if (!('level' in trigger)) return;
      const span = this.spans.find(
        ({ start, reach }) => start + reach >= Math.min(centre, length),
      )!;
      this.drivers.push({
        blocks: [span.front.block],
        beginStep: ({ begin }) => this.watch(index, trigger.level, span, begin),
      });
    });
  }

  /** What it must remember in a portable checkpoint. */
  get memory(): number[] {
    return this.openings;
  }

  set memory(openings: number[]) {
    this.openings = openings;
  }

  passed(): number {
    const fronts = this.spans.map(({ front }) => front);
    return crossed(fronts, 'outflow') - crossed(fronts, 'inflow');
  }

  /** Opens a breach that waits for a level, once the water at its centre has reached that. */
  private watch(index: number, trigger: number, { front, back }: Span, time: number): void {
    if (this.openings[index] < Infinity) return;
    const level = Math.max(this.levelBeside(front), this.levelBeside(back));
    if (level + this.domain.datum >= trigger) this.openings[index] = time;
  }

  private levelBeside(edge: OpenEdge): number {
    const { store } = this.domain;
    const { level, shore, start } = store.layout.record;
    if (store.mean(edge.slot, start[0]) <= FILM_DEPTH) return -Infinity;
    if (store.getMask(edge.slot, shore)) return store.get(edge.slot, level);
    return edge.beds.reduce((sum, bed, e) => sum + edge.weights[e] * (bed + edge.depthAt(0, e)), 0);
  }

  /** A point stands for the stretch of the crest that its weight covers. */
  private setSill({ front, start, reach, crests }: Span, point: number, time: number): Sill {
    const { sill } = this;
    const { breaches } = this.weir;
    const bed = front.beds[point];
    sill.height = sill.breachHeight = Math.max(0, crests[point] - bed);
    sill.breachShare = 0;
    let from = start;
    for (let before = 0; before < point; before++) from += reach * front.weights[before];
    const to = from + reach * front.weights[point];
    for (let index = 0; index < breaches.length; index++) {
      const age = time - this.openings[index];
      const share = breachedShare(breaches[index], age, from, to);
      if (share === 0) continue;
      const { datum } = this.domain;
      const floor = breachFloor(breaches[index], age, crests[point] + datum) - datum;
      sill.breachHeight = Math.min(sill.breachHeight, Math.max(0, floor - bed));
      sill.breachShare = Math.min(1, sill.breachShare + share);
    }
    return sill;
  }

  /** The corrected depths of a shoreline may stand above its pond, and must not top a crest. */
  private staysBelow({ slot }: OpenEdge, crest: number): boolean {
    const { store } = this.domain;
    const { shore, level, tilt } = store.layout.record;
    return (
      store.getMask(slot, shore) && store.get(slot, tilt) === 0 && store.get(slot, level) <= crest
    );
  }

  /** Narrows the edge for a small pond, as the kernels' `opening` does. */
  private opening({ front, back }: Span, step: number): number {
    const { store } = this.domain;
    const { exchangeTime } = store.layout.record;
    const time = Math.min(store.get(front.slot, exchangeTime), store.get(back.slot, exchangeTime));
    const [here, there] = [this.front.depth, this.back.depth];
    return Math.min(1, (POND_OPENING * time) / step + Math.abs(here - there) / (here + there));
  }

  private findFluxes(span: Span, { begin, step, stage }: Moment): void {
    const { fluxes } = this;
    let forwards = 0;
    let backwards = 0;
    for (let point = 0; point < fluxes.length; point++) {
      const sill = this.setSill(span, point, begin + stage.first * step);
      span.front.read(stage.reads, point, this.front);
      span.back.read(stage.reads, fluxes.length - 1 - point, this.back);
      let flux = span.flow.discharge(this.front, this.back, sill);
      if (flux !== 0) {
        const crest = span.front.beds[point] + sill.breachHeight;
        const held =
          sill.breachHeight > 0 && this.staysBelow(flux > 0 ? span.front : span.back, crest);
        flux = held ? 0 : flux * this.opening(span, step);
      }
      fluxes[point] = flux;
      forwards += span.front.weights[point] * Math.max(0, flux) * step;
      backwards += span.front.weights[point] * Math.max(0, -flux) * step;
    }
    for (let point = 0; point < fluxes.length; point++) {
      if (fluxes[point] === 0) continue;
      const allowed =
        fluxes[point] > 0 ? span.front.budget() / forwards : span.back.budget() / backwards;
      fluxes[point] *= Math.min(1, WITHIN_BUDGET * allowed);
    }
  }

  private pass(span: Span, moment: Moment): void {
    this.findFluxes(span, moment);
    this.hold(span.front, span.back, moment.stage.reads, 1);
    this.hold(span.back, span.front, moment.stage.reads, -1);
  }

  /** Water that comes over keeps its velocity along the weir. */
  private hold(edge: OpenEdge, other: OpenEdge, traces: number, way: 1 | -1): void {
    const { fluxes, front: water } = this;
    for (let point = 0; point < fluxes.length; point++) {
      const opposite = fluxes.length - 1 - point;
      const flux = way * fluxes[way > 0 ? point : opposite];
      edge.read(traces, point, water);
      if (flux < 0) water.along = -other.read(traces, opposite, this.back).along;
      holdDischarge(water, flux, this.domain.model.solver.gravity);
      edge.write(traces, point, water, flux);
    }
  }
}
