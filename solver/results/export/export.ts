import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { AtomicFile } from '../../formats/atomic-file';
import { InputError } from '../../input-error';
import { InputFiles } from '../../project/input-files';
import { damagedRunFile, RUN_FILES } from '../folder';
import { openRun } from '../reader';
import { exportCsv } from './csv';
import { exportGeoJson } from './geojson';
import { exportGeoTiff } from './geotiff';
import { exportGif } from './gif';
import { Job, type ExportListeners } from './job';
import {
  exportOptionsSchema,
  flagOf,
  FORMATS,
  type ExportFormat,
  type ExportOptions,
  type OptionName,
} from './options';
import { exportReport } from './report/report';
import { exportSelafin } from './selafin';
import { standingOf, type ProjectAccess } from './standing';
import { exportUgrid } from './ugrid';
import { exportVtk } from './vtk';

const EXPORTERS: Record<ExportFormat, typeof exportVtk> = {
  geotiff: exportGeoTiff,
  geojson: exportGeoJson,
  ugrid: exportUgrid,
  selafin: exportSelafin,
  vtk: exportVtk,
  csv: exportCsv,
  gif: exportGif,
  report: exportReport,
};

/** @throws InputError */
export function parseExportOptions(given: unknown, folder: string): ExportOptions {
  const parsed = exportOptionsSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = flagOf(String(path[0] ?? 'format'));
  throw new InputError({
    file: folder,
    place,
    problem: 'Its value will not do.',
    remedy: `Give ${message}.`,
  });
}

function checkSuits(job: Job): void {
  const { format, ...given } = job.options;
  const { needsMap, options } = FORMATS[format];
  const foreign = Object.keys(given).filter((key) => !options.some((own) => own === key));
  job.forbid(foreign as OptionName[], `It does not apply to the format ${format}.`);
  if (needsMap && job.run.mesh.kind === 'interval') {
    throw job.refuse('format', 'A 1D run has no map.', 'Export it as csv, vtk, gif or report.');
  }
  if (job.times.length === 0) {
    throw damagedRunFile(join(job.run.folder, RUN_FILES.frames), 'It holds no whole frame.');
  }
}

async function refuseOwnFile({ run, standing: { projectPath } }: Job, out: string): Promise<void> {
  const real = (path: string) => realpath(path).catch(() => undefined);
  const target = await real(out);
  if (!target) return;
  const inputs = new InputFiles(projectPath);
  const ofRun =
    /\.bin$/.test(target) && (await real(join(target, '..'))) === (await real(run.folder));
  const kept = [
    projectPath,
    ...run.manifest.inputs.map(({ path }) => inputs.resolve(path)),
    ...Object.values(RUN_FILES).map((name) => join(run.folder, name)),
  ];
  if (!ofRun && !(await Promise.all(kept.map(real))).includes(target)) return;
  const problem = 'It is one of the files of the run or of its project.';
  throw new InputError({ file: out, problem, remedy: 'Give the export another name.' });
}

/**
 * Exports a run folder, finished or not, to `out`. If it throws, what was at `out` is as it was.
 *
 * @returns the warnings
 * @throws InputError, or the reason of `signal`
 */
export async function exportRun(
  folder: string,
  out: string,
  options: ExportOptions,
  context: ExportListeners & ProjectAccess = {},
): Promise<string[]> {
  const checked = parseExportOptions(options, folder);
  const run = await openRun(folder);
  const job = new Job(run, checked, await standingOf(run, context), context);
  checkSuits(job);
  await refuseOwnFile(job, out);
  job.standing.cautions.forEach((caution) => job.warn(caution));

  async function finish() {
    // It throws if another run has taken the folder, whose files may then have been read.
    await run.refresh();
    await job.step(1);
  }
  const file = await AtomicFile.open(out);
  await file.fill(async () => {
    await EXPORTERS[checked.format](job, file, finish);
    if (!file.committed) await finish();
  });
  return job.warnings;
}
