import type { Wind } from '../model/forcing';
import type { TimeSeries } from '../model/series';
import { valueAt } from '../physics/series';
import type { BuildContext } from './context';
import type { Project } from './schema';
import { resolveSeries } from './series';
import { shortestTurn } from './tide-table';

/** The components are linear in time, which keeps the speed to 0.02% over a turn of this many degrees. */
const MAX_TURN = 2;

/** `direction` is where the wind comes from, in degrees clockwise from the y axis. */
function components(speed: TimeSeries, direction: TimeSeries): Pick<Wind, 'u' | 'v'> {
  const bearings = direction.values.slice();
  const moments = new Set([...speed.times, ...direction.times]);
  for (let i = 1; i < bearings.length; i++) {
    const turn = shortestTurn(bearings[i - 1], bearings[i]);
    bearings[i] = bearings[i - 1] + turn;
    const [from, to] = [direction.times[i - 1], direction.times[i]];
    const parts = Math.ceil(Math.abs(turn) / MAX_TURN);
    for (let part = 1; part < parts; part++) moments.add(from + ((to - from) * part) / parts);
  }
  const times = Float64Array.from(moments).sort();
  const angleAt = (time: number) =>
    (valueAt({ times: direction.times, values: bearings }, time) * Math.PI) / 180;
  const along = (share: (angle: number) => number) => ({
    times,
    values: times.map((time) => -valueAt(speed, time) * share(angleAt(time))),
  });
  return { u: along(Math.sin), v: along(Math.cos) };
}

export async function buildWind(
  { wind }: Project,
  context: BuildContext,
): Promise<Wind | undefined> {
  if (!wind) return undefined;
  const { velocity, drag } = wind;
  if (velocity) {
    const u = await resolveSeries(velocity[0], 'wind.velocity[0]', context, { quantity: 'speed' });
    const v = await resolveSeries(velocity[1], 'wind.velocity[1]', context, { quantity: 'speed' });
    return { u, v, drag };
  }
  const speed = await resolveSeries(wind.speed!, 'wind.speed', context, {
    quantity: 'speed',
    notNegative: 'Give a speed of zero or more, and turn the direction.',
  });
  if (typeof wind.direction === 'object' && 'unit' in wind.direction) {
    const remedy = 'Remove this key, and give degrees.';
    context.refuse('wind.direction.unit', 'A direction is not converted.', remedy);
  }
  const direction = await resolveSeries(wind.direction!, 'wind.direction', context);
  return { ...components(speed, direction), drag };
}
