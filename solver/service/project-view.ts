import { basename } from 'node:path';
import { findUnit } from '../formats/units';
import { cellCount } from '../mesh/mesh';
import type { BuiltModel } from '../project/build';
import { defaultRunFolder } from '../results/folder';
import type { ProjectView } from './api';
import { previewModel } from './frame-view';

interface Words {
  name?: unknown;
  description?: unknown;
}

export const projectName = (path: string, { name }: Words) =>
  String(name || basename(path, '.freshet'));

export function projectView(path: string, words: Words, built: BuiltModel): ProjectView {
  const { model, warnings, crs } = built;
  return {
    path,
    name: projectName(path, words),
    description: String(words.description ?? ''),
    cells: cellCount(model.mesh),
    method: model.solver.method,
    degree: model.solver.degree,
    endTime: model.time.end,
    warnings,
    runFolder: defaultRunFolder(path),
    unit: { symbol: findUnit(crs?.unit)?.symbol ?? crs?.unit ?? 'm', metres: crs?.metres ?? 1 },
    ...previewModel(model),
  };
}
