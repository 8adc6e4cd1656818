import os from 'node:os';
import type { Passed, PortableState, Simulation, Tally } from '../model/simulation';
import { engineFingerprint, exactState, portableArrays, writePortableArrays } from './checkpoint';
import type { Domain, FastModel } from './domain';
import { KeptEnvelopes } from './envelopes';
import { ObjectState } from './object-state';
import { checkFits, setUp } from './set-up';
import { Solution } from './solution';
import { Stepper, type Restart } from './stepper';
import { Crew } from './threads';

/** The machine's memory, or the process's share of it. */
function machineBytes(): number {
  return Math.min(os.totalmem(), process.constrainedMemory?.() || Infinity);
}

/** @throws ModelRefusal if the fast method cannot take the model on this machine */
export function checkFastModel(model: FastModel, threads = 1): void {
  checkFits(model, threads, machineBytes());
}

/** A stepper, and the accounts of the run before it took over from a portable state. */
class Stint {
  earlier?: Pick<PortableState, 'tally' | 'passed'>;

  constructor(readonly stepper: Stepper) {}

  tally(): Tally {
    const { steps, classes, processes, warnings } = this.stepper;
    const { inflow, outflow, rain, infiltration } = processes.volumes();
    const earlier = this.earlier?.tally;
    return {
      steps: steps + (earlier?.steps ?? 0),
      minDepth: Math.min(classes.minDepth, earlier?.minDepth ?? Infinity),
      maxSpeed: Math.max(classes.maxSpeed, earlier?.maxSpeed ?? 0),
      inflow: inflow + (earlier?.inflow ?? 0),
      outflow: outflow + (earlier?.outflow ?? 0),
      rain: rain + (earlier?.rain ?? 0),
      // The soil keeps its own account.
      infiltration,
      warnings: [...(earlier?.warnings ?? []), ...warnings, ...processes.warnings.list()],
    };
  }

  passed(): Passed {
    const passed = this.stepper.processes.passed();
    for (const [kind, volumes] of Object.entries(this.earlier?.passed ?? {})) {
      volumes.forEach((volume: number, index: number) => {
        passed[kind as keyof Passed][index] += volume;
      });
    }
    return passed;
  }
}

function begin(domain: Domain, crew: Crew, restart?: Restart) {
  const stint = new Stint(new Stepper(domain, crew, restart));
  return { stint, objects: new ObjectState(stint, domain, [crew]) };
}

/** The fast method. Its results do not depend on the number of threads. */
export function createFastSimulation(model: FastModel, { threads = 1 } = {}): Simulation {
  checkFastModel(model, threads);
  const domain = setUp(model, threads);
  const crew = new Crew(domain.store, os.availableParallelism());
  const envelopes = new KeptEnvelopes(domain);
  const solution = new Solution(domain);
  let { stint, objects } = begin(domain, crew);
  let engine: string | undefined;
  return {
    get time() {
      return stint.stepper.time;
    },
    nodesPerCell: solution.frameNodes.length,
    advance(target) {
      crew.check();
      envelopes.beginCycle(stint.stepper.time);
      stint.stepper.advance(target);
    },
    sample: (cell, x, y) => solution.sample(cell, x, y),
    frameBed: () => solution.frameBed(),
    frame: () => solution.frame(stint.stepper.time),
    envelopes: () => envelopes.read(stint.stepper.time),
    totals: () => solution.totals(),
    tally: () => stint.tally(),
    passed: () => stint.passed(),
    water: () => solution.water(),
    save: () => ({
      time: stint.stepper.time,
      tally: stint.tally(),
      passed: stint.passed(),
      envelopes: envelopes.read(stint.stepper.time),
      arrays: portableArrays(domain, solution, stint.stepper.processes),
    }),
    restore(state) {
      ({ stint, objects } = begin(domain, crew, {
        time: state.time,
        write: (processes) => writePortableArrays(domain, processes, state),
      }));
      stint.earlier = { tally: state.tally, passed: state.passed };
      envelopes.write(state.envelopes);
    },
    exact: () => exactState(domain, (engine ??= engineFingerprint(domain)), objects),
    dispose: () => crew.dispose(),
  };
}
