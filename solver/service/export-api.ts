import type { ExportOptions, FORMATS } from '../results/export/options';

/** What a run can be exported as. */
export interface ExportChoices {
  formats: typeof FORMATS;
  variables: { name: string; label: string; envelope: boolean }[];
  hasMap: boolean;
  hasCrs: boolean;
  hasDate: boolean;
  hasTerrain: boolean;
  gauges: string[];
  flows: string[];
  /** Of the last frame. */
  lastTime: number;
}

export interface ExportProgress {
  state: 'running' | 'done' | 'cancelled' | 'failed';
  fraction: number;
  warnings: string[];
  error: string | null;
}

/** `run` is the key of one of the project's runs; '' is its own. */
export interface ExportService {
  describeExports(project: string, run: string): Promise<ExportChoices>;
  /** Gives the export's id. */
  startExport(project: string, run: string, options: ExportOptions, path: string): Promise<string>;
  /** An export is forgotten once its end has been told. */
  watchExport(id: string): Promise<ExportProgress>;
  /** Resolves when it has ended. */
  cancelExport(id: string): Promise<void>;
}

/** For files that the page makes itself. */
export interface OutputService {
  /** Starts a file, and gives its id. Nothing at `path` changes until the commit. */
  openOutput(path: string): Promise<string>;
  /** A failure aborts the file. */
  writeOutput(id: string, position: number, base64: string): Promise<void>;
  commitOutput(id: string): Promise<void>;
  abortOutput(id: string): Promise<void>;
}
