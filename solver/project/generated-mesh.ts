import { generateMesh } from '../mesh/generate/generate-mesh';
import type { Area } from '../mesh/generate/request';
import type { TriangleMesh } from '../mesh/mesh';
import { meshQuality, qualityWarnings } from '../mesh/quality';
import type { BuildContext } from './context';
import { polygonsOf, readFeatures, readLines } from './features';
import type { AreaInput, Project } from './schema';

type GenerateInput = NonNullable<Project['mesh']['generate']>;

/** @throws InputError */
export async function shapesOf(
  input: AreaInput,
  place: string,
  context: BuildContext,
): Promise<Area> {
  if (Array.isArray(input)) return [{ rings: [input] }];
  if ('circle' in input) return [input];
  if ('material' in input)
    throw context.error(
      place,
      'A generated mesh has no materials.',
      'Give a polygon, a circle or a file.',
    );
  return polygonsOf(await readFeatures(input, place, context), input.file, place, context).map(
    ({ rings }) => ({ rings }),
  );
}

/** One after another, since the first file may settle the CRS of the rest. */
async function each<In, Out>(
  key: string,
  items: In[] | undefined,
  resolve: (item: In, place: string) => Promise<Out>,
): Promise<Out[]> {
  const resolved: Out[] = [];
  for (const [index, item] of (items ?? []).entries())
    resolved.push(await resolve(item, `mesh.generate.${key}[${index}]`));
  return resolved;
}

/** @throws InputError */
export async function buildGeneratedMesh(
  { outline, holes, breaklines, refine, ...numbers }: GenerateInput,
  context: BuildContext,
): Promise<{ mesh: TriangleMesh; breaklines: number[][][] }> {
  const request = {
    ...numbers,
    outline: await shapesOf(outline, 'mesh.generate.outline', context),
    holes: await each('holes', holes, (hole, place) => shapesOf(hole, place, context)),
    breaklines: await each('breaklines', breaklines, (lines, place) =>
      readLines(lines, place, context),
    ),
    refine: await each('refine', refine, async ({ area, size }, place) => ({
      area: await shapesOf(area, `${place}.area`, context),
      size,
    })),
  };
  const { mesh, warnings } = generateMesh(request, context.projectPath, context.frame.metres);
  context.warnings.push(...warnings);
  for (const warning of qualityWarnings(meshQuality(mesh), context.frame.metres))
    context.warn('mesh.generate', warning);
  return { mesh, breaklines: request.breaklines.flat() };
}
