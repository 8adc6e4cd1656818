/** The plane that a model lies in, and the way there from each file's CRS and units. */
import { parseCrs, utmZone, WGS84, type Crs } from '../formats/crs/crs';
import { createTransform, type Move } from '../formats/crs/transform';
import {
  boxOf,
  describeBox,
  fitsLonLat,
  looksLikeLonLat,
  overlap,
  type Box,
} from '../formats/extent';
import { quote } from '../formats/lines';
import { findUnit, unitSymbols, type Quantity } from '../formats/units';
import { describePoint, InputError } from '../input-error';
import type { BuildContext } from './context';
import type { PlacedFile } from './schema-values';

/** What a file says of where it lies. */
export interface Whereabouts {
  box: Box;
  crs?: Crs;
  crsAssumed?: boolean;
  metres?: number;
  heightMetres?: number;
  /** The range of its heights, which helps to tell degrees from metres. */
  relief?: number;
}

export interface Placement {
  toModel: Move;
  toFile: Move;
  /** What turns the file's heights to metres, positive up. It may warn, so ask only if they are used. */
  heightFactor(): number;
}

/** Lengths on the map may differ from those on the ground by this share without a warning. */
const MAX_DISTORTION = 0.01;

export function unitFactor(
  name: string,
  quantity: Quantity,
  place: string,
  context: BuildContext,
): number {
  const unit = findUnit(name, quantity);
  if (unit) return unit.factor;
  throw context.error(
    place,
    `${quote(name)} is not a unit of ${quantity}.`,
    `Use one of: ${unitSymbols(quantity).join(', ')}.`,
  );
}

function scaling(factor: number): Pick<Placement, 'toModel' | 'toFile'> {
  return {
    toModel: (x, y) => [x * factor, y * factor],
    toFile: (x, y) => [x / factor, y / factor],
  };
}

export function moveAll(
  move: Move,
  x: Float64Array,
  y: Float64Array,
): { x: Float64Array; y: Float64Array } {
  const moved = { x: new Float64Array(x.length), y: new Float64Array(y.length) };
  for (let i = 0; i < x.length; i++) [moved.x[i], moved.y[i]] = move(x[i], y[i]);
  return moved;
}

