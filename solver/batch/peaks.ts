/** The greatest values at the gauges, across runs. */
import type { RunRecord } from '../results/record';
import { GAUGE_COLUMNS, partOf, rowsOf } from '../results/rows';
import { csvText } from '../results/tables';
import type { GaugePeak } from './findings';
import { stateWord, type JobStatus } from './status';

export async function gaugePeaks(
  run: Pick<RunRecord, 'folder' | 'manifest'>,
): Promise<GaugePeak[]> {
  const peaks = run.manifest.gauges.map(({ name }): GaugePeak => ({
    gauge: name,
    level: null,
    depth: 0,
    speed: 0,
    time: null,
  }));
  for await (const row of rowsOf(run, 'gauges')) {
    peaks.forEach((peak, gauge) => {
      const [level, depth, u, v] = partOf(row, GAUGE_COLUMNS, gauge);
      if (depth > peak.depth) Object.assign(peak, { level, depth, time: row[0] });
      peak.speed = Math.max(peak.speed, Math.hypot(u, v));
    });
  }
  return peaks;
}

/** A row for each gauge of each run that has results. */
export async function peaksCsv(runs: JobStatus[]): Promise<string> {
  let text = 'run,status,gauge,max_level_m,max_depth_m,max_speed_m_s,peak_time_s\n';
  for (const run of runs) {
    for (const { gauge, level, depth, speed, time } of run.record
      ? await gaugePeaks(run.record)
      : []) {
      text += `${[csvText(run.name), stateWord(run), csvText(gauge), level, depth, speed, time].join()}\n`;
    }
  }
  return text;
}
