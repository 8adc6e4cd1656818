/** Selafin, with values on the nodes under TELEMAC's names. */
import type { Sink } from '../../formats/atomic-file';
import { planCode } from '../../formats/write/crs';
import { writeSelafin } from '../../formats/write/selafin';
import type { Frame } from '../../model/simulation';
import type { Job } from './job';
import { MESH_VARIABLES, nodeMeans } from './mesh-values';
import { isEnvelope, VARIABLES, type Variable } from './variables';

const NAMES: Partial<Record<Variable, string>> = {
  u: 'VELOCITY U',
  v: 'VELOCITY V',
  depth: 'WATER DEPTH',
  level: 'FREE SURFACE',
  bed: 'BOTTOM',
  maxDepth: 'MAX DEPTH',
  maxLevel: 'MAX LEVEL',
  maxSpeed: 'MAX SPEED',
  maxDepthSpeed: 'MAX DEPTH*SPEED',
  hazard: 'HAZARD CLASS',
  arrivalTime: 'ARRIVAL TIME',
  peakTime: 'TIME OF PEAK',
  duration: 'DURATION',
};

export async function exportSelafin(job: Job, sink: Sink): Promise<void> {
  const { run, standing } = job;
  const chosen = job.variables(MESH_VARIABLES, ['u', 'v', 'depth', 'level']);
  const still = chosen.every(isEnvelope);
  if (still) job.forbidTimes();
  const frames = still ? [] : job.chosenFrames();

  const bed = nodeMeans(job, job.layer('bed', await run.frame(0)));
  const envelopes = new Map<Variable, Float64Array>();
  let reached = 0;
  for (const name of chosen.filter(isEnvelope)) {
    const layer = await job.envelope(name);
    const means = nodeMeans(job, layer);
    envelopes.set(name, name === 'hazard' ? means.map(Math.ceil) : means);
    reached = layer.time;
  }
  // The format has no mark for "no data". TELEMAC's dry node has no depth, and the bed as its level.
  const inFrame = (name: Variable, frame: Frame) =>
    nodeMeans(job, job.layer(name, frame)).map((value, node) => {
      if (!Number.isNaN(value)) return value;
      return name === 'level' ? bed[node] : 0;
    });

  async function* steps() {
    if (still) yield { time: reached, values: [...envelopes.values(), bed] };
    for await (const frame of job.frames(frames)) {
      const values = chosen.map((name) => envelopes.get(name) ?? inFrame(name, frame));
      yield { time: frame.time, values: [...values, bed] };
    }
  }
  const header = {
    title: standing.brief === 'completed' ? job.title : `(${standing.brief}) ${job.title}`,
    variables: [...chosen, 'bed' as const].map((name) => ({
      name: NAMES[name]!,
      unit: VARIABLES[name].unit.toUpperCase(),
    })),
    mesh: job.placedMesh(),
    date: job.dateText()?.split(/\D/).slice(0, 6).map(Number),
    epsg: run.manifest.crs && planCode(run.manifest.crs),
  };
  await writeSelafin(sink, header, steps());
}
