import { DEFAULT_WET_DEPTH, emptyEnvelopes, type Envelopes } from '../model/envelopes';
import type { Domain } from './domain';
import { ENVELOPE_HEADER, envelopeLayout } from './envelope-layout';

/** The envelopes that the kernels keep, read and written between two cycles. */
export class KeptEnvelopes {
  private readonly fields: ReturnType<typeof envelopeLayout>;
  private readonly wetDepth: number;

  constructor(private readonly domain: Domain) {
    const { layout, reals } = domain.store;
    this.fields = envelopeLayout(layout.element);
    this.wetDepth = domain.model.wetDepth ?? DEFAULT_WET_DEPTH;
    reals[(layout.envelopes + ENVELOPE_HEADER.wetDepth) / 8] = this.wetDepth;
  }

  beginCycle(time: number): void {
    const { layout, reals } = this.domain.store;
    reals[(layout.envelopes + ENVELOPE_HEADER.cycleStart) / 8] = time;
  }

  /** Calls `use` with each cell, the index of its singles less a field's, and that of its duration. */
  private eachCell(use: (cell: number, base: number, duration: number) => void): void {
    const { store, blocks } = this.domain;
    const { slotOf } = blocks;
    for (let cell = 0; cell < slotOf.length; cell++) {
      const lane = slotOf[cell] & 1;
      const address =
        store.layout.envelopes + ENVELOPE_HEADER.bytes + (slotOf[cell] >> 1) * this.fields.bytes;
      use(cell, address / 4 + lane, (address + this.fields.duration) / 8 + lane);
    }
  }

  read(time: number): Envelopes {
    const { fields, wetDepth } = this;
    const { singles, reals } = this.domain.store;
    const count = fields.nodes.length;
    const kept = emptyEnvelopes(this.domain.blocks.slotOf.length, count, wetDepth);
    const { maxDepth, maxSpeed, maxDepthSpeed } = kept;
    this.eachCell((cell, base, duration) => {
      kept.peakMeanDepth[cell] = singles[base + fields.peakMeanDepth / 4];
      if (kept.peakMeanDepth[cell] === 0) return;
      const first = cell * count;
      let deepest = first;
      for (let node = 0, at = first; node < count; node++, at++) {
        maxDepth[at] = singles[base + fields.maxDepth[node] / 4];
        maxSpeed[at] = Math.sqrt(singles[base + (fields.maxSpeed[node] ?? fields.maxSpeed[0]) / 4]);
        maxDepthSpeed[at] = Math.sqrt(singles[base + fields.maxDepthSpeed[node] / 4]);
        if (maxDepth[at] > maxDepth[deepest]) deepest = at;
      }
      // The product falls to zero at the shoreline, as the depth does.
      for (let at = first; at < first + count; at++) {
        if (maxDepth[at] >= 0) continue;
        maxDepthSpeed[at] = (maxDepth[at] * maxDepthSpeed[deepest]) / maxDepth[deepest];
      }
      if (reals[duration] === 0 && !(maxDepth[deepest] > wetDepth)) return;
      kept.duration[cell] = reals[duration];
      kept.arrivalTime[cell] = singles[base + fields.arrivalTime / 4];
      kept.peakTime[cell] = singles[base + fields.peakTime / 4];
    });
    return { ...kept, time };
  }

  write(kept: Envelopes): void {
    const { fields } = this;
    const { singles, reals } = this.domain.store;
    this.eachCell((cell, base, duration) => {
      const put = (offsets: number[], values: Float32Array, stored: (value: number) => number) =>
        offsets.forEach((field, node) => {
          singles[base + field / 4] = stored(values[cell * kept.nodesPerCell + node]);
        });
      put(fields.maxDepth, kept.maxDepth, (depth) => depth);
      put(fields.maxSpeed, kept.maxSpeed, (speed) => speed ** 2);
      put(fields.maxDepthSpeed, kept.maxDepthSpeed, (product) => Math.max(0, product) ** 2);
      for (const name of ['arrivalTime', 'peakTime', 'peakMeanDepth'] as const) {
        singles[base + fields[name] / 4] = kept[name][cell] || 0;
      }
      reals[duration] = kept.duration[cell];
    });
  }
}
