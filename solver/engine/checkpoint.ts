import { createHash } from 'node:crypto';
import { version } from '../../package.json';
import type { ExactState, PortableState } from '../model/simulation';
import type { Domain } from './domain';
import { writeInitialState } from './initial-state';
import { emitProgram } from './kernels/program';
import { JOB, memoryLayout } from './layout';
import type { ObjectState } from './object-state';
import type { Processes } from './processes/processes';
import type { Solution } from './solution';

/** A hash of all that gives the memory its meaning. The number of threads is no part of that. */
export function engineFingerprint({ store, blocks }: Domain): string {
  const { element, features, sizes } = store.layout;
  const layout = memoryLayout(element, features, { ...sizes, threads: 1 });
  return createHash('sha256')
    .update(JSON.stringify([version, layout]))
    .update(emitProgram(layout).encode())
    .update(blocks.slotOf)
    .digest('hex');
}

/** Between two cycles: the kernels' memory but for the threads' own parts, and the scheduler's. */
export function exactState({ store }: Domain, engine: string, objects: ObjectState): ExactState {
  const part = (from: number, to: number) => new Uint8Array(store.memory.buffer, from, to - from);
  return {
    fingerprint: createHash('sha256').update(engine).update(objects.shape).digest('hex'),
    memory: [part(JOB.span, JOB.chunksDone), part(JOB.end, store.layout.desks), ...objects.memory],
    save: () => objects.save(),
    restore: (saved) => objects.restore(saved),
  };
}

/** The arrays of a `PortableState`. Their names and meanings are part of the run folder's format. */
export function portableArrays(
  { store, blocks }: Domain,
  solution: Solution,
  processes: Processes,
): PortableState['arrays'] {
  const { record, features } = store.layout;
  const { depth, u, v } = solution.water();
  const arrays: PortableState['arrays'] = { depth, u, v };
  if (features.infiltration) {
    arrays.absorbed = Float64Array.from(blocks.slotOf, (slot) =>
      store.get(slot, record.ground.absorbed),
    );
  }
  processes.structures.forEach((structure, index) => {
    arrays[`structure${index}`] = Float64Array.from(structure.memory);
  });
  return arrays;
}

/** Puts what `portableArrays` gave in the place of the initial water, soil and structures. */
export function writePortableArrays(
  domain: Domain,
  processes: Processes,
  { arrays, envelopes }: PortableState,
): void {
  const { store, blocks, model } = domain;
  const { depth, u, v, absorbed } = arrays;
  const start = { nodesPerCell: envelopes.nodesPerCell, depth, u, v };
  writeInitialState({ ...domain, model: { ...model, start } });
  absorbed?.forEach((taken, cell) => {
    store.set(blocks.slotOf[cell], store.layout.record.ground.absorbed, taken);
  });
  processes.structures.forEach((structure, index) => {
    structure.memory = [...arrays[`structure${index}`]];
  });
}
