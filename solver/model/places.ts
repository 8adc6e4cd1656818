/** Places in a project, written as in its messages: `friction[0].manning`, `weirs[Levee].elevation`. */

/** A key, or in a list an index, an entry's name or its end. */
export type Step = { key: string } | { index: number } | { name: string } | { append: true };

const STEP = /(?:^|\.)([$\w]+)|\[("(?:[^"\\]|\\["\\])*"|[^\]"][^\]]*)\]/y;

function inList(text: string): Step {
  if (text === '+') return { append: true };
  if (/^\d+$/.test(text)) return { index: Number(text) };
  return { name: text.startsWith('"') ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text };
}

/** Nothing if the text is not a place. */
export function parsePlace(place: string): Step[] | undefined {
  const steps: Step[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < place.length;) {
    const match = STEP.exec(place);
    if (!match) return undefined;
    steps.push(match[1] === undefined ? inList(match[2]) : { key: match[1] });
  }
  return /^[$\w]/.test(place) ? steps : undefined;
}

/** How a list's entry is best named: by its own name, which stays right if the list is reordered. */
export function entryPlace(entry: unknown, index: number): string {
  const { name } = (entry ?? {}) as { name?: unknown };
  if (typeof name !== 'string') return `[${index}]`;
  return /^(\d+|\+|)$|^"|\]/.test(name) ? `[${JSON.stringify(name)}]` : `[${name}]`;
}
