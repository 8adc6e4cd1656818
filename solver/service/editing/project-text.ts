/** A project as text that differs from the earlier text only where the project does. */
import { isDeepStrictEqual } from 'node:util';
import { parseTree, type Node } from 'jsonc-parser';
import { projectSchema } from '../../project/schema';
import type { Json, JsonObject } from './api';

const LINE_WIDTH = 100;
const SECTION_ORDER = Object.keys(projectSchema.shape);

interface Part {
  label: string;
  value: Json;
  before?: Node;
}

/** The keys that were there keep their order, and a new section takes its usual place. */
function orderedKeys(value: JsonObject, earlier: string[], top: boolean): string[] {
  const keys = earlier.filter((key) => value[key] !== undefined);
  for (const key of Object.keys(value)) {
    if (value[key] === undefined || keys.includes(key)) continue;
    const later = (other: string) => SECTION_ORDER.indexOf(other) > SECTION_ORDER.indexOf(key);
    const at = top ? keys.findIndex(later) : -1;
    keys.splice(at < 0 ? keys.length : at, 0, key);
  }
  return keys;
}

export function printProject(project: JsonObject, earlier: string): string {
  const newline = earlier.includes('\r\n') ? '\r\n' : '\n';
  const step = /^([ \t]+)"/m.exec(earlier)?.[1] ?? '  ';
  const textOf = ({ offset, length }: Node) => earlier.slice(offset, offset + length);
  const valueOf = (node: Node): unknown => JSON.parse(textOf(node));

  function membersOf(value: JsonObject, before: Node | undefined, top: boolean): Part[] {
    const properties = before?.type === 'object' ? (before.children ?? []) : [];
    const nodes = new Map(properties.map(({ children = [] }) => [children[0].value, children[1]]));
    return orderedKeys(value, [...nodes.keys()], top).map((key) => ({
      label: `${JSON.stringify(key)}: `,
      value: value[key]!,
      before: nodes.get(key),
    }));
  }

  /** An entry that has only moved is found again, so that it keeps its text. */
  function itemsOf(items: Json[], before: Node | undefined): Part[] {
    const nodes = before?.type === 'array' ? (before.children ?? []) : [];
    const byContent = new Map(nodes.map((node) => [JSON.stringify(valueOf(node)), node]));
    const places = new Map(nodes.map((node, at) => [node, at]));
    let next = 0;
    return items.map((value) => {
      const node = byContent.get(JSON.stringify(value)) ?? nodes[next];
      next = (places.get(node) ?? next) + 1;
      return { label: '', value, before: node };
    });
  }

  function print({ label, value, before }: Part, indent: string): string {
    if (before && isDeepStrictEqual(valueOf(before), value)) return label + textOf(before);
    if (typeof value !== 'object' || value === null) return label + JSON.stringify(value);
    const list = Array.isArray(value);
    const parts = list ? itemsOf(value, before) : membersOf(value, before, indent === '');
    const [open, close] = list ? '[]' : '{}';
    if (parts.length === 0) return label + open + close;
    const texts = parts.map((part) => print(part, indent + step));
    const pad = list ? '' : ' ';
    const inline = label + open + pad + texts.join(', ') + pad + close;
    // A list of entries has one on each line, so that a change to one is a change to one line.
    const entries = list && texts.length > 1 && texts[0].startsWith('{');
    const broken = indent === '' || entries || (before && textOf(before).includes('\n'));
    if (!broken && !inline.includes('\n') && indent.length + inline.length < LINE_WIDTH)
      return inline;
    const lines = texts.map((text) => newline + indent + step + text);
    return label + open + lines.join(',') + newline + indent + close;
  }

  const root = parseTree(earlier);
  const body = print({ label: '', value: project, before: root }, '');
  if (!root) return body + newline;
  return earlier.slice(0, root.offset) + body + earlier.slice(root.offset + root.length);
}
