/** The checks speak of the project file's keys. This puts what they say in the words of the forms. */
import { getAt, pathOf, type JsonObject, type Path } from '../json';
import { fieldLabel, type Control } from './controls';
import { fileCrs, FILES } from './files';
import { controlsOf, nodeAt, nodesOf, SECTIONS, titleOf } from './tree';

/** Talk of JSON itself, and what stands in its place. */
const PHRASES: [RegExp, string][] = [
  [/ beside (?:the )?"file"(?: in the project)?/g, ' for the file'],
  [/ \((?:"crs"|--\w+ for inspect)\)/g, ''],
  [/, with a decimal point and no quotes| in quotes| \[\[[\w, ]+], \.\.\.]/g, ''],
  [/\{ "file": \.\.\. }/g, 'a file'],
  [/write "coriolis": \{.*?}/g, 'give its latitude'],
  [/\[level, discharge] pairs/g, 'the rows'],
  [/ \[x] or \[x, 0]/g, ' a y of 0'],
  [/ \[x, y]/g, ' both x and y'],
  [/Remove this key/g, 'Clear it'],
  [/Remove one of the two keys/g, 'Clear one of the two'],
  [/(set) (\w+\.\w+) to ("\w+")/gi, '$1 "$2" to $3'],
];

/** The project's own CRS has the same key as a file's. */
const CRS_OF_FILE = /"crs"(?=(?:: "\w+")?(?: or "\w+")? for the file)/g;

const KEY_AND_VALUE = String.raw`(?<verb>[Ss]et )?"(?<key>[\w.]+)"(?:(?<link>: | to )(?<values>"[^"]*"(?: or "[^"]*")*|\d+))?`;
const QUOTED = String.raw`"[^"]*"`;
/** `time.start`, `stopLevel`, or `boundaries[1]` with any name after it. */
const BARE_KEY = String.raw`(?<![\w./\\-])(?<bare>[a-z]\w*\[\d+](?: \(".*?"\))?|(?:time|solver)\.\w+|[a-z]+(?:[A-Z][a-z]+)+)(?![\w/\\-]|\.\w)`;
const TERM = new RegExp([KEY_AND_VALUE, QUOTED, BARE_KEY].join('|'), 'g');

/** What is quoted after these is the user's own text, or a file's. */
const OWN_TEXT =
  /\b(?:mean|one of|names?|named|headed|found|column|layer|attribute|variable) (?:"[^"]*", )*$/;

function partsOf(control: Control): Control[] {
  if (control.kind === 'choice') return control.forms.flatMap((form) => form.controls);
  if (control.kind === 'file') return control.use.options;
  return 'controls' in control ? control.controls : [];
}

const withParts = (controls: Control[]): Control[] =>
  controls.flatMap((control) => [control, ...withParts(partsOf(control))]);

const keyOf = (control: Control) => control.term ?? control.at[0];

/** The controls that a message about `path` may mean, the likeliest first. */
function controlsNear(path: Path, project: JsonObject): Control[] {
  const node = nodeAt(path);
  const inForce = node ? [...controlsOf(node, project)].map(({ control }) => control) : [];
  const owners = node?.entry ? [node.entry.list] : (node?.section.lists ?? []);
  const whole = SECTIONS.flatMap((section) => section.controls);
  return [
    ...whole.filter((control) => keyOf(control) === 'crs'),
    ...inForce,
    ...withParts(owners.flatMap((owner) => owner.controls)),
    ...withParts(node?.section.controls ?? []),
    ...withParts(Object.values(FILES).flatMap(({ options }): Control[] => options)),
    ...withParts(whole),
  ];
}

const named = (label: string) => `“${label}”`;

function optionLabel(control: Control | undefined, value: string): string | undefined {
  if (control?.kind === 'select') return control.options.find(([, own]) => own === value)?.[0];
  if (control?.kind === 'choice') return control.forms.find(({ term }) => term === value)?.label;
  return undefined;
}

function sectionTitle(key: string): string | undefined {
  return nodeAt([key])?.section.title;
}

/** A message about `path`, which is empty if it is of no one part. Users' names stay as they are. */
export function inFormWords(message: string, path: Path, project: JsonObject): string {
  const controls = controlsNear(path, project);
  const names = nodesOf(project).map((node) => titleOf(node, project));

  function controlOf(key: string) {
    const [outer, inner] = key.split('.');
    const among = inner ? controlsNear([outer], project) : controls;
    return among.find((control) => keyOf(control) === (inner ?? outer) && control.label);
  }

  function labelOf(key: string): string | undefined {
    const form = controls.find((control) => control.kind === 'choice' && optionLabel(control, key));
    const control = controlOf(key);
    return optionLabel(form, key) ?? (control ? fieldLabel(control) : sectionTitle(key));
  }

  function ofBare(bare: string): string | undefined {
    if (!bare.includes('[')) return labelOf(bare);
    const node = nodeAt(pathOf(bare.replace(/ .*/s, '')));
    return node?.entry && getAt(project, node.entry.path) ? titleOf(node, project) : undefined;
  }

  function ofKey({ verb = '', key, link, values }: Record<string, string>): string | undefined {
    const label = labelOf(key);
    if (!label || !link) return label && verb + named(label);
    const chosen = values.replace(/"([^"]*)"/g, (quoted, value) => {
      const option = optionLabel(controlOf(key), value);
      return option ? named(option) : quoted;
    });
    return `${verb}${named(label)}${verb || link === ' to ' ? ' to ' : ' = '}${chosen}`;
  }

  const plain = PHRASES.reduce((text, [json, words]) => text.replace(json, words), message).replace(
    CRS_OF_FILE,
    named(fileCrs.label),
  );
  const statement = plain.search(/[.?] [A-Z]|$/);

  return plain.replace(TERM, (text: string, ...rest) => {
    const [at, , groups] = rest.slice(-3) as [number, string, Record<string, string>];
    const before = plain.slice(0, at);
    if (groups.bare) {
      const label = ofBare(groups.bare);
      return label ? named(label) : text;
    }
    // The first sentence says what is wrong, and what it quotes is a key only where one is missing.
    const isStated = at < statement && !/(?:needs|has no) $/.test(before);
    const isOwn = isStated || OWN_TEXT.test(before) || (!groups.verb && names.includes(groups.key));
    return (!isOwn && groups.key && ofKey(groups)) || text;
  });
}

/** `"sources" in the project` is the branch that holds them. */
export const changeInFormWords = (change: string) =>
  change.replace(/^"(\w+)" in the project$/, (whole, key) => sectionTitle(key) ?? whole);
