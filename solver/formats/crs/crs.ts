/** Coordinate reference systems, from EPSG codes, WKT, PROJ strings and `.prj` files. */
import { createRequire } from 'node:module';
import type { Box } from '../extent';
import { companion, readTextBytes } from '../files';
import { decodeText } from '../text';
import { findUnit, FOOT, US_SURVEY_FOOT } from '../units';

export interface Crs {
  name: string;
  epsg: number | null;
  /** The name of the unit in plan. */
  unit: string;
  /** Metres in that unit; null for degrees and grads. */
  metres: number | null;
  /** Metres in the unit of height, where the CRS has one. */
  heightMetres?: number;
  /** What proj4 needs. Absent where the file says too little. */
  definition?: string;
  wkt?: string;
  /** The EPSG code of its geographic CRS, where `definition` comes from epsg-index. */
  baseCode?: number;
  /** What it calls its datum and its geographic CRS. A PROJ string names neither. */
  datumNames?: string[];
  /** Where it is meant to be used, in degrees. */
  areaOfUse?: Box;
  /** True where a shift by a grid file, which we do not have, is replaced by a coarser one. */
  coarseDatum?: boolean;
}

interface EpsgEntry {
  name: string;
  wkt: string | null;
  proj4: string | null;
  bbox: Box | null;
  unit: string | null;
}

export const WGS84: Crs = {
  name: 'WGS 84',
  epsg: 4326,
  unit: 'degree',
  metres: null,
  definition: '+proj=longlat +datum=WGS84 +no_defs',
  datumNames: ['WGS 84'],
};

/** The Helmert shifts that stand in for grid files, by the grid's name. */
const GRID_STAND_INS: [RegExp, string][] = [
  [/OSTN15/, '+datum=OSGB36'],
  [/BETA2007/, '+datum=potsdam'],
  [/nzgd2k/, '+datum=nzgd49'],
  [/NTv2_0/, '+towgs84=-8,160,176'],
];

/** What epsg-index leaves out: Austria's datum shift, and the axes of its old cadastral grids. */
const OMITTED: Partial<Record<number, string>> = {
  4312: ' +datum=mgi',
  8044: ' +axis=swu',
  8045: ' +axis=swu',
};

export function planUnit(metres: number | null): Pick<Crs, 'unit' | 'metres'> {
  if (metres === null) return { unit: 'degree', metres };
  if (metres === 1) return { unit: 'metre', metres };
  if (Math.abs(metres - US_SURVEY_FOOT) < 1e-8) {
    return { unit: 'US survey foot', metres: US_SURVEY_FOOT };
  }
  return { unit: metres === FOOT ? 'foot' : `${metres} m`, metres };
}

/** Undefined if it is geocentric, or its unit is not one of ours. */
function fromProjString(text: string): Crs | undefined {
  if (/\+proj=(geocent|cart)\b/.test(text)) return undefined;
  const grid = /\+nadgrids=(?!@null)("[^"]*"|\S+)/.exec(text);
  const standIn = GRID_STAND_INS.find(([name]) => grid && name.test(grid[1]))?.[1] ?? '';
  const factor = /\+to_meter=([\d.]+)/.exec(text)?.[1];
  const metres = factor ? Number(factor) : findUnit(/\+units=(\S+)/.exec(text)?.[1] ?? 'm')?.factor;
  const inDegrees = /\+proj=(longlat|latlong)/.test(text);
  if (!inDegrees && !metres) return undefined;
  return {
    name: text,
    epsg: null,
    ...planUnit(inDegrees ? null : metres!),
    heightMetres: findUnit(/\+vunits=(\S+)/.exec(text)?.[1])?.factor,
    definition: grid ? text.replace(grid[0], standIn) : text,
    coarseDatum: grid !== null,
  };
}

/** The first WKT element with one of these keywords, brackets and all. */
function element(wkt: string, keywords: string): string | undefined {
  const start = wkt.search(new RegExp(`\\b(${keywords})\\s*\\[`, 'i'));
  if (start < 0) return undefined;
  let depth = 0;
  for (const token of wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (token[0] === '[') depth++;
    if (token[0] === ']' && --depth === 0) return wkt.slice(start, start + token.index + 1);
  }
  return undefined;
}

function lastUnit(wkt: string | undefined): number | undefined {
  const last = [
    ...(wkt ?? '').matchAll(/\b(?:LENGTH)?UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.e+-]+)/gi),
  ].pop();
  return last && Number(last[1]) > 0 ? Number(last[1]) : undefined;
}

