/** The project tree: every part of a project, and the way from a key of the file to its form. */
import { getAt, listOf, objectOf, placeOf, startsWith, type JsonObject, type Path } from '../json';
import { BOUNDARIES } from './boundaries';
import { activeControls } from './controls';
import { RAIN, SOURCES, WIND } from './forcing';
import { INITIAL, ROUGHNESS, TERRAIN } from './ground';
import { MESH } from './mesh';
import type { EntryList, Section } from './section';
import { STRUCTURES } from './structures';
import { GAUGES, PROJECT, RUNS, SETTINGS } from './study';

export const SECTIONS = [
  PROJECT,
  MESH,
  TERRAIN,
  ROUGHNESS,
  INITIAL,
  BOUNDARIES,
  SOURCES,
  RAIN,
  STRUCTURES,
  WIND,
  GAUGES,
  SETTINGS,
  RUNS,
];

export interface TreeNode {
  section: Section;
  entry?: { list: EntryList; index: number; path: Path };
}

export const idOf = ({ section, entry }: TreeNode) => (entry ? placeOf(entry.path) : section.id);

export const entryNode = (section: Section, list: EntryList, index: number): TreeNode => ({
  section,
  entry: { list, index, path: [...list.at, index] },
});

export const entriesOf = (section: Section, project: JsonObject): TreeNode[] =>
  section.lists.flatMap((list) =>
    listOf(getAt(project, list.at)).map((_, index) => entryNode(section, list, index)),
  );

/** Every branch and every entry. */
export const nodesOf = (project: JsonObject): TreeNode[] =>
  SECTIONS.flatMap((section) => [{ section }, ...entriesOf(section, project)]);

export function nodeAt(path: Path): TreeNode | undefined {
  for (const section of SECTIONS) {
    const list = section.lists.find(({ at }) => startsWith(path, at));
    const index = list && path[list.at.length];
    if (list && typeof index === 'number') return entryNode(section, list, index);
    if (list || section.keys.includes(String(path[0]))) return { section };
  }
  return undefined;
}

export function titleOf({ section, entry }: TreeNode, project: JsonObject): string {
  if (!entry) return section.title;
  const { name } = objectOf(getAt(project, entry.path));
  return String(name ?? `${entry.list.noun} ${entry.index + 1}`);
}

export const controlsOf = ({ section, entry }: TreeNode, project: JsonObject) =>
  activeControls(entry?.list.controls ?? section.controls, project, entry?.path ?? []);

/** A key of the file in the words of the forms: "Outlet 1 › Slope". */
export function describePlace(path: Path, project: JsonObject): string {
  const node = nodeAt(path);
  if (!node) return '';
  const depth = node.entry?.path.length ?? 1;
  const labels = [...controlsOf(node, project)]
    .filter((found) => found.path.length > depth && startsWith(path, found.path))
    .flatMap(({ control }) => control.label || []);
  const section = node.entry ? [node.section.title] : [];
  return [...section, titleOf(node, project), ...labels.slice(-1)].join(' › ');
}
