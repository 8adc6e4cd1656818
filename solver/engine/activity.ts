import type { Domain } from './domain';
import { REPORT } from './layout';

/** The sides of a block: side 2·edge + lane, as in `REPORT.wetEdges`. */
const SIDES = 6;

/**
 * Which blocks take part. A block sleeps, and costs nothing, while no water in it moves and none can
 * enter it. It is woken as soon as a neighbour has water to give it.
 */
export class Activity {
  readonly awake: Uint8Array;
  /** For each block, the bits of the sides that face a sleeping block. */
  readonly facingSleep: Uint8Array;
  /** For each block, the number of reasons for which it may not sleep: an open edge is one. */
  private readonly pinned: Uint8Array;
  private readonly blockCount: number;

  constructor(private readonly domain: Domain) {
    this.blockCount = domain.store.layout.sizes.blocks;
    this.awake = new Uint8Array(this.blockCount).fill(1);
    this.facingSleep = new Uint8Array(this.blockCount);
    this.pinned = new Uint8Array(this.blockCount);
    for (const halfEdge of domain.ghostOf.keys()) {
      this.pinned[domain.blocks.slotOf[Math.floor(halfEdge / 3)] >> 1] = 1;
    }
  }

  /** Between cycles: wakes a block, and keeps it awake until `unpin`. */
  pin(block: number): void {
    this.pinned[block]++;
    if (!this.awake[block]) this.setAwake(block, true);
  }

  unpin(block: number): void {
    this.pinned[block]--;
  }

  wetSides(block: number): number {
    const { integers, layout } = this.domain.store;
    return integers[(layout.reports + block * REPORT.bytes + REPORT.wetEdges) / 4];
  }

  /** 4·slot + edge of the half-edge that faces one side of a block. */
  private link(block: number, side: number): number {
    const { store } = this.domain;
    const field = store.layout.record.link[side >> 1];
    return store.integers[store.shortIndex(2 * block + (side & 1), field)];
  }

  /** Wakes the sleeping blocks into which this one may spill, and calls `woken` with each. */
  wakeAround(block: number, woken: (sleeper: number, by: number) => void): void {
    const wet = this.wetSides(block);
    for (let side = 0; side < SIDES; side++) {
      if (((wet & this.facingSleep[block]) >> side) & 1) {
        const sleeper = this.link(block, side) >> 3;
        this.setAwake(sleeper, true);
        woken(sleeper, block);
      }
    }
  }

  /** Puts a block with no wet side to sleep, unless water may enter it. Tells whether it did. */
  trySleep(block: number): boolean {
    if (this.pinned[block]) return false;
    for (let side = 0; side < SIDES; side++) {
      const link = this.link(block, side);
      if ((this.wetSides(link >> 3) >> sideOf(link)) & 1) return false;
    }
    this.setAwake(block, false);
    // The neighbours go on reading the traces of every stage.
    const { store } = this.domain;
    const { edge, edgeBytes } = store.layout.record;
    for (let index = 0; index < 3; index++) {
      for (const [[first]] of edge.traces) {
        const start = (store.blockAddress(block) + first + index * edgeBytes) / 8;
        store.reals.fill(0, start, start + edge.budget / 8);
      }
    }
    return true;
  }

  private setAwake(block: number, awake: boolean): void {
    this.awake[block] = Number(awake);
    for (let side = 0; side < SIDES; side++) {
      const link = this.link(block, side);
      if (awake) this.facingSleep[link >> 3] &= ~(1 << sideOf(link));
      else this.facingSleep[link >> 3] |= 1 << sideOf(link);
    }
  }
}

function sideOf(link: number): number {
  return 2 * (link & 3) + ((link >> 2) & 1);
}
