/** The greatest values at the gauges, across runs. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { RUN_FILES } from '../results/folder';
import type { RunRecord } from '../results/record';
import { csvText, parseGaugeRows } from '../results/tables';
import type { GaugePeak } from './findings';
import { stateWord, type JobStatus } from './status';

export async function gaugePeaks({
  folder,
  manifest,
}: Pick<RunRecord, 'folder' | 'manifest'>): Promise<GaugePeak[]> {
  const rows = parseGaugeRows(await readFile(join(folder, RUN_FILES.gauges), 'utf8'));
  return manifest.gauges.map(({ name }, gauge) => {
    const peak: GaugePeak = { gauge: name, level: null, depth: 0, speed: 0, time: null };
    for (const { time, values } of rows) {
      const { level, depth, u, v } = values[gauge];
      if (depth > peak.depth) Object.assign(peak, { level, depth, time });
      peak.speed = Math.max(peak.speed, Math.hypot(u, v));
    }
    return peak;
  });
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
