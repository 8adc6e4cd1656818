import { emptyEnvelopes, NEW_PEAK, type Envelopes } from '../model/envelopes';
import type { Table } from './element';
import type { Space } from './space';
import { DRY_DEPTH, type State } from './state';

/** Keeps the envelopes, at the nodes of a frame. */
export class EnvelopeKeeper {
  private kept: Envelopes;
  /** In double precision, since each is a sum of many short steps. */
  readonly durations: Float64Array;
  private readonly depths: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly nodes: Table,
    wetDepth: number,
  ) {
    this.kept = emptyEnvelopes(space.cells, nodes.points.length, wetDepth);
    this.durations = new Float64Array(space.cells);
    this.depths = new Float64Array(nodes.points.length);
  }

  /** Takes in the state that a step has reached at `time`. */
  take(state: State, time: number, step: number): void {
    const { kept, depths, nodes } = this;
    const { element, cells } = this.space;
    kept.time = time;
    for (let cell = 0; cell < cells; cell++) {
      const mean = state.depth[cell * element.modes];
      if (mean <= DRY_DEPTH) continue;
      if (mean > kept.peakMeanDepth[cell] * NEW_PEAK) {
        kept.peakMeanDepth[cell] = mean;
        kept.peakTime[cell] = time;
      }
      const first = cell * depths.length;
      let flooded = false;
      for (let node = 0; node < depths.length; node++) {
        depths[node] = element.evaluate(state.depth, cell, nodes, node);
        kept.maxDepth[first + node] = Math.max(kept.maxDepth[first + node], depths[node]);
        flooded ||= depths[node] > kept.wetDepth;
      }
      if (!flooded) continue;
      if (Number.isNaN(kept.arrivalTime[cell])) kept.arrivalTime[cell] = time - step;
      this.durations[cell] += step;
      for (let node = 0, at = first; node < depths.length; node++, at++) {
        const u = element.evaluate(state.u, cell, nodes, node);
        const v = element.evaluate(state.v, cell, nodes, node);
        const speed = Math.sqrt(u * u + v * v);
        kept.maxSpeed[at] = Math.max(kept.maxSpeed[at], speed);
        kept.maxDepthSpeed[at] = Math.max(kept.maxDepthSpeed[at], depths[node] * speed);
      }
    }
  }

  read(): Envelopes {
    const kept = structuredClone(this.kept);
    kept.duration.set(this.durations);
    kept.arrivalTime.forEach((arrival, cell) => {
      if (Number.isNaN(arrival)) kept.peakTime[cell] = NaN;
    });
    return kept;
  }

  write(kept: Envelopes): void {
    this.kept = structuredClone(kept);
  }
}
