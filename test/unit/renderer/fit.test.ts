import { expect, it } from 'vitest';
import { fitOf } from '../../../renderer/charts/fit';

const model = { times: [0, 10, 20, 30, 40], values: [0, 2, 6, 2, 9] };

it('scores the model at the times of the observations that lie within the run', () => {
  // There the model has 1, 4 and 4: errors of -1, 1 and -3, about observations whose mean is 4.
  const fit = fitOf(model, { times: [-5, 5, 15, 25, 41], values: [50, 2, 3, 7, 50] });
  expect(fit).toEqual({
    count: 3,
    rmse: expect.closeTo(Math.sqrt(11 / 3), 12),
    nashSutcliffe: expect.closeTo(1 - 11 / 14, 12),
    peakError: -1,
    peakDelay: -5,
  });
});

it('gives no score that the observations cannot support', () => {
  expect(fitOf(model, { times: [50], values: [1] })).toBeNull();
  const steady = fitOf(model, { times: [0, 10, 40], values: [0.1, 0.1, 0.1] });
  expect(steady).toMatchObject({ count: 3, nashSutcliffe: null, peakError: 8.9 });
});
