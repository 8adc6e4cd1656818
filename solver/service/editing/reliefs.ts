/** The terrain's rasters at a glance, so that the map has ground to draw on beyond the mesh. */
import { rasterBox } from '../../formats/raster/raster';
import { readInput } from '../../formats/read';
import { collectProblems } from '../../input-error';
import { BuildContext } from '../../project/context';
import { placedFile } from '../../project/schema-values';
import { BENDING_STEPS, latticeBox, latticeOf } from '../viewing/lattice';
import type { JsonObject, Relief } from './api';
import { shadeRaster } from './raster-overview';

const LONGER_SIDE = 1024;

async function reliefOf(entry: JsonObject, context: BuildContext): Promise<Relief[]> {
  const named = placedFile.loose().safeParse(entry).data;
  const input =
    named && (await readInput(context.files.resolve(named.file), { columns: 'heights' }));
  if (!named || input?.kind !== 'raster') return [];
  const { raster } = input;
  const { shade, stride } = await shadeRaster(raster, LONGER_SIDE).finally(() => raster.close());
  const { toModel } = await context.frame.place(
    named,
    { ...raster, box: rasterBox(raster) },
    'terrain',
  );
  const width = stride * shade.width * raster.cellWidth;
  const height = ((stride * shade.values.length) / shade.width) * raster.cellHeight;
  const lattice = latticeOf(BENDING_STEPS, (across, down) =>
    toModel(raster.left + across * width, raster.top - down * height),
  );
  return [{ shade, lattice, box: latticeBox(lattice) }];
}

/** A file that cannot be read is left out: the check of the project says why. */
export async function readReliefs(path: string, files: JsonObject[], crs: string | null) {
  const context = new BuildContext(path);
  const reliefs: Relief[] = [];
  for (const entry of files) {
    await collectProblems([], async () => {
      context.frame.setCrs(crs ?? undefined);
      reliefs.push(...(await reliefOf(entry, context)));
    });
  }
  return reliefs;
}