/** The unit of a geographic CRS. Undefined if it is neither of these. */
function angleUnit(wkt: string): 'degree' | 'grad' | undefined {
  const units = [...wkt.matchAll(/\b(?:ANGLE)?UNIT\s*\[\s*"(?!met)[^"]*"\s*,\s*([\d.e+-]+)/gi)];
  const perCircle = Math.round((2 * Math.PI) / Number(units.pop()?.[1] ?? Math.PI / 180));
  if (perCircle === 400) return 'grad';
  return perCircle === 360 ? 'degree' : undefined;
}

/** Projections of WKT whose parameters proj4 passes over, and so puts kilometres out of place. */
const MISREAD = [
  /Orientated|New_Zealand_Map_Grid|DERIVINGCONVERSION/i,
  /METHOD\["(Hotine|Krovak|Laborde)/i,
  /^PROJC\w+\["(Gusterberg|St\.?[ _]Stephen)/i,
  /PROJECTION\["Krovak".*"X_Scale",\s*1/is,
  /PROJECTION\["Mercator".*"Standard_Parallel_1",\s*-?(0\.0*)?[1-9]/is,
];

/** ESRI's names of datums that proj4 shifts the wrong way or not at all, with their EPSG codes. */
const DATUM_CODES = {
  Belge_1972: 4313,
  GGRS_1987: 4121,
  Israel: 4141,
  Kusaie_1951: 4735,
  Reunion_1947: 4626,
  Vietnam_2000: 4756,
};

function forProj4(wkt: string): string | undefined {
  if (MISREAD.some((projection) => projection.test(wkt))) return undefined;
  return Object.entries(DATUM_CODES).reduce(
    (text, [name, code]) => text.replace(`DATUM["D_${name}"`, `DATUM["EPSG_${code}"`),
    wkt
      .replace(/,\s*EXTENSION\["PROJ4_GRIDS"[^\]]*\]/, '')
      // Some programs give this meridian in grads, and proj4 takes it for degrees.
      .replace(/(?<=\bGEOGCS\[.*PRIMEM\["Paris",\s*)2\.5969\d*/is, '2.33722917'),
  );
}

function datumNames(wkt: string): string[] {
  const found = wkt.matchAll(/\b(?:GEOGCS|(?:BASE)?GEO[GD]CRS|DATUM)\s*\[\s*"([^"]+)"/gi);
  return [...found].map(([, name]) => name).filter((name) => !/unknown|unnamed/i.test(name));
}

function fromWkt(wkt: string): Crs | undefined {
  const projected = element(wkt, 'PROJCS|PROJCRS');
  const plan = projected ?? element(wkt, 'GEOGCS|GEOGCRS|GEODCRS');
  if (!plan || (!projected && /\bCS\s*\[\s*Cartesian/i.test(plan))) return undefined;
  const angle = projected ? undefined : angleUnit(plan);
  const code = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(plan)?.[1];
  const name = /"([^"]*)"/.exec(plan)?.[1] ?? 'unnamed';
  const utm = /^WGS_1984_UTM_Zone_(\d+[NS])$/i.exec(name);
  return {
    name: utm ? `WGS 84 / UTM zone ${utm[1]}` : name.replace(/^GCS_WGS_1984$/, WGS84.name),
    epsg: code ? Number(code) : null,
    ...planUnit(projected ? (lastUnit(projected) ?? 1) : null),
    ...(angle === 'grad' && { unit: angle }),
    heightMetres: lastUnit(element(wkt, 'VERT_CS|VERTCS|VERTCRS')),
    definition: projected || angle ? forProj4(plan) : undefined,
    datumNames: datumNames(plan),
    wkt,
  };
}

/** The keyword lines that Arc/Info wrote before WKT. */
function fromArcInfo(text: string): Crs | undefined {
  const value = (key: string) => new RegExp(`^[ \\t]*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1];
  const projection = value('Projection')?.toUpperCase();
  if (!projection) return undefined;
  const length = (word?: string) =>
    /^feet$/i.test(word ?? '') ? US_SURVEY_FOOT : findUnit(word, 'length')?.factor;
  const datum = /^(WGS84|NAD83)$/.exec(value('Datum')?.toUpperCase() ?? '')?.[0];
  const heightMetres = length(value('Zunits'));
  if (projection === 'GEOGRAPHIC') {
    return { ...WGS84, epsg: null, heightMetres, definition: datum && WGS84.definition };
  }
  const metres = length(value('Units')) ?? 1;
  const zone = Number(value('Zone'));
  const crs = { name: projection, epsg: null, ...planUnit(metres), heightMetres };
  if (projection !== 'UTM' || !datum || !zone) return crs;
  const south = zone < 0 || Number(value('Yshift')) === 1e7;
  return {
    ...crs,
    name: `${datum.replace('WGS', 'WGS ')} / UTM zone ${Math.abs(zone)}${south ? 'S' : 'N'}`,
    definition: `+proj=utm +zone=${Math.abs(zone)}${south ? ' +south' : ''} +datum=${datum} +to_meter=${metres}`,
  };
}

function epsgEntry(code: number): EpsgEntry | undefined {
  if (!Number.isInteger(code) || code <= 0) return undefined;
  try {
    return createRequire(import.meta.url)(`epsg-index/s/${code}.json`) as EpsgEntry;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

export interface VerticalCrs {
  metres?: number;
  /** True where it measures depths. */
  down: boolean;
}

export function verticalCrs(code: number): VerticalCrs | undefined {
  const wkt = epsgEntry(code)?.wkt;
  if (!wkt?.startsWith('VERT_CS')) return undefined;
  return { metres: planUnit(lastUnit(wkt) ?? 1).metres!, down: wkt.includes(',DOWN]') };
}

export function crsFromEpsg(code: number): Crs | undefined {
  const entry = epsgEntry(code);
  if (!entry) return undefined;
  // The rotations of its datum shifts cannot be trusted: see `withSoundShift`.
  const wkt = entry.wkt?.replace(/,TOWGS84\[[^\]]*\]/, '');
  const described = fromWkt(wkt ?? '');
  const text = `${entry.proj4}${OMITTED[code] ?? ''}`;
  const crs = (text.includes('+proj=') && fromProjString(text)) || described;
  if (!crs) return undefined;
  // The PROJ string of a compound CRS leaves out the datum shift of its horizontal part.
  const plan = described?.epsg && described.epsg !== code ? crsFromEpsg(described.epsg) : undefined;
  const [north, west, south, east] = entry.bbox ?? [90, -180, -90, 180];
  return {
    ...(plan ?? crs),
    ...(entry.unit === 'grad' && { unit: 'grad' }),
    heightMetres: crs.heightMetres,
    datumNames: described?.datumNames ?? [entry.name.split(/ [/+] /)[0]],
    name: entry.name,
    epsg: code,
    wkt,
    baseCode: fromWkt(element(wkt ?? '', 'GEOGCS') ?? '')?.epsg ?? undefined,
    areaOfUse: [west, south, east < west ? east + 360 : east, north],
  };
}

/** Undefined where the text names no CRS that we know. */
export function parseCrs(source: string): Crs | undefined {
  const text = source.trim().slice(0, 20_000);
  if (/(^|[:/])CRS:?84$/i.test(text)) return WGS84;
  // A CRS in plan with one of heights: `EPSG:2263+6360`, or the URN that GDAL writes in GeoJSON.
  const pair =
    /^(?:EPSG:|urn:ogc:def:crs,crs:EPSG:[\d.]*:)(\d+)(?:\+(?:EPSG:)?|,crs:EPSG:[\d.]*:)(\d+)$/i.exec(
      text,
    );
  if (pair) {
    const [plan, vertical] = [crsFromEpsg(Number(pair[1])), verticalCrs(Number(pair[2]))];
    return plan && vertical && { ...plan, heightMetres: vertical.metres };
  }
  const code = /^(?:.*EPSG[:/ ](?:[\d.]*[:/])?\s*)?(\d+)$/i.exec(text);
  if (code) return crsFromEpsg(Number(code[1]));
  if (text.startsWith('+') && text.includes('+proj=')) return fromProjString(text);
  const described = fromWkt(text);
  if (!described) return fromArcInfo(text);
  const listed = described.epsg ? crsFromEpsg(described.epsg) : undefined;
  if (!listed || listed.metres !== described.metres) return described;
  return { ...listed, heightMetres: described.heightMetres };
}

/** What the `.prj` file beside an input says. */
export interface Sidecar {
  crs?: Crs;
  companions: string[];
  skipped: string[];
}

export function readPrj(path: string): Sidecar {
  const prj = companion(path, '.prj');
  if (!prj) return { companions: [], skipped: [] };
  const crs = parseCrs(decodeText(readTextBytes(prj)));
  return {
    crs,
    companions: [prj],
    skipped: crs ? [] : [`${prj}, which names no CRS that we know`],
  };
}

/** ESRI's WKT has no codes, but those of WGS 84 and its UTM zones follow from the name. */
export function withWgs84Code(crs: Crs): Crs {
  const utm = /^WGS 84 \/ UTM zone (\d+)([NS])$/.exec(crs.name);
  if (utm && crs.metres === 1)
    return { ...crs, epsg: (utm[2] === 'N' ? 32600 : 32700) + Number(utm[1]) };
  return crs.name === WGS84.name ? { ...crs, epsg: WGS84.epsg } : crs;
}

export function summariseCrs(crs: Crs | undefined) {
  return crs ? { name: crs.name, epsg: crs.epsg, unit: crs.unit } : null;
}

/** The EPSG code of the WGS 84 UTM zone at a point. */
export function utmZone(longitude: number, latitude: number): number {
  return (latitude < 0 ? 32700 : 32600) + (Math.floor((longitude + 540) / 6) % 60) + 1;
}
