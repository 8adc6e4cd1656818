import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, truncate, writeFile } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import { version } from '../../package.json';
import { encodeState, STATE_FILE, type SavedState } from '../formats/state-file';
import { InputError } from '../input-error';
import { cellCount } from '../mesh/mesh';
import type { Envelopes } from '../model/envelopes';
import type { Frame, Simulation, Totals } from '../model/simulation';
import type { BuiltModel } from '../project/build';
import type { LoadedProject } from '../project/load';
import { encodeCheckpoint, GROWING_FILES, type Bookmark, type FileSizes } from './checkpoint-file';
import { appendWhole, replaceFile, syncFile } from './durable';
import { encodeEnvelopes } from './envelope-file';
import { flowsOf } from './flows';
import {
  CHECKPOINT_FILE,
  readManifest,
  RUN_FILES,
  RUN_FORMAT,
  RUN_VERSION,
  writeJson,
  type Manifest,
  type Origin,
} from './folder';
import { encodeFrame, type FrameShape } from './frame-file';
import { LOCK_FILE, lockFolder } from './lock';
import { writeMeshFile } from './mesh-file';
import type { Summary } from './summary';
import {
  DIAGNOSTICS_HEADER,
  diagnosticsLine,
  flowHeader,
  flowLine,
  gaugeHeader,
  gaugeLine,
  type FlowRow,
  type GaugeRow,
} from './tables';

/** A new run is written here until its first frame is whole; only then is an earlier one replaced. */
const STAGING = '.freshet-starting';
/** What a start that was killed leaves behind, and what file managers drop into any folder. */
const LITTER = [STAGING, LOCK_FILE, '.DS_Store', 'Thumbs.db', 'desktop.ini'];

const WRITE_FAULTS: Record<string, string> = {
  EEXIST: 'a file is in the way',
  ENOTDIR: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your quota on the disk is used up',
  EFBIG: 'a file has reached the greatest size that is allowed there',
};

async function refuseForeignFolder(folder: string): Promise<void> {
  const foreign = (await readdir(folder)).filter((name) => !LITTER.includes(name));
  if (foreign.length === 0 || (await readManifest(folder))) return;
  throw new InputError({
    file: folder,
    problem: `The folder is not a Freshet run, and holds other files, such as "${foreign[0]}".`,
    remedy: 'Choose a new or empty folder for the results.',
  });
}

/** Why the file system refused, if the error is its own. */
export function writeFault(error: unknown): string | undefined {
  const { code = '', syscall, message } = error as NodeJS.ErrnoException;
  return syscall && (WRITE_FAULTS[code] ?? message);
}

/** A failure of the file system as bad input; any other error as it is. */
export function asFolderError(
  error: unknown,
  folder: string,
  remedy = 'Choose a folder that you may write to, on a disk with room.',
): unknown {
  const reason = writeFault(error);
  if (!reason) return error;
  return new InputError({
    file: folder,
    problem: `The results cannot be written: ${reason}.`,
    remedy,
  });
}

/** Writes one run to a folder that it holds locked. */
export class RunWriter {
  private readonly pendingRows = { gauges: '', flows: '' };
  private shape!: FrameShape;
  private staged = true;

  private constructor(
    readonly folder: string,
    private readonly unlock: () => Promise<void>,
  ) {}

  /** @throws InputError if the folder is not ours to write, or another run has it. */
  static async claim(folder: string): Promise<RunWriter> {
    await mkdir(folder, { recursive: true });
    await refuseForeignFolder(folder);
    return new RunWriter(folder, await lockFolder(folder));
  }

  private path(file: keyof typeof RUN_FILES): string {
    return join(this.folder, this.staged ? STAGING : '', RUN_FILES[file]);
  }

  /** Writes what does not change during the run, aside from any earlier run's files. */
  async stage(
    loaded: LoadedProject,
    built: BuiltModel,
    simulation: Simulation,
    origin?: Origin,
  ): Promise<void> {
    const { mesh, solver, time, gauges } = built.model;
    const { nodesPerCell } = simulation;
    const { crs, startDate } = built;
    const flows = flowsOf(built.model);
    this.shape = { cells: cellCount(mesh), nodesPerCell };
    await this.clearStaging();
    await mkdir(join(this.folder, STAGING));
    const manifest: Manifest = {
      format: RUN_FORMAT,
      version: RUN_VERSION,
      freshet: version,
      started: new Date().toISOString(),
      projectFile: basename(loaded.path),
      projectPath: relative(this.folder, loaded.path).replaceAll(sep, '/'),
      ...origin,
      inputs: built.inputs,
      crs: crs && {
        name: crs.name,
        epsg: crs.epsg,
        wkt: crs.wkt,
        definition: crs.definition,
        metres: crs.metres,
      },
      startDate,
      solver,
      time,
      gauges,
      flows,
      nodesPerCell,
      mesh: await writeMeshFile(this.path('mesh'), mesh, simulation.frameBed()),
    };
    await writeJson(this.path('manifest'), manifest);
    await writeJson(this.path('project'), loaded.project);
    await writeFile(this.path('gauges'), gaugeHeader(gauges));
    await writeFile(this.path('flows'), flowHeader(flows));
    await writeFile(this.path('diagnostics'), DIAGNOSTICS_HEADER);
  }

