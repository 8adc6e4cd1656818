export interface Trace {
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface Fit {
  /** Of the observations that lie within the run. */
  count: number;
  rmse: number;
  /** The model's peak less the observed one, both within the span that they share. */
  peakError: number;
  /** How much later the model's peak comes. */
  peakDelay: number;
  /** Null if the observations do not vary. */
  nashSutcliffe: number | null;
}

/** Scores the model at the times of the observations. Null if none lies within the run. */
export function fitOf(model: Trace, observed: Trace): Fit | null {
  const last = model.times.length - 1;
  const pairs: { time: number; measured: number; modelled: number }[] = [];
  for (let at = 0, row = 0; at < observed.times.length; at++) {
    const time = observed.times[at];
    if (!(time >= model.times[0] && time <= model.times[last])) continue;
    while (row < last && model.times[row + 1] <= time) row++;
    const next = Math.min(row + 1, last);
    const part = (time - model.times[row]) / (model.times[next] - model.times[row] || 1);
    const modelled = model.values[row] + part * (model.values[next] - model.values[row]);
    pairs.push({ time, measured: observed.values[at], modelled });
  }
  if (pairs.length === 0) return null;

  const mean = (term: (pair: (typeof pairs)[number]) => number) =>
    pairs.reduce((sum, pair) => sum + term(pair), 0) / pairs.length;
  const squareError = mean(({ modelled, measured }) => (modelled - measured) ** 2);
  const average = mean(({ measured }) => measured);
  const varies = pairs.some(({ measured }) => measured !== pairs[0].measured);

  const observedPeak = pairs.reduce((most, pair) => (pair.measured > most.measured ? pair : most));
  let peak: { time: number; modelled: number } = pairs.reduce((most, pair) =>
    pair.modelled > most.modelled ? pair : most,
  );
  for (let row = 0; row <= last; row++) {
    const [time, modelled] = [model.times[row], model.values[row]];
    const shared = time >= pairs[0].time && time <= pairs[pairs.length - 1].time;
    if (shared && modelled > peak.modelled) peak = { time, modelled };
  }
  return {
    count: pairs.length,
    rmse: Math.sqrt(squareError),
    peakError: peak.modelled - observedPeak.measured,
    peakDelay: peak.time - observedPeak.time,
    nashSutcliffe: varies
      ? 1 - squareError / mean(({ measured }) => (measured - average) ** 2)
      : null,
  };
}
