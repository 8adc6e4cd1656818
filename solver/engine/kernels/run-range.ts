/** Runs a kernel over part of a list of blocks, fetching their records ahead of it. */
import { ENVELOPE_HEADER, envelopeLayout } from '../envelope-layout';
import { CACHE_LINE, DESK, JOB, type Layout } from '../layout';
import { Variable } from '../wasm/code';
import { Int } from '../wasm/int';
import type { ModuleBuilder } from '../wasm/module';

/** The blocks that are fetched together. They must fit the second cache. */
const BATCH = 64;

export interface Kernel {
  function: number;
  /** How much of a record it needs, and whether it needs the envelopes. */
  recordBytes: number;
  envelopes: boolean;
}

/** Calls `act` with each block of a list, from one address to another. */
function forEachBlock(from: Int, to: Int, act: (block: Int) => void): void {
  const entry = new Variable(from);
  from.code.repeat(() => {
    const address = entry.get();
    act(address.load(0));
    entry.set(address.add(4));
    return address.add(4).lt(to);
  });
}

/** Reads a word of each cache line. A kernel would wait for them one by one, and this does not. */
function fetchBlock(layout: Layout, kernel: Kernel, block: Int, desk: Int): void {
  const words = (start: number, stride: number, bytes: number) =>
    Array.from({ length: Math.ceil(bytes / CACHE_LINE) + 1 }, (_, line) =>
      block.mul(stride).load(start + Math.min(line * CACHE_LINE, bytes - 4)),
    );
  const read = words(layout.records, layout.record.bytes, kernel.recordBytes);
  if (kernel.envelopes) {
    const { bytes } = envelopeLayout(layout.element);
    read.push(...words(layout.envelopes + ENVELOPE_HEADER.bytes, bytes, bytes));
  }
  desk.store(
    DESK.spareWord,
    read.reduce((a, b) => a.or(b)),
  );
}

/** Each block is a call of its own, so that V8's optimised code takes over as soon as it is ready. */
export function defineRunRange(module: ModuleBuilder, layout: Layout, kernels: Kernel[]): number {
  return module.define('runRange', 3, (from, to, desk) => {
    const { code } = from;
    const job = Int.of(code, 0);
    const list = job.load(JOB.list);
    const end = list.add(to.shiftLeft(2));
    kernels.forEach((kernel, number) => {
      code.when(job.load(JOB.kernel).eq(number), () => {
        const batch = new Variable(list.add(from.shiftLeft(2)));
        code.repeat(() => {
          const first = batch.get();
          const full = first.add(4 * BATCH);
          const last = full.lt(end).choose(full, end);
          // The processor fetches ahead by itself where the blocks follow each other in memory.
          const spread = last.sub(4).load(0).sub(first.load(0)).add(1).shiftLeft(2);
          code.when(spread.ne(last.sub(first)), () => {
            forEachBlock(first, last, (block) => fetchBlock(layout, kernel, block, desk));
          });
          forEachBlock(first, last, (block) => code.call(kernel.function, block, desk));
          batch.set(last);
          return last.lt(end);
        });
      });
    });
  });
}
