/** A CRS in the forms that other programs take. */
import { parseCrs, type Crs } from '../crs/crs';

export type PlacedIn = Pick<Crs, 'name' | 'epsg' | 'wkt' | 'definition' | 'metres'>;

/** The code of the CRS in plan: that of a compound CRS is not one. */
export function planCode({ epsg, wkt = '' }: PlacedIn): number | undefined {
  if (!/^\s*COMP(D_CS|OUNDCRS)/i.test(wkt)) return epsg ?? undefined;
  const plan = wkt.search(/\bPROJC(S|RS)\s*\[/i);
  return parseCrs(wkt.slice(plan))?.epsg ?? undefined;
}

/** A PROJ string is wrapped as PROJ itself wraps one, so GDAL and QGIS take it word for word. */
export function wktOf({ wkt, definition, metres }: PlacedIn): string | undefined {
  if (wkt || !definition) return wkt;
  return (
    'PROJCS["unknown",GEOGCS["unknown",DATUM["unknown",SPHEROID["WGS 84",6378137,298.257223563]],' +
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["custom_proj4"],' +
    `UNIT["${metres === 1 ? 'metre' : 'unknown'}",${metres}],` +
    `EXTENSION["PROJ4","${definition.replaceAll('"', '')}"]]`
  );
}
