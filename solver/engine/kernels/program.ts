import { DESK, JOB, type Layout } from '../layout';
import { SINGLE_STAGE, stagesOf } from '../runge-kutta';
import { Variable } from '../wasm/code';
import { Int } from '../wasm/int';
import { ModuleBuilder } from '../wasm/module';
import { Block } from './block';
import { finish } from './finish';
import { defineRunRange, type Kernel } from './run-range';
import { adopt, update } from './update';

/** The numbers by which a job names its kernel. The single stage is counted after the others. */
export const KERNEL = {
  adopt: 0,
  update: (stage: number) => 1 + 2 * stage,
  finish: (stage: number) => 2 + 2 * stage,
};

export interface Program {
  /** Runs the job's kernel on entries `from` to `to` of its list. */
  runRange(from: number, to: number, desk: number): void;
  /** Runs chunks of the job until none is left, first from this desk's queue and then from others'. */
  work(desk: number): void;
  /** Spins until there is a chunk in the desk's queue, or `turns` are up. */
  awaitWork(desk: number, turns: number): void;
  /** Spins until `chunks` are done, or `turns` are up. */
  awaitDone(chunks: number, turns: number): void;
}

function defineKernels(module: ModuleBuilder, layout: Layout): Kernel[] {
  const { element, features, record } = layout;
  const stages = stagesOf(element.degree);
  const passes = [
    { name: 'adopt', emit: adopt, stage: stages[stages.length - 1] },
    ...[...stages, ...(features.smallRadius > 0 ? [SINGLE_STAGE] : [])].flatMap((stage) => [
      { name: 'update', emit: update, stage },
      { name: 'finish', emit: finish, stage },
    ]),
  ];
  return passes.map(({ name, emit, stage }, number) => ({
    function: module.define(`${name}${number}`, 2, (index, desk) => {
      emit(new Block(layout, stage, index, desk));
    }),
    recordBytes: stage.predicted ? record.singleStageBytes : record.bytes,
    envelopes: emit === finish && stage.closes,
  }));
}

/** A queue is one integer: the next chunk in its low half, and the end of its chunks in the high. */
export const queueOf = (next: number, end: number) => next | (end << 16);
const holdsChunks = (queue: Int) => queue.and(0xffff).lt(queue.shiftRight(16));

/**
 * A thread takes chunks from the front of its own queue, so that it meets the same cells in each
 * pass, and then from the back of the others'. No thread waits for one that has not yet begun.
 */
function defineWork(module: ModuleBuilder, layout: Layout, runRange: number): void {
  module.define('work', 1, (desk) => {
    const { code } = desk;
    const job = Int.of(code, 0);
    const done = new Variable(job);
    const drain = (owner: Int, fromFront: boolean) =>
      code.repeat(() => {
        const queue = owner.atomicLoad(DESK.queue);
        code.when(holdsChunks(queue), () => {
          const rest = fromFront ? queue.add(1) : queue.sub(1 << 16);
          code.when(owner.atomicReplace(DESK.queue, queue, rest), () => {
            const size = job.load(JOB.chunk);
            const count = job.load(JOB.count);
            const from = (fromFront ? queue.and(0xffff) : rest.shiftRight(16)).mul(size);
            code.call(runRange, from, from.add(size).lt(count).choose(from.add(size), count), desk);
            done.set(done.get().add(1));
          });
        });
        return holdsChunks(queue);
      });
    drain(desk, true);
    const desksEnd = layout.desks + layout.sizes.threads * DESK.bytes;
    const other = new Variable(desk);
    code.repeat(() => {
      const after = other.get().add(DESK.bytes);
      const owner = after.lt(desksEnd).choose(after, layout.desks);
      other.set(owner);
      drain(owner, false);
      return owner.ne(desk);
    });
    code.when(done.get(), () => job.atomicAdd(JOB.chunksDone, done.get()));
  });
}

function defineSpin(module: ModuleBuilder, name: string, waiting: (subject: Int) => Int): void {
  module.define(name, 2, (subject, turns) => {
    const left = new Variable(turns);
    subject.code.repeat(() => {
      const next = left.get().sub(1);
      left.set(next);
      return waiting(subject).and(next.ne(0));
    });
  });
}

export function emitProgram(layout: Layout): ModuleBuilder {
  const module = new ModuleBuilder();
  defineWork(module, layout, defineRunRange(module, layout, defineKernels(module, layout)));
  defineSpin(module, 'awaitWork', (desk) => holdsChunks(desk.atomicLoad(DESK.queue)).eq(0));
  defineSpin(module, 'awaitDone', (chunks) =>
    Int.of(chunks.code, 0).atomicLoad(JOB.chunksDone).ne(chunks),
  );
  return module;
}

/** Emits and compiles the kernels for one run. */
export function compileProgram(layout: Layout, memory: WebAssembly.Memory): WebAssembly.Module {
  return emitProgram(layout).compile(memory);
}
