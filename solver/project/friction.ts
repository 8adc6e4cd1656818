import { cellCount, type Mesh } from '../mesh/mesh';
import type { Model } from '../model/model';
import { rounded } from '../rounded';
import type { BuildContext } from './context';
import { resolveField, type FieldRange } from './field';
import { Layers } from './layers';
import { forEachCentre } from './mesh-points';
import type { Project } from './schema';

export type Friction = Pick<Model, 'manning' | 'chezy' | 'nikuradse'>;

const aboveZero = (what: string): FieldRange => ({
  allows: (value) => value > 0,
  remedy: `Give ${what} above zero; for no friction, use "manning": 0.`,
});

const LAWS = {
  manning: { allows: (n: number) => n >= 0, remedy: "Give a Manning's n of zero or more." },
  strickler: aboveZero('a Strickler coefficient'),
  chezy: aboveZero('a Chézy coefficient'),
  nikuradse: aboveZero('a roughness height in metres'),
};

/** No surface is this rough: another coefficient, or another unit, was probably meant. */
function warnOfImplausible({ manning, chezy, nikuradse }: Friction, context: BuildContext): void {
  const warn = (value: number | undefined, warning: (value: number) => string) => {
    if (value && Number.isFinite(value)) context.warn('friction', warning(rounded(value, 3)));
  };
  warn(
    manning.find((n) => n > 5),
    (n) => `Manning's n reaches ${n}. Are "manning" and "strickler" mixed up?`,
  );
  warn(
    chezy?.find((c) => c > 0 && c < 1),
    (c) => `Chézy's C falls to ${c}. Is that a Manning's n or a drag coefficient?`,
  );
  warn(
    nikuradse?.find((k) => k > 10),
    (k) => `Nikuradse's roughness height reaches ${k} m. Is that in millimetres?`,
  );
}

/** The law and its coefficient at the centre of each cell. */
export async function buildFriction(
  project: Project,
  mesh: Mesh,
  context: BuildContext,
): Promise<Friction> {
  const laws = Object.keys(LAWS) as (keyof typeof LAWS)[];
  const layers = await Layers.resolve(
    'friction',
    project.friction,
    context,
    async (entry, place) => {
      const law = laws.find((key) => entry[key] !== undefined)!;
      return { law, at: await resolveField(entry[law]!, `${place}.${law}`, context, LAWS[law]) };
    },
  );
  const cells = cellCount(mesh);
  const friction: Friction = { manning: new Float64Array(cells) };
  let smooth: [number, number] | undefined;
  forEachCentre(mesh, (cell, x, y) => {
    const layer = layers.topAt(x, y);
    if (layer < 0) {
      smooth ??= [x, y];
      return;
    }
    const { law, at } = layers.values[layer];
    if (law === 'strickler') friction.manning[cell] = 1 / at(x, y);
    else (friction[law] ??= new Float64Array(cells))[cell] = at(x, y);
  });
  layers.warnOfUnused(context, "cell's centre");
  const runsOff = project.rain?.length && (project.terrain ?? project.mesh.file);
  if (smooth && (project.friction?.length || runsOff) && !layers.hasGaps) {
    context.warn(
      'friction',
      `No entry applies at ${context.frame.describe(...smooth)}, so nothing slows the water there. Put an entry without an "area" first; "manning": 0 confirms a smooth bed.`,
    );
  }
  warnOfImplausible(friction, context);
  return friction;
}
