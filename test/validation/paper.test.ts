import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createSimulation } from '../../solver/results/simulate';
import { createContext } from '../../solver/verify/case';
import { CASES } from '../../solver/verify/cases';
import { exampleModel } from '../../solver/verify/examples';
import { expectToPass } from '../support/verify';

/** The cases that take a few seconds. The long validation runs them all, in full. */
const QUICK = [
  '4.1',
  '4.2',
  '4.3',
  '4.5',
  '4.6',
  '4.9',
  'fast-equality',
  'fast-vortex',
  'fast-bowl',
  'fast-stoker',
  'fast-ritter',
  'fast-shear',
  'fast-4.7',
  'fast-4.9-wet',
  'fast-4.9-dry',
];
const context = createContext(false);

it.each(QUICK)('meets the bars of case %s', async (name) => {
  await expectToPass(
    CASES.find((subject) => subject.name === name),
    context,
  );
});

it.each(readdirSync('resources/examples/paper'))('starts %s with no warning', async (file) => {
  const model = await exampleModel(file.replace('.freshet', ''));
  const simulation = createSimulation(model);
  simulation.advance(model.time.end);
  expect(simulation.time).toBeGreaterThan(0);
  expect(simulation.tally().warnings).toEqual([]);
  expect(model.solver).toMatchObject({ method: 'reference', degree: 2 });
});
