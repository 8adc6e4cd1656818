/** The calls with which the workspace edits a project. Coordinates are the project's own. */
import type { Box } from '../../formats/extent';
import type { InputProblem } from '../../input-error';
import type { MeshQuality } from '../../mesh/quality';
import type { FolderListing, ProjectView } from '../api';
import type { Lattice } from '../viewing/api';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}
export type Point = [x: number, y: number];

export interface StoredDocument {
  path: string;
  json: JsonObject;
  /** As it was read. A save keeps the spelling of all that has not changed. */
  text: string;
  /** Differs whenever the file does. */
  stamp: string;
  /** An example, which is saved only as a copy. */
  bundled: boolean;
  warnings: string[];
  /** Changes that were neither saved nor discarded. */
  recovered: { json: JsonObject; date: string } | null;
}

/** Each is the same for two drafts that agree: in their mesh and bed, and in their initial water too. */
export interface DraftKeys {
  ground: string;
  water: string;
}

/** What can be made of a project that is being edited, however faulty it is. */
export interface Draft {
  problems: InputProblem[];
  warnings: string[];
  /** As much as can be built: all of it, the ground, or the mesh alone. */
  view: ProjectView | null;
  keys?: DraftKeys;
  quality: (MeshQuality & { angles: Float32Array; stepShares: Float32Array }) | null;
  /** The edges of the mesh's outline, as x and y of one end and then of the other. */
  outline: Float64Array;
  /** The edges of each named side of the mesh. */
  sides: Record<string, Point[][]>;
  /** The lines and rings of each file of shapes, by its place in the project. */
  shapes: Record<string, Point[][]>;
  /** The rows of each file of a series or a rating, by its place. */
  tables: Record<string, Point[]>;
}

/** A raster of the terrain, lit from the north-west. */
export interface Relief {
  /** In rows from the raster's top; 0 is no data. */
  shade: { width: number; values: Uint8Array };
  lattice: Lattice;
  /** In the model's metres, as the lattice is. */
  box: Box;
}

export interface ImportRequest {
  /** An entry of a project that names the file, with its `crs`, `layer` and so on. */
  named: { file: string } & JsonObject;
  /** How to take bare columns of numbers. */
  columns?: 'series' | 'heights' | 'vertices';
  projectCrs?: string;
  /** The extent of the mesh in metres, if there is one. */
  meshBox?: Box;
}

export interface ImportPreview {
  kind: 'mesh' | 'boundaries' | 'raster' | 'points' | 'vector' | 'series';
  format: string;
  /** Bare columns, which may be a series, heights or vertices. */
  plainText: boolean;
  facts: Record<string, string>;
  /** What the project may name of it. */
  choices: Record<'layer' | 'attribute' | 'variable' | 'column' | 'material', string[]>;
  /** The CRS that a project without one should take from it. */
  suggestedCrs?: string;
  /** In a unit of the coordinates below. */
  metres: number;
  box?: Box;
  /** Around the data of a raster or of points. */
  footprint?: Point[];
  /** Of a raster, over `box`. */
  shade?: Relief['shade'];
  polygons: Point[][];
  lines: Point[][];
  points: { at: Point; attributes: Record<string, string> }[];
  /** The chosen column of a series, as the file has it. */
  values?: number[];
  problems: InputProblem[];
  warnings: string[];
}

export interface RecentProject {
  path: string;
  name: string;
  date: string;
}

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  units: 'si' | 'us';
}

export interface EditingService {
  /** Like `listFolder`, with every file and run folder. */
  listFiles(folder: string | null): Promise<FolderListing>;
  makeFolder(folder: string): Promise<void>;
  listRecent(): Promise<RecentProject[]>;
  readPreferences(): Promise<Preferences>;
  savePreferences(preferences: Preferences): Promise<void>;

  readDocument(project: string): Promise<StoredDocument>;
  /** Null if the file is gone. */
  readStamp(project: string): Promise<string | null>;
  /**
   * Gives the new stamp. If the file no longer has the stamp `over`, it writes nothing and gives
   * null; without `over` it replaces whatever is there.
   */
  saveDocument(
    project: string,
    json: JsonObject,
    text: string,
    over: string | null,
  ): Promise<string | null>;
  /** Saves a copy whose paths lead to the same files. */
  copyDocument(project: string, json: JsonObject, text: string, copy: string): Promise<void>;
  /** Null forgets the unsaved changes. */
  keepRecovery(project: string, json: JsonObject | null): Promise<void>;
  /**
   * Null if a later draft has taken its place. Where a key is that of the draft which the page has
   * `held`, the arrays of the scene or of the initial water are left empty.
   */
  checkDraft(project: string, json: JsonObject, held?: DraftKeys | null): Promise<Draft | null>;
  /** Of those terrain files that are rasters and can be placed. Null if a later request has come. */
  readReliefs(project: string, files: JsonObject[], crs: string | null): Promise<Relief[] | null>;

  /** The path by which the project should name a file. */
  nameFile(project: string, file: string): Promise<string>;
  /** Null if a later request has taken its place. */
  previewImport(project: string, request: ImportRequest): Promise<ImportPreview | null>;
  /** Makes empty files beside the project, in a folder that has none of these names. */
  beginUpload(project: string, names: string[]): Promise<string[]>;
  appendUpload(file: string, base64: string): Promise<void>;
  discardUpload(file: string): Promise<void>;
}
