import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { getAt, setAt } from '../../../renderer/editor/json';
import { formOf } from '../../../renderer/editor/spec/controls';
import { controlsOf, entriesOf, entryNode, SECTIONS } from '../../../renderer/editor/spec/tree';
import { projectSchema } from '../../../solver/project/schema';
import { examplesFolder } from '../../../solver/service/install';

/** Fixed by the format, or edited in `renderer/runs` and in the display panel. */
const ELSEWHERE = ['$schema', 'version', 'scenarios', 'sweeps', 'view'];

/** Every value that a schema admits: `a[].b: number`, and for an enumeration `a: "x"`. */
function leaves(schema, at = '') {
  if (schema instanceof z.ZodOptional) return leaves(schema.unwrap(), at);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((form) => leaves(form, at));
  if (schema instanceof z.ZodArray) return leaves(schema.element, `${at}[]`);
  if (schema instanceof z.ZodTuple) return schema.def.items.flatMap((i) => leaves(i, `${at}[]`));
  if (schema instanceof z.ZodEnum) return schema.options.map((value) => `${at}: "${value}"`);
  if (!(schema instanceof z.ZodObject)) return [`${at}: ${schema.def.type}`];
  return Object.entries(schema.shape).flatMap(([key, part]) => leaves(part, `${at}.${key}`));
}

const spell = (path) => path.map((key) => (typeof key === 'number' ? '[]' : `.${key}`)).join('');

const SQUARE = [
  [0, 0],
  [9, 0],
  [9, 9],
  [0, 9],
];
const ask = {
  draw: async (shape) => SQUARE.slice(0, { point: 1, segment: 2, line: 2 }[shape]),
  circle: async () => ({ circle: [1, 1], radius: 2 }),
  file: async ({ unseen }) => ({ file: unseen === 'run' ? 'a.run' : 'a.dat' }),
  levelAt: () => 1,
  freeSide: () => 'west',
  cellSize: () => 2,
  newName: (noun) => noun,
  endTime: () => 60,
};

/** The same spelling for what a control can write. */
async function written(control, base) {
  const at = base + spell(control.at);
  const under = async (controls, from = at) =>
    (await Promise.all(controls.map((inner) => written(inner, from)))).flat();
  switch (control.kind) {
    case 'number':
      return [`${at}: number`];
    case 'switch':
      return [`${at}: boolean`];
    case 'filter':
      return [`${at}: record`];
    case 'shape':
      return [`${at}${control.shape === 'point' ? '[]' : '[][]'}: number`];
    case 'table':
      return [`${at}[][]: number`];
    case 'group':
      return under(control.controls);
    case 'list':
      return under(control.controls, `${at}[]`);
    case 'file':
      return [`${at}${control.bare ? '' : '.file'}: string`, ...(await under(control.use.options))];
    case 'select':
      return control.options.flatMap(([, value]) =>
        Array.isArray(value) ? value.map((item) => `${at}[]: "${item}"`) : `${at}: "${value}"`,
      );
    case 'text': {
      // A column may be typed as its number, and materials by number and in lists.
      const more = { column: [': number'], material: [': number', '[]: number', '[]: string'] };
      return [': string', ...(more[control.suggest] ?? [])].map((kind) => at + kind);
    }
    case 'choice': {
      const made = await Promise.all(control.forms.map((form) => form.make(ask, {})));
      const own = made.map((value) =>
        value === true ? `${at}: boolean` : `${at}.type: "${value?.type}"`,
      );
      return [...own, ...(await under(control.forms.flatMap((form) => form.controls)))];
    }
  }
}

async function withoutEditor(schema) {
  const edited = new Set();
  for (const { controls, lists } of SECTIONS) {
    const roots = [['', controls], ...lists.map((list) => [spell([...list.at, 0]), list.controls])];
    for (const [base, own] of roots)
      for (const control of own) (await written(control, base)).forEach((leaf) => edited.add(leaf));
  }
  const mine = (leaf) => !ELSEWHERE.includes(/^\.([$\w]+)/.exec(leaf)[1]);
  // A generated mesh has no materials, and the build refuses them.
  const possible = (leaf) => !/^\.mesh\.generate.*\.material/.test(leaf);
  return leaves(schema).filter((leaf) => mine(leaf) && possible(leaf) && !edited.has(leaf));
}

it('has an editor for every key, form and choice of the project file', async () => {
  expect(await withoutEditor(projectSchema)).toEqual([]);
  const time = projectSchema.shape.time.extend({ pause: z.number() });
  expect(await withoutEditor(projectSchema.extend({ time }))).toEqual(['.time.pause: number']);
});

it('makes a valid project by every way to add an entry, and every change of form', async () => {
  const bare = { version: 1, mesh: { generate: { outline: SQUARE, size: 2 } }, time: { end: 1 } };
  const tried = new Set();
  async function explore(node, project) {
    expect(projectSchema.safeParse(project).error, JSON.stringify(project)).toBeUndefined();
    for (const { control, path } of controlsOf(node, project)) {
      const value = getAt(project, path);
      if (control.kind === 'list' && value === undefined)
        await explore(node, setAt(project, [...path, 0], await control.make(ask)));
      if (control.kind !== 'choice') continue;
      for (const form of control.forms) {
        const change = [
          spell(path),
          control.label,
          formOf(control, value).label,
          form.label,
        ].join();
        if (tried.has(change)) continue;
        tried.add(change);
        const made = await form.make(ask, value);
        expect(formOf(control, made), change).toBe(form);
        await explore(node, setAt(project, path, made));
      }
    }
  }
  for (const section of SECTIONS) {
    await explore({ section }, bare);
    for (const list of section.lists) {
      for (const make of Object.values(list.adds))
        await explore(entryNode(section, list, 0), setAt(bare, [...list.at, 0], await make(ask)));
    }
  }
  expect(tried.size).toBeGreaterThan(300);
});

it('has a form for every value of the examples', () => {
  const names = readdirSync(examplesFolder(), { recursive: true, encoding: 'utf8' });
  for (const name of names.filter((file) => file.endsWith('.freshet'))) {
    const project = JSON.parse(readFileSync(join(examplesFolder(), name), 'utf8'));
    const nodes = SECTIONS.flatMap((section) => [{ section }, ...entriesOf(section, project)]);
    const formless = nodes
      .flatMap((node) => [...controlsOf(node, project)])
      .filter(({ control, path }) => control.forms && !formOf(control, getAt(project, path)));
    expect(formless, name).toEqual([]);
  }
});
