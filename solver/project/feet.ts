import { FOOT } from '../formats/units';
import { rounded } from '../rounded';
import type { BuildContext } from './context';

/** Few levees, inverts or floods lie this many metres above the ground. */
const GREAT_HEIGHT = 10;

/** In a project that has feet, warns of an elevation that would suit the bed far better in feet. */
export function warnIfInFeet(
  elevation: number,
  bed: number,
  place: string,
  context: BuildContext,
): void {
  const height = elevation - bed;
  if (!context.frame.hasFeet || !(height > GREAT_HEIGHT)) return;
  if (!(Math.abs(FOOT * elevation - bed) < height / 3)) return;
  context.warn(
    place,
    `${rounded(elevation)} m lies ${rounded(height, 3)} m above the bed. Elevations are in metres whatever the CRS: ${rounded(elevation)} ft is ${rounded(FOOT * elevation)} m.`,
  );
}
