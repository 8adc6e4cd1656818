import { expect, it } from 'vitest';
import { scenarioKey } from '../../../solver/batch/jobs';
import { entryPlace } from '../../../solver/model/places';
import { checkProject } from '../../../solver/project/check';
import { parseProject } from '../../../solver/project/load';
import { applyScenario, findScenario, listScenarios } from '../../../solver/project/scenarios';
import { smallProject, writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const gauges = ['A', 'B.1', '7', 'a]"b'].map((name) => ({ name, at: [1, 1] }));
const load = (overrides = {}) =>
  parseProject(smallProject({ gauges, ...overrides }), 'pond.freshet');
const apply = (set) => applyScenario(load(), { name: 'Wet', set }).project;

it('changes, adds and removes by place, and leaves the project as it was', () => {
  const loaded = load();
  const { project } = applyScenario(loaded, {
    set: {
      'initial[0].level': 2,
      'solver.degree': 2,
      'rain[+]': { mmPerHour: 5 },
      'gauges[0]': null,
      'gauges[1].at': [2, 2],
    },
  });
  expect(project).toMatchObject({
    initial: [{ level: 2 }],
    solver: { degree: 2 },
    rain: [{ mmPerHour: 5 }],
  });
  expect(project.gauges).toEqual([{ name: 'B.1', at: [2, 2] }, ...gauges.slice(2)]);
  expect(loaded).toEqual(load());
});

it.each(gauges.map((gauge, index) => [gauge.name, index]))(
  'finds the entry named %s',
  (_, index) => {
    const changed = apply({ [`gauges${entryPlace(gauges[index], index)}.at[0]`]: 3 });
    expect(changed.gauges.map(({ at }) => at[0])).toEqual(
      gauges.map((_, i) => (i === index ? 3 : 1)),
    );
  },
);

it.each([
  [{ 'gauges[C].at': [1, 1] }, /scenario "Wet", gauges\[C\]\.at: The list has no entry named "C"/],
  [{ 'initial[1].level': 1 }, /no entry 1: it has 1, counted from 0/],
  [{ 'initial.level': 1 }, /What comes before "level" has no such part/],
  [{ 'time..end': 1 }, /not a place/],
  [{ '__proto__.polluted': 1 }, /no such part/],
  [{ 'initial[0].levle': 1 }, /scenario "Wet", initial\[0\].*Did you mean "level"/],
  [{ 'time.end': -1 }, /scenario "Wet", time\.end/],
  [{ wind: null }, /nothing there to remove/],
])('refuses %j', (set, message) => {
  expect(() => apply(set)).toThrow(message);
});

it('makes a scenario of each combination of a sweep', () => {
  const sweeps = [
    {
      name: 'Trial',
      set: { 'time.end': 5 },
      vary: { 'initial[0].level': [1, 1.5], 'solver.degree': [0, 2] },
    },
  ];
  const loaded = load({ scenarios: [{ name: 'Plain' }], sweeps });
  const names = listScenarios(loaded).map(({ name }) => name);
  expect(names).toEqual([
    'Plain',
    'Trial (1, 0)',
    'Trial (1, 2)',
    'Trial (1.5, 0)',
    'Trial (1.5, 2)',
  ]);
  expect(applyScenario(loaded, findScenario(loaded, 'Trial (1.5, 0)')).project).toEqual(
    smallProject({ gauges, initial: [{ level: 1.5 }], solver: { degree: 0 }, time: { end: 5 } }),
  );
  expect(() => findScenario(loaded, 'plane')).toThrow(/Did you mean "Plain"/);
});

it('refuses two of one name, and a sweep without end', () => {
  expect(() => listScenarios(load({ scenarios: [{ name: 'A' }, { name: 'A' }] }))).toThrow(
    /scenarios\[1\]: Two/,
  );
  const values = Array.from({ length: 100 }, (_, value) => value);
  const vary = { a: values, b: values, c: values, d: values };
  expect(() => listScenarios(load({ sweeps: [{ name: 'S', vary }] }))).toThrow(
    /100000000 scenarios/,
  );
});

it('is checked with its project', async () => {
  const scenarios = [
    { name: 'Fine' },
    { name: 'Slip', set: { 'time.ned': 3 } },
    { name: 'Lost', set: { mesh: { file: 'none.slf' } } },
  ];
  const { problems } = await checkProject(writeProject(scratchFolder(), { scenarios }));
  expect(problems.map(({ place }) => place)).toEqual([
    expect.stringMatching(/^scenario "Slip", time/),
    'scenario "Lost", mesh.file',
  ]);
});

it('gives each name a folder of its own that any file system takes', () => {
  const names = [
    'wet',
    'Wet',
    'wet ',
    '../up',
    '.',
    'con',
    'nul.x',
    '_batch',
    'Crue décennale',
    '洪水',
    '$(rm x)',
    'x'.repeat(200),
  ];
  const keys = names.map(scenarioKey);
  expect(new Set(keys).size).toBe(names.length);
  for (const key of keys) expect(key).toMatch(/^(?!con$|nul\.)[a-z\d][a-z\d._-]{0,80}$/);
  // Stored studies depend on these.
  expect([keys[0], keys[8]]).toEqual(['wet', 'crue-decennale_dff4ae03']);
});

it('refuses a change that would undo an earlier one, however its place is spelt', () => {
  const [part, whole] = [{ 'initial[0].level': 2 }, { initial: [{ level: 3 }] }];
  expect(() => apply({ ...part, ...whole })).toThrow(/undo the change to initial\[0\]\.level/);
  expect(() => apply({ 'gauges[0].at': [2, 2], 'gauges[A].at': [3, 1] })).toThrow(/undo/);
  expect(apply({ ...whole, ...part }).initial).toEqual([{ level: 2 }]);
  expect(apply({ 'gauges[0].at': [2, 2], 'gauges[A]': null }).gauges).toEqual(gauges.slice(1));
});

it('finds an entry however its accents are composed', () => {
  const loaded = load({ gauges: [{ name: 'Cure\u0301', at: [1, 1] }] });
  const { project } = applyScenario(loaded, { set: { 'gauges[Cur\u00e9].at': [2, 1] } });
  expect(project.gauges[0].at).toEqual([2, 1]);
});
