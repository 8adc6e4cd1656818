import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../input-error';
import type { Mesh } from '../mesh/mesh';
import type { Envelopes } from '../model/envelopes';
import type { Gauge } from '../model/model';
import type { Frame } from '../model/simulation';
import type { Project } from '../project/schema';
import { decodeEnvelopes } from './envelope-file';
import { damagedRunFile, readManifest, RUN_FILES, type Manifest } from './folder';
import { readCell, readFrame, scanFrames, type FrameEntry } from './frame-file';
import { lockHolder } from './lock';
import { readMeshFile } from './mesh-file';
import { readDiagnostics, readFlowRows, readGaugeRows } from './rows';
import type { Summary } from './summary';
import type { DiagnosticsRow, FlowRow, GaugeRow } from './tables';

/** A run folder, finished or still being written. It needs none of the inputs, and holds no file open. */
export interface Run {
  folder: string;
  manifest: Manifest;
  /** The project as it was run. */
  project: Project;
  mesh: Mesh;
  nodesPerCell: number;
  /** The method's bed at the nodes of a frame. */
  bed: Float64Array;
  gauges: Gauge[];
  /** The times of the frames found so far. */
  times: number[];
  /** Finds the frames written since. @throws InputError if a new run has taken the folder. */
  refresh(): Promise<void>;
  frame(index: number): Promise<Frame>;
  /** Depth, then u, then v at one cell's nodes, without reading the whole frame. */
  cellFrame(index: number, cell: number): Promise<Float32Array>;
  /** They may lag behind the frames until the run has ended: see their `time`. */
  envelopes(): Promise<Envelopes>;
  summary(): Promise<Summary>;
  /** Whether a process is writing. A run that is `running` and not live was killed. */
  isLive(): Promise<boolean>;
  gaugeRows(): Promise<GaugeRow[]>;
  /** Its values are in the order of `manifest.flows`. */
  flowRows(): Promise<FlowRow[]>;
  /** One row a frame. */
  diagnostics(): Promise<DiagnosticsRow[]>;
}

/** @throws InputError if the folder is not a run, is damaged, or has a newer format. */
export async function openRun(folder: string): Promise<Run> {
  const manifest = await readManifest(folder);
  if (!manifest) {
    throw new InputError({
      file: folder,
      problem: `This is not a Freshet run: it has no readable ${RUN_FILES.manifest}.`,
      remedy: 'Give the folder that a run wrote, such as NAME.run.',
    });
  }

  async function read<T>(name: keyof typeof RUN_FILES, use: (file: string) => Promise<T>) {
    const file = join(folder, RUN_FILES[name]);
    try {
      return await use(file);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw damagedRunFile(file, `It cannot be read (${(error as Error).message}).`);
    }
  }
  const readJson = (name: keyof typeof RUN_FILES) =>
    read(name, async (file) => JSON.parse(await readFile(file, 'utf8')));

  const { nodesPerCell, gauges } = manifest;
  const { mesh, bed } = await read('mesh', (file) =>
    readMeshFile(file, manifest.mesh, nodesPerCell),
  );
  const shape = { cells: manifest.mesh.cells, nodesPerCell };
  const entries: FrameEntry[] = [];
  const times: number[] = [];
  const scannedBytes = () => (entries.at(-1)?.offset ?? 0) + (entries.at(-1)?.bytes ?? 0);

  const run: Run = {
    folder,
    manifest,
    project: await readJson('project'),
    mesh,
    nodesPerCell,
    bed,
    gauges,
    times,
    async refresh() {
      const found = await read('frames', (file) => scanFrames(file, shape, scannedBytes()));
      if ((await readManifest(folder))?.started !== manifest.started) {
        const problem = 'The run has been replaced, resumed or removed since it was opened.';
        throw new InputError({ file: folder, problem, remedy: 'Open it again.' });
      }
      for (const entry of found) {
        // Another call may have found it meanwhile.
        if (entry.offset < scannedBytes()) continue;
        entries.push(entry);
        times.push(entry.time);
      }
    },
    async frame(index) {
      if (!entries[index]) throw new RangeError(`The run has no frame ${index}.`);
      return read('frames', (file) => readFrame(file, shape, entries[index]));
    },
    async cellFrame(index, cell) {
      if (!entries[index]) throw new RangeError(`The run has no frame ${index}.`);
      if (!(cell >= 0 && cell < shape.cells)) throw new RangeError(`The run has no cell ${cell}.`);
      return read('frames', (file) => readCell(file, shape, entries[index], cell));
    },
    envelopes: () =>
      read('envelopes', async (file) => decodeEnvelopes(await readFile(file), shape, file)),
    summary: () => readJson('summary'),
    isLive: async () => (await lockHolder(folder)) !== undefined,
    gaugeRows: () => readGaugeRows(run),
    flowRows: () => readFlowRows(run),
    diagnostics: () => readDiagnostics(run),
  };
  await run.refresh();
  return run;
}
