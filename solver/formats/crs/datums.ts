/** Which shift proj4 applies between two datums, and whether it can be trusted. */
import type Proj4 from 'proj4';
import { crsFromEpsg, type Crs } from './crs';

interface Datum {
  datum_type: number;
  datum_params?: number[];
  a: number;
}

/** One end of a transform. */
export interface End {
  projection: InstanceType<typeof Proj4.Proj> & { datum: Datum };
  names: string[];
  /** True where the datum is WGS 84 to within a few metres. */
  modern: boolean;
  /** True where its shift to WGS 84 is good to a few metres. */
  trusted: boolean;
}

/** proj4's mark for a definition that says nothing of its datum. */
const NO_DATUM = 5;
const WGS84_RADIUS = 6378137;

/**
 * EPSG lists shifts by region, of any accuracy, and some in two steps; epsg-index keeps one step of
 * one. Here is a CRS on each datum whose shift EPSG rates at 3 m or better, and which lies within
 * 3 m of PROJ 9.1 in the middle of every region that has a shift. OSGB36, DHDN and NZGD49 are here
 * to lend the shifts that stand in for their grids.
 */
const WELL_KEPT = [
  2169, 3121, 3177, 3819, 4121, 4123, 4124, 4134, 4141, 4143, 4149, 4150, 4153, 4158, 4161, 4188,
  4191, 4193, 4194, 4195, 4196, 4200, 4207, 4212, 4216, 4231, 4237, 4238, 4242, 4246, 4266, 4272,
  4273, 4274, 4275, 4277, 4285, 4289, 4297, 4299, 4300, 4302, 4307, 4309, 4312, 4313, 4314, 4318,
  4319, 4606, 4607, 4611, 4614, 4622, 4625, 4629, 4633, 4638, 4641, 4643, 4644, 4660, 4662, 4663,
  4664, 4665, 4666, 4673, 4679, 4682, 4688, 4689, 4690, 4691, 4692, 4699, 4710, 4720, 4723, 4726,
  4739, 4743, 4750, 4756, 5228, 5562, 5682, 6207, 6312, 6892, 8351, 8694, 9251, 9253,
];

/** Israel's grids lie 78 m from WGS 84 on its ellipsoid, and epsg-index gives them no shift. */
const FALSELY_MODERN = /^ig05/;

/** Spelt so that ESRI's `D_European_1950` is EPSG's `European_Datum_1950`, on any meridian. */
function plainNames({ datumNames = [] }: Crs): string[] {
  return datumNames.map((name) =>
    name
      .replace(/^D_Israel$/, 'Israel 1993')
      .toLowerCase()
      .replace(/^(d|gcs)_|datum|geodetic|reseau.national|19(?=\d\d)|[^a-z\d+]/g, '')
      .replace(/(?<=.)(paris|ferro|lisbon|oslo|rome|jakarta|bogota)$/, ''),
  );
}

let wellKept: Map<string, Crs> | undefined;

function findWellKept(names: string[]): Crs | undefined {
  wellKept ??= new Map(
    WELL_KEPT.map((code) => crsFromEpsg(code)!).flatMap((crs) =>
      plainNames(crs).map((name) => [name, crs] as const),
    ),
  );
  return names.map((name) => wellKept?.get(name)).find(Boolean);
}

/**
 * epsg-index copies the rotations of a datum shift without regard to their sign convention or unit,
 * which moves the Netherlands by 170 m. proj4's own table has them right, and is used instead.
 */
function withSoundShift(crs: Crs, proj4: typeof Proj4): Crs {
  const shift = /\+towgs84=(\S+)/.exec(crs.definition ?? '');
  if (!crs.baseCode || !shift?.[1].split(',').slice(3, 6).some(Number)) return crs;
  const listed = new proj4.Proj(`+proj=longlat +datum=EPSG_${crs.baseCode}`);
  const { datum_params: sound } = listed as unknown as { datum_params?: string[] };
  if (!sound) return { ...crs, coarseDatum: true };
  return { ...crs, definition: crs.definition?.replace(shift[1], sound.join(',')) };
}

const hasShift = (datum: Datum) => datum.datum_type !== NO_DATUM;
const sameEllipsoid = (one: Datum, other: Datum) => Math.abs(one.a - other.a) < 0.01;

/** Throws if proj4 cannot read the CRS. */
export function openEnd(crs: Crs, proj4: typeof Proj4): End {
  const open = (given: Crs) => {
    const { definition = '', coarseDatum } = withSoundShift(given, proj4);
    return { projection: new proj4.Proj(definition) as End['projection'], coarseDatum };
  };
  const { projection, coarseDatum } = open(crs);
  const names = plainNames(crs);
  const listed = findWellKept(names);
  const kept = listed && open(listed);
  if (kept && sameEllipsoid(kept.projection.datum, projection.datum)) {
    // ESRI's WKT has no shift, nor has epsg-index for a CRS on another meridian than Greenwich.
    // For WKT 2, proj4 looks one up, which may be another region's.
    const borrows = !hasShift(projection.datum) || /^\w+CRS/i.test(crs.definition ?? '');
    if (borrows) projection.datum = kept.projection.datum;
    const trusted = hasShift(projection.datum) && !(borrows ? kept.coarseDatum : coarseDatum);
    return { projection, names, modern: false, trusted };
  }
  const { datum } = projection;
  const modern =
    Math.abs(datum.a - WGS84_RADIUS) <= 1 &&
    Math.hypot(...(datum.datum_params ?? []).slice(0, 3)) < 4 &&
    !names.some((name) => FALSELY_MODERN.test(name));
  // A shift that belongs to no named datum is the user's own.
  const trusted = names.length > 0 ? modern : hasShift(datum);
  return { projection, names, modern, trusted: trusted && !coarseDatum };
}

/** Drops the shifts that must not be applied. Returns whether what is left is rough. */
export function settleShift(from: End, to: End): boolean {
  const ends = [from, to];
  const datums = ends.map((end) => end.projection.datum);
  const rough = !(from.trusted && to.trusted) && !(from.modern && to.modern);
  if (!sameEllipsoid(datums[0], datums[1])) return rough;

  const named = ends.every((end) => end.names.length > 0);
  const alike = named
    ? from.names.some((name) => to.names.includes(name))
    : !datums.every(hasShift) || String(datums[0].datum_params) === String(datums[1].datum_params);
  const same = alike && from.modern === to.modern;
  // The two may still be one datum, which a shift of one end alone would move by all its length.
  const lopsided = !datums.every(hasShift) && (rough || from.modern === to.modern);
  if (same || lopsided) for (const datum of datums) datum.datum_type = NO_DATUM;
  return rough && !same;
}