  /** Takes up the folder's own run, and drops what it wrote after the checkpoint of this summary. */
  async reopen(manifest: Manifest, sizes: FileSizes, summary: Summary): Promise<void> {
    this.shape = { cells: manifest.mesh.cells, nodesPerCell: manifest.nodesPerCell };
    this.staged = false;
    // First, so that it never tells of frames that are gone.
    await this.writeSummary(summary);
    await this.remove(STATE_FILE);
    for (const file of GROWING_FILES) await truncate(this.path(file), sizes[file]);
    await writeJson(this.path('manifest'), {
      ...manifest,
      freshet: version,
      started: new Date().toISOString(),
      earlierStarts: [...(manifest.earlierStarts ?? []), manifest.started],
    } satisfies Manifest);
  }

  /** Puts the staged run in the place of any earlier one. Other files in the folder stay. */
  async publish(): Promise<void> {
    // A kill from here on must not leave a mixture that passes for a run to resume.
    for (const name of [CHECKPOINT_FILE, RUN_FILES.summary, STATE_FILE]) await this.remove(name);
    for (const name of Object.values(RUN_FILES)) {
      await rename(join(this.folder, STAGING, name), join(this.folder, name));
    }
    this.staged = false;
    await this.clearStaging();
  }

  /** The rows reach the disk with the next frame or flush. */
  addRows(gauges: GaugeRow, flows: FlowRow): void {
    this.pendingRows.gauges += gaugeLine(gauges);
    this.pendingRows.flows += flowLine(flows);
  }

  async writeFrame(frame: Frame, totals: Totals): Promise<void> {
    await this.flushRows();
    await appendWhole(this.path('diagnostics'), diagnosticsLine({ time: frame.time, ...totals }));
    await appendWhole(this.path('frames'), encodeFrame(frame, this.shape));
  }

  async flushRows(): Promise<void> {
    for (const file of ['gauges', 'flows'] as const) {
      if (this.pendingRows[file]) await appendWhole(this.path(file), this.pendingRows[file]);
      this.pendingRows[file] = '';
    }
  }

  writeState(state: SavedState): Promise<void> {
    return replaceFile(join(this.folder, STATE_FILE), encodeState(state));
  }

  writeEnvelopes(envelopes: Envelopes): Promise<void> {
    return replaceFile(this.path('envelopes'), encodeEnvelopes(envelopes));
  }

  /** All that the checkpoint follows is on the disk before it is. */
  async writeCheckpoint(simulation: Simulation, place: Omit<Bookmark, 'sizes'>): Promise<void> {
    await this.flushRows();
    const sizes = {} as FileSizes;
    for (const file of GROWING_FILES) sizes[file] = await syncFile(this.path(file));
    const content = encodeCheckpoint(simulation, { ...place, sizes });
    await replaceFile(join(this.folder, CHECKPOINT_FILE), content, { sync: true });
  }

  /** Only once the results that take its place would survive a loss of power. */
  async dropCheckpoint(): Promise<void> {
    if (existsSync(join(this.folder, CHECKPOINT_FILE))) {
      const files = [...Object.values(RUN_FILES), STATE_FILE].map((name) =>
        join(this.folder, name),
      );
      const synced = await Promise.allSettled(files.filter(existsSync).map(syncFile));
      if (synced.some(({ status }) => status === 'rejected')) return;
    }
    await this.remove(CHECKPOINT_FILE);
  }

  /** With any draft of it that a killed run left. */
  private async remove(name: string): Promise<void> {
    for (const file of [name, `${name}.new`]) await rm(join(this.folder, file), { force: true });
  }

  writeSummary(summary: Summary): Promise<void> {
    return writeJson(this.path('summary'), summary);
  }

  async close(): Promise<void> {
    await this.clearStaging();
    await this.unlock();
  }

  private clearStaging(): Promise<void> {
    return rm(join(this.folder, STAGING), { recursive: true, force: true });
  }
}
