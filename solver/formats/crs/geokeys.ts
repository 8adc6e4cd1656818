/** The CRS of a GeoTIFF, from its keys (OGC GeoTIFF 1.1). */
import { FOOT, US_SURVEY_FOOT } from '../units';
import { crsFromEpsg, parseCrs, planUnit, verticalCrs, type Crs, type VerticalCrs } from './crs';

export type GeoKeys = Partial<Record<string, unknown>>;

const LINEAR_UNITS: Partial<Record<number, number>> = {
  9001: 1,
  9002: FOOT,
  9003: US_SURVEY_FOOT,
  9036: 1000,
  9096: 3 * FOOT,
};
const GEOGRAPHIC_MODEL = 2;
const DEGREES = [9102, 9122];

/** PROJ's names, by the code of ProjCoordTransGeoKey. */
const PROJECTIONS: Partial<Record<number, string>> = {
  1: 'tmerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  16: 'sterea',
  18: 'cass',
};

export function verticalCrsOfKeys(keys: GeoKeys): Partial<VerticalCrs> {
  const listed = verticalCrs(Number(keys.VerticalCSTypeGeoKey));
  return { ...listed, metres: LINEAR_UNITS[Number(keys.VerticalUnitsGeoKey)] ?? listed?.metres };
}

/** A PROJ string from the parameters of a CRS that has no code. */
function userDefinition(
  keys: GeoKeys,
  base: Crs | undefined,
  metres: number | null,
): string | undefined {
  const first = (...names: string[]) =>
    names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
  const [a, rf] = [first('GeogSemiMajorAxis'), first('GeogInvFlattening')];
  const datum =
    base?.definition?.replace('+proj=longlat', '') ?? (a && rf ? `+a=${a} +rf=${rf}` : undefined);
  if (!datum || first('GeogPrimeMeridianLong')) return undefined;
  // Programs disagree on whether the parameters are then in degrees.
  const angles = first('GeogAngularUnits');
  if (base?.unit === 'grad' || (angles && !DEGREES.includes(angles))) return undefined;
  if (metres === null) return `+proj=longlat ${datum}`;

  const utm = /^16([01])(\d\d)$/.exec(String(keys.ProjectionGeoKey));
  if (utm) {
    return `+proj=utm +zone=${Number(utm[2])}${utm[1] === '1' ? ' +south' : ''} +to_meter=${metres} ${datum}`;
  }
  const projection = PROJECTIONS[Number(keys.ProjCoordTransGeoKey)];
  if (!projection) return undefined;
  const parameters = {
    lat_0: first('ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat'),
    lon_0: first('ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong'),
    [projection === 'merc' ? 'lat_ts' : 'lat_1']: first('ProjStdParallel1'),
    lat_2: first('ProjStdParallel2'),
    k_0: first('ProjScaleAtNatOrigin', 'ProjScaleAtCenter'),
    x_0: metres * (first('ProjFalseEasting', 'ProjFalseOriginEasting') ?? 0),
    y_0: metres * (first('ProjFalseNorthing', 'ProjFalseOriginNorthing') ?? 0),
    to_meter: metres,
  };
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `+proj=${projection} ${given.map(([key, value]) => `+${key}=${value}`).join(' ')} ${datum}`;
}

export function crsFromGeoKeys(keys: GeoKeys): Crs | undefined {
  const projected = keys.ProjectedCSTypeGeoKey ?? keys.ProjCoordTransGeoKey;
  const geographic =
    keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL ||
    (keys.GTModelTypeGeoKey === undefined && !projected && keys.GeographicTypeGeoKey !== undefined);
  const stated = LINEAR_UNITS[Number(keys.ProjLinearUnitsGeoKey)];
  const listed = crsFromEpsg(
    Number(geographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey),
  );
  if (listed) {
    if (geographic || !stated || stated === listed.metres) return listed;
    // The unit key overrides the code's unit, as it does in GDAL.
    const definition = listed.definition?.replace(/\+(units|to_meter)=\S+/, `+to_meter=${stated}`);
    return { ...listed, epsg: null, wkt: undefined, ...planUnit(stated), definition };
  }

  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey].filter(
    (citation) => typeof citation === 'string',
  );
  const esri = citations.find((citation) => citation.includes('ESRI PE String'));
  const described = esri && parseCrs(esri);
  if (described) return described;
  if (!geographic && !projected && !stated) return undefined;
  const size = keys.ProjLinearUnitSizeGeoKey;
  const metres = geographic ? null : (stated ?? (typeof size === 'number' && size > 0 ? size : 1));
  const base = crsFromEpsg(Number(keys.GeographicTypeGeoKey));
  return {
    name: citations[0] ?? 'unnamed',
    epsg: null,
    ...planUnit(metres),
    definition: userDefinition(keys, base, metres),
    datumNames: base?.datumNames,
    coarseDatum: base?.coarseDatum,
    baseCode: Number(keys.GeographicTypeGeoKey),
  };
}
