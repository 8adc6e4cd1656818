/** The whole solution for ParaView: every cell with its own nodes, curved for degree 2. */
import { mkdir, readdir, rename } from 'node:fs/promises';
import { basename, extname, join, parse } from 'node:path';
import { AtomicFile, discard, partialIn, writeError } from '../../formats/atomic-file';
import {
  collection,
  legacyWriter,
  VTK_CELL,
  xmlWriter,
  type PointData,
  type VtkGrid,
} from '../../formats/write/vtk';
import { InputError } from '../../input-error';
import type { Frame } from '../../model/simulation';
import { frameNodes } from '../frame-nodes';
import type { Job } from './job';
import {
  atFrameNodes,
  ENVELOPE_NAMES,
  isEnvelope,
  VARIABLE_NAMES,
  type Layer,
  type Variable,
} from './variables';

const IN_TIME: Variable[] = ['depth', 'level', 'u', 'v', 'bed'];
const FRAME_FILE = /^frame-\d+\.vtu$/;

const titleOf = ({ standing }: Job) => `Freshet. Run status: ${standing.brief}`;

function gridOf(job: Job): VtkGrid {
  const { mesh, nodesPerCell, bed } = job.run;
  const { x, y } = frameNodes(mesh, nodesPerCell);
  const points = new Float64Array(3 * x.length).map((_, i) =>
    i % 3 === 2 ? 0 : (i % 3 ? y : x)[Math.floor(i / 3)] / job.metres,
  );
  const title = titleOf(job);
  const nodes = new Int32Array(bed.length).map((_, node) => node);
  if (mesh.kind === 'triangles') {
    const cellType = nodesPerCell === 6 ? VTK_CELL.quadraticTriangle : VTK_CELL.triangle;
    return { title, points, connectivity: nodes, pointsPerCell: nodesPerCell, cellType };
  }
  const ends = [...nodes].flatMap((node) => (node % nodesPerCell ? [node - 1, node] : []));
  return {
    title,
    points,
    connectivity: Int32Array.from(ends),
    pointsPerCell: 2,
    cellType: VTK_CELL.line,
  };
}

async function pointData(job: Job, chosen: Variable[], frame: Frame): Promise<PointData> {
  const data: PointData = {};
  const layers: Layer[] = [];
  for (const name of chosen) {
    layers.push(isEnvelope(name) ? await job.envelope(name) : job.layer(name, frame));
    const values = atFrameNodes(layers.at(-1)!, job.run.nodesPerCell, job.minDepth);
    data[name] = /level|bed/i.test(name) ? values : new Float32Array(values);
  }
  const { u, v, ...others } = data;
  const signedDepth = layers[0].depth;
  if (!u || !v) return { ...data, signedDepth };
  const velocity = new Float32Array(3 * u.length).map((_, i) =>
    i % 3 === 2 ? 0 : (i % 3 ? v : u)[Math.floor(i / 3)],
  );
  return { ...others, velocity, signedDepth };
}

async function refuseForeignFolder(folder: string): Promise<void> {
  const names = await readdir(folder).catch(({ code }) => (code === 'ENOENT' ? [] : [folder]));
  if (names.every((name) => FRAME_FILE.test(name))) return;
  throw new InputError({
    file: folder,
    problem: "The frames would go here, but it holds something other than an earlier export's.",
    remedy: 'Move it, or give the export another name.',
  });
}

/** Writes the frames aside. They take the place of any earlier ones only with the commit. */
async function writeSeries(
  job: Job,
  file: AtomicFile,
  { chosen, frames }: { chosen: Variable[]; frames: number[] },
  finish: Finish,
) {
  const { dir, name } = parse(file.path);
  const folder = join(dir, `${name}_frames`);
  const scratch = partialIn(dir);
  const [fresh, earlier] = [join(scratch, 'new'), join(scratch, 'old')];
  await refuseForeignFolder(folder);
  try {
    await mkdir(fresh, { recursive: true });
    const write = await xmlWriter(gridOf(job));
    const steps = [];
    for await (const frame of job.frames(frames)) {
      const frameName: string = `frame-${String(steps.length).padStart(5, '0')}.vtu`;
      const part = await AtomicFile.open(join(fresh, frameName), file.path);
      await part.fill(async () => write(part, frame.time, await pointData(job, chosen, frame)));
      steps.push({ time: frame.time, file: `${basename(folder)}/${frameName}` });
    }
    await file.write(collection(titleOf(job), steps));
    await finish();
    await rename(folder, earlier).catch(
      (error) => error.code === 'ENOENT' || Promise.reject(error),
    );
    try {
      await rename(fresh, folder);
      await file.commit().catch(async (error) => {
        await rename(folder, fresh);
        throw error;
      });
    } catch (error) {
      await rename(earlier, folder).catch(() => undefined);
      throw error;
    }
  } catch (error) {
    throw writeError(folder, error);
  } finally {
    await discard(scratch);
  }
}

/** The last chance to call an export off. */
type Finish = () => Promise<void>;

/** A `.vtu` or `.vtk` file holds one frame. Any other is a collection of frames. */
export async function exportVtk(job: Job, file: AtomicFile, finish: Finish): Promise<void> {
  const extension = extname(file.path).toLowerCase();
  const single = extension === '.vtu' || extension === '.vtk';
  const chosen = job.variables(VARIABLE_NAMES, [...IN_TIME, ...(single ? ENVELOPE_NAMES : [])]);
  const still = chosen.every(isEnvelope);
  if (still) job.forbidTimes();
  if (!single) {
    const frames = still ? [job.times.length - 1] : job.chosenFrames();
    return writeSeries(job, file, { chosen, frames }, finish);
  }
  job.forbid(['from', 'to', 'interval'], `A ${extension} file holds one frame; a .pvd has many.`);
  const frame = await job.run.frame(job.frameAtTime());
  const write = extension === '.vtk' ? legacyWriter(gridOf(job)) : await xmlWriter(gridOf(job));
  await write(file, frame.time, await pointData(job, chosen, frame));
}