function moveBox(move: Move, [west, south, east, north]: Box): Box {
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const points = shares.flatMap((s) =>
    shares.map((t) => move(west + s * (east - west), south + t * (north - south))),
  );
  return boxOf(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
}

const middle = ([west, south, east, north]: Box): [number, number] => [
  (west + east) / 2,
  (south + north) / 2,
];

/** Whether a box in degrees lies within 3° of where a CRS is meant to be used. */
function suits({ areaOfUse }: Crs, box: Box): boolean {
  if (!areaOfUse) return false;
  const [west, south, east, north] = areaOfUse;
  return [-360, 0, 360].some((turn) =>
    overlap(box, [west + turn - 3, south - 3, east + turn + 3, north + 3]),
  );
}

/** All that a frame has learnt. */
export type FrameState = Pick<Frame, 'crs' | 'latitude'> & {
  meshBox?: Box;
  working?: Crs;
  foot?: number;
};

export class Frame {
  /** The project's CRS, if it names one. */
  crs?: Crs;
  /** Of the middle of the mesh, in degrees, if any CRS is known. */
  latitude?: number;
  /** The extent of the mesh in metres, once there is one. */
  private meshBox?: Box;
  /** Without a CRS of the project's, files are brought to that of the first one to have any. */
  private working?: Crs;
  /** The first of the two feet that was met. Files rarely say which they mean, and they must agree. */
  private foot?: number;

  constructor(private readonly context: BuildContext) {}

  get state(): FrameState {
    const { crs, latitude, meshBox, working, foot } = this;
    return { crs, latitude, meshBox, working, foot };
  }

  set state(state: FrameState) {
    Object.assign(this, state);
  }

  /** Metres in a unit of the project's coordinates. */
  get metres(): number {
    return this.crs?.metres ?? 1;
  }

  /** Whether the CRS, or the coordinates of any file so far, are in feet. */
  get hasFeet(): boolean {
    return this.foot !== undefined;
  }

  /** @throws InputError */
  setCrs(name: string | undefined): void {
    if (name === undefined) return;
    const crs = this.parse(name, 'crs');
    if (crs.metres === null) {
      throw this.context.error(
        'crs',
        `${crs.name} is in degrees, and a model needs a plane.`,
        'Give a projected CRS, such as the UTM zone of the site. Files in degrees are projected to it.',
      );
    }
    this.crs = this.working = crs;
    this.sameFoot(crs.metres);
  }

  async setMeshBox(box: Box): Promise<void> {
    this.meshBox = box;
    const transform = this.working && (await createTransform(this.working, WGS84));
    if (!transform || !this.working) return;
    const { name, areaOfUse, metres } = this.working;
    const [x, y] = middle(box).map((value) => value / (metres ?? 1));
    const [[lon, lat], [lonEast, latEast]] = [x, x + 1].map((east) => transform.forward(east, y));
    this.latitude = lat;
    const onGround =
      111_250 * Math.hypot((lonEast - lon) * Math.cos((lat * Math.PI) / 180), latEast - lat);
    const distortion = Math.abs((metres ?? 1) / onGround - 1);
    if (distortion > MAX_DISTORTION) {
      this.context.warn(
        'crs',
        `${name} changes lengths by ${Math.round(100 * distortion)}% at the mesh, so volumes and travel times will be wrong. Use a local CRS, such as EPSG:${utmZone(lon, lat)}.`,
      );
    } else if (areaOfUse && !suits(this.working, [lon, lat, lon, lat])) {
      this.context.warn(
        'crs',
        `The mesh lies outside the region of ${name}. Is that the right CRS?`,
      );
    }
  }

  /** A point of the model in the project's coordinates. */
  toProject(x: number, y: number): [number, number] {
    return [x / this.metres, y / this.metres];
  }

  describe(x: number, y: number): string {
    return describePoint(...this.toProject(x, y));
  }

  /** @throws InputError if the file cannot be placed, or misses the mesh. */
  async place(named: PlacedFile, found: Whereabouts, place: string): Promise<Placement> {
    const [unit, heightUnit] = (['unit', 'heightUnit'] as const).map(
      (key) => named[key] && unitFactor(named[key], 'length', `${place}.${key}`, this.context),
    );
    const crs = this.crsOf(named, found, place);
    const planMetres = crs ? crs.metres : unit || this.sameFoot(found.metres ?? this.metres);
    const moves = crs
      ? await this.movesFrom(crs, named.file, found.box, place)
      : scaling(planMetres ?? 1);
    if (unit) this.sameFoot(unit);
    this.checkOverlap(named.file, found.box, crs, moves, place);

    const stated = heightUnit || unit || (found.heightMetres ?? crs?.heightMetres ?? found.metres);
    const heightFactor = () => {
      if (!stated && planMetres !== null && planMetres !== 1) {
        this.context.warn(
          place,
          `${named.file} does not say what unit its heights are in. They are taken to be in ${crs?.unit ?? this.crs?.unit}, as its coordinates are. Set "heightUnit" to confirm or change that.`,
        );
      }
      return (named.positive === 'down' ? -1 : 1) * (stated ?? planMetres ?? 1);
    };
    return { ...moves, heightFactor };
  }

  private parse(name: string, place: string): Crs {
    const crs = parseCrs(name);
    if (crs) return crs;
    throw this.context.error(
      place,
      `${quote(name)} is no CRS that Freshet knows.`,
      'Give a code such as "EPSG:32756", WKT or a PROJ string.',
    );
  }

  private sameFoot(metres: number): number {
    return Math.abs(metres - 0.3048) < 1e-5 ? (this.foot ??= metres) : metres;
  }

  /** Undefined where the file's coordinates are to be taken as the project's. */
  private crsOf(named: PlacedFile, found: Whereabouts, place: string): Crs | undefined {
    if (named.crs)
      return /^local$/i.test(named.crs) ? undefined : this.parse(named.crs, `${place}.crs`);
    if (found.crs && !found.crsAssumed) return found.crs;
    const { box } = found;
    if (!fitsLonLat(box) || named.unit || found.metres) return undefined;
    if (this.meshBox && overlap(moveBox(scaling(this.metres).toModel, box), this.meshBox))
      return undefined;
    // Where the format itself says degrees, lying away from the origin is evidence enough.
    const likely = looksLikeLonLat(box, found.crsAssumed ? Infinity : (found.relief ?? 0));
    const atOrigin = overlap(box, [0, 0, 0, 0]);
    const plausible = this.working && (found.crsAssumed || (!atOrigin && suits(this.working, box)));
    if (!likely && !plausible) return undefined;
    if (this.working && !found.crsAssumed) {
      this.context.warn(
        place,
        `${named.file} names no CRS, and is taken to be in longitude and latitude (WGS 84). Set "crs" beside "file" to confirm or change that.`,
      );
    }
    return WGS84;
  }

  private async movesFrom(
    crs: Crs,
    file: string,
    box: Box,
    place: string,
  ): Promise<Pick<Placement, 'toModel' | 'toFile'>> {
    if (!this.working && crs.metres !== null) this.working = crs;
    const { working, context } = this;
    if (!working) {
      const mesh = this.meshBox ? ` The mesh spans ${describeBox(this.meshBox)}.` : '';
      throw context.error(
        place,
        `${file} is in longitude and latitude (${describeBox(box)}), and the project has no "crs" to project it to.${mesh}`,
        `Add "crs": "EPSG:${utmZone(...middle(box))}" (its UTM zone) or the mesh's own projected CRS to the project. If these are metres after all, set "crs": "local" beside "file".`,
      );
    }
    const metres = this.sameFoot(working.metres ?? 1);
    // Two codes may have one definition, and yet lie on different datums.
    const alike = crs.definition && crs.definition === working.definition;
    if (crs === working || (alike && crs.epsg === working.epsg)) return scaling(metres);
    const transform = await createTransform(crs, working);
    if (!transform && alike) return scaling(metres);
    if (!transform) {
      const problem = `Freshet cannot convert from ${crs.name}, the CRS of ${file}, to ${working.name}.`;
      if (crs.metres === null || (crs.definition && working.definition)) {
        throw context.error(
          place,
          problem,
          'Give both as EPSG codes with "crs", or reproject the file in your GIS.',
        );
      }
      context.warn(
        place,
        `${problem} They are taken to be the same; set "crs" beside "file" if not.`,
      );
      return scaling(this.sameFoot(crs.metres));
    }
    // Two spellings of one CRS must not move a point by the rounding of a round trip.
    const [x, y] = middle(box);
    const unmoved = [
      [x, y],
      [x + 1000, y + 1000],
    ].every(([u, v]) => {
      const [east, north] = transform.forward(u, v);
      return Math.hypot(east - u, north - v) < 0.005;
    });
    if (transform.roughDatum) {
      context.warn(
        place,
        `The datum shift from ${crs.name} to ${working.name} is approximate or unknown, so ${file} may lie metres or more out of place. Reproject it in your GIS.`,
      );
    }
    if (unmoved) return scaling(metres);
    return {
      toModel: (u, v) => scaling(metres).toModel(...transform.forward(u, v)),
      toFile(east, north) {
        const [u, v] = transform.inverse(east / metres, north / metres);
        // Grids of the Pacific run on past 180°.
        return [crs.metres === null ? u + 360 * Math.round((x - u) / 360) : u, v];
      },
    };
  }

  private checkOverlap(
    file: string,
    box: Box,
    crs: Crs | undefined,
    moves: Pick<Placement, 'toModel' | 'toFile'>,
    place: string,
  ): void {
    const { meshBox } = this;
    if (
      !meshBox ||
      overlap(moveBox(moves.toFile, meshBox), box) ||
      overlap(moveBox(moves.toModel, box), meshBox)
    )
      return;
    const fitsScaled = (factor: number) => overlap(moveBox(scaling(factor).toModel, box), meshBox);
    let hint = 'One of them is probably in another CRS, or in other units.';
    if (fitsScaled(0.3048))
      hint = 'They would overlap if the file were in feet and the mesh in metres.';
    else if (fitsScaled(1 / 0.3048))
      hint = 'They would overlap if the mesh were in feet and the file in metres.';
    else if (fitsLonLat(box) && !crs && !fitsLonLat(meshBox))
      hint = 'The file may be in degrees (EPSG:4326).';
    const extent = describeBox(moveBox(scaling(this.metres).toFile, meshBox));
    throw new InputError({
      file: this.context.projectPath,
      place,
      problem: `${file} does not overlap the mesh. It spans ${describeBox(box)} (${crs?.name ?? 'no CRS'}), and the mesh ${extent} (${this.crs?.name ?? 'local metres'}).`,
      remedy: `${hint} Check the project's CRS ("crs"), and set "crs" or "unit" beside the "file" that is wrong.`,
    });
  }
}
