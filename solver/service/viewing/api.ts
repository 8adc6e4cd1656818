/** The calls behind the map's background and its questions. Coordinates are the model's metres. */
import type { Box } from '../../formats/extent';
import type { BackgroundImage, Observation } from '../../project/schema-view';

/** The ground that is wanted, and how finely. */
export interface Outlook {
  /** As the project names it. */
  crs: string | null;
  box: Box;
  metresPerPixel: number;
}

/** Where an image lies: x and y of a square lattice over it, row by row from its top left corner. */
export type Lattice = Float64Array;

export interface ImagePatch {
  lattice: Lattice;
  /** The ground that the whole file covers. */
  extent: Box;
  /** A whole PNG or JPEG file, or else the pixels of the part that was asked for. */
  content: { file: Uint8Array } | { rgba: Uint8Array; width: number; height: number } | null;
}

export type TileIndex = [z: number, x: number, y: number];

export interface Tile {
  index: TileIndex;
  lattice: Lattice;
}

/** The nodal values of one cell, frame after frame. */
export type CellSeries = Record<'depth' | 'u' | 'v', Float32Array>;

export interface ObservedSeries {
  times: Float64Array;
  values: Float64Array;
  warnings: string[];
}

/** `run` is a run's key, and '' for the project's own. */
export interface ViewingService {
  /** As many frames from `first` on as are read in a moment. Null if the run has been replaced. */
  readCellSeries(
    project: string,
    run: string,
    runId: string,
    cell: number,
    first: number,
  ): Promise<CellSeries | null>;
  /** In SI, on the run's clock. */
  readObserved(project: string, run: string, observation: Observation): Promise<ObservedSeries>;
  readImage(project: string, image: BackgroundImage, outlook: Outlook): Promise<ImagePatch>;
  listTiles(outlook: Outlook): Promise<Tile[]>;
  /** The only call that uses the network. Null where the server has no such tile. */
  fetchTile(address: string, index: TileIndex): Promise<Uint8Array | null>;
}
