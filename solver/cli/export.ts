import type { Command } from 'commander';
import { readUserFile } from '../project/input-files';
import { exportRun, parseExportOptions } from '../results/export/export';
import { FORMATS } from '../results/export/options';
import { VARIABLE_NAMES } from '../results/export/variables';
import { clearProgress, showLine } from './progress-bar';
import { collect, interruptible } from './running';
import { EXIT, printMessage } from './terminal';

const toNumber = (text: string) => (text.trim() === '' ? NaN : Number(text));
const toNumbers = (text: string) => text.split(',').map(toNumber);
const addWords = (text: string, earlier: string[] = []) => [...earlier, ...text.split(/\s*,\s*/)];

async function run(folder: string, { out, project, ...given }: { out: string; project?: string }) {
  const options = parseExportOptions(given, folder);
  if (project !== undefined) await readUserFile(project);
  await interruptible(async ({ signal }, listen) => {
    listen();
    try {
      await exportRun(folder, out, options, {
        project,
        signal,
        onProgress: (fraction) => showLine(`Exporting: ${Math.floor(100 * fraction)}%`),
        onWarning(warning) {
          clearProgress();
          printMessage('warning', warning);
        },
      }).finally(clearProgress);
      process.stdout.write(`${out}\n`);
    } catch (error) {
      if (!signal.aborted) throw error;
      process.stderr.write('The export was cancelled, and nothing was written.\n');
      process.exitCode = EXIT.failed;
    }
  });
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description("write a run's results for other programs, and print the file's path")
    .argument('<folder>', 'a run folder, such as NAME.run')
    .requiredOption('--format <format>', Object.keys(FORMATS).join(', '))
    .requiredOption('--out <path>', 'the file to write; for vtk, a .pvd (all frames), .vtu or .vtk')
    .option(
      '--variable <names>',
      `${VARIABLE_NAMES.join(', ')}; of flows: discharge, volume`,
      addWords,
    )
    .option('--time <seconds>', 'one frame (default for a map of a frame: the last)', toNumber)
    .option('--from <seconds>', 'the first frame or row', toNumber)
    .option('--to <seconds>', 'the last frame or row', toNumber)
    .option('--interval <seconds>', 'between frames or rows (default: all of them)', toNumber)
    .option('--units <system>', 'si (default) or us')
    .option('--min-depth <depth>', 'shallower water is dry (default: 1 mm)', toNumber)
    .optionsGroup('Maps and pictures:')
    .option('--cell-size <size>', "in the unit of the project's coordinates", toNumber)
    .option('--ground <ground>', 'depth against the terrain (default, if there is one) or the mesh')
    .option('--project <file>', 'the project, if it has moved since the run')
    .option('--shape <shape>', 'geojson: outline or contours')
    .option('--levels <numbers>', 'geojson: such as 0.1,0.5,1', toNumbers)
    .option('--lon-lat', "geojson: WGS 84 in place of the project's CRS")
    .option('--width <pixels>', 'gif (default: 960)', toNumber)
    .option('--height <pixels>', 'gif (default: to suit the mesh)', toNumber)
    .option('--fps <rate>', 'gif: frames a second (default: 10)', toNumber)
    .option('--range <low,high>', 'gif: the ends of the legend', toNumbers)
    .option('--title <text>', "gif and report (default: the project's name)")
    .optionsGroup('Tables:')
    .option('--table <table>', 'gauges (default), flows, or the profile of a 1D run')
    .option('--name <name>', 'a gauge or flow; may be repeated (default: all)', collect)
    .option('--time-as <form>', 's (default), min, h or date')
    .option('--decimal-comma', 'decimal commas, with semicolons between fields')
    .action(run);
}
