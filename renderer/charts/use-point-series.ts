import { onScopeDispose, shallowRef, watch } from 'vue';
import { interpolate } from '../../solver/mesh/nodal';
import type { GaugeSeries } from '../../solver/service/api';
import { service } from '../host/host';
import type { Pin } from '../map/marks/paint-marks';
import { Sampler } from '../map/sampler';
import { useNotices } from '../stores/notices';
import { useQuestions } from '../stores/questions';
import type { Results } from '../stores/results';
import { useShownRuns } from '../stores/shown-runs';
import { coalesce } from '../util/async';
import { joined } from './join-series';

type PointSeries = Omit<GaugeSeries, 'name'> & { lastTime?: number };

const NONE: PointSeries = {
  level: new Float64Array(),
  depth: new Float64Array(),
  speed: new Float64Array(),
};
const keyOf = ({ run }: Results, { at }: Pin) => `${at.join()} ${run.id}`;

/** The series with some more frames, or null if there are no more to be had. */
async function extended(
  held: PointSeries,
  results: Results,
  pin: Pin,
): Promise<PointSeries | null> {
  const { project, key, run, scene } = results;
  const { frameTimes } = results.series;
  // A run that resumes may write its last frames anew.
  const kept = frameTimes[held.depth.length - 1] === held.lastTime ? held : NONE;
  const first = kept.depth.length;
  const sampler = scene.kind === 'triangles' ? Sampler.of(scene) : null;
  const site = sampler?.locate(...pin.at);
  if (!sampler || !site || first === frameTimes.length) return null;
  const nodes = await service.readCellSeries(project, key, run.id, site.cell, first);
  const length = Math.min(
    (nodes?.depth.length ?? 0) / scene.nodesPerCell,
    frameTimes.length - first,
  );
  if (!nodes || length === 0) return null;
  const at = (values: Float32Array, frame: number) =>
    interpolate(values, scene.nodesPerCell, { ...site, cell: frame });
  const depth = Array.from({ length }, (_, frame) => Math.max(at(nodes.depth, frame), 0));
  return {
    depth: joined(kept.depth, depth),
    level: joined(
      kept.level,
      depth.map((metres) => sampler.bed(site) + metres),
    ),
    speed: joined(
      kept.speed,
      depth.map((metres, frame) => metres && Math.hypot(at(nodes.u, frame), at(nodes.v, frame))),
    ),
    lastTime: frameTimes[first + length - 1],
  };
}

/** Gives a probe's values at each frame of a run. They are NaN until they have been read. */
export function usePointSeries() {
  const runs = useShownRuns();
  const questions = useQuestions();
  const notices = useNotices();
  const held = shallowRef(new Map<string, PointSeries>());
  let living = true;
  onScopeDispose(() => (living = false));

  const load = coalesce(() =>
    notices.attempt('The point could not be read', async () => {
      for (let growing = true; growing && living;) {
        growing = false;
        const next = new Map<string, PointSeries>();
        for (const results of runs.all) {
          for (const pin of questions.probes) {
            const before = held.value.get(keyOf(results, pin)) ?? NONE;
            const after = await extended(before, results, pin);
            next.set(keyOf(results, pin), after ?? before);
            growing ||= after !== null;
          }
        }
        held.value = next;
      }
    }),
  );
  watch([() => questions.probes, () => runs.first?.series, () => runs.second?.series], load, {
    immediate: true,
  });

  return (results: Results, pin: Pin, variable: 'level' | 'depth' | 'speed') => {
    const values = held.value.get(keyOf(results, pin))?.[variable];
    return results.series.frameTimes.map((_time, frame) => values?.[frame] ?? NaN);
  };
}
