import type { RunSeries, RunView, Scene } from '../../solver/service/api';
import { service } from '../host/host';
import { joinSeries } from '../charts/join-series';

export interface Results {
  project: string;
  /** Which of the project's runs it is; '' is its own. */
  key: string;
  run: RunView;
  /** The run's own, which the project may no longer match. */
  scene: Scene;
  series: RunSeries;
}

/** Reads only what `before` lacks, so that following a long run costs no more as it grows. */
export async function readResults(
  project: string,
  key: string,
  run: RunView,
  before: Results | null,
): Promise<Results> {
  const known = before?.run.id === run.id ? before : null;
  const scene = known?.scene ?? (await service.readScene(project, key));
  const unchanged = known?.run.frames === run.frames && known.run.status === run.status;
  if (unchanged) return { project, key, run, scene, series: known.series };
  const times = known?.series.gaugeTimes ?? [];
  const held = { rows: times.length, time: times.at(-1) ?? 0 };
  const more = await service.readSeries(project, key, held);
  return { project, key, run, scene, series: known ? joinSeries(known.series, more) : more };
}
