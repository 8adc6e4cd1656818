import { expect, it } from 'vitest';
import { faultOf, freshForm, KINDS, optionsOf } from '../../../renderer/export/kinds';

const run = { gauges: ['A'], flows: [], variables: [] };
const [kind] = KINDS;
const typed = (interval) => ({ ...freshForm(kind, run, 'si'), interval });

it('takes a decimal comma, but not one that may mark thousands', () => {
  expect(optionsOf(kind, typed('0,5'), run).interval).toBe(0.5);
  expect(faultOf('interval', typed('3,600'))).toMatch(/comma/);
});
