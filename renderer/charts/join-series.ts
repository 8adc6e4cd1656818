import type { RunSeries } from '../../solver/service/api';

export function joined(head: Float64Array, tail: ArrayLike<number>): Float64Array {
  const all = new Float64Array(head.length + tail.length);
  all.set(head);
  all.set(tail, head.length);
  return all;
}

/** The rows that were held, up to the first of those that have come, and then those. */
export function joinSeries(held: RunSeries, more: RunSeries): RunSeries {
  const join = (head: Float64Array, tail: Float64Array) =>
    joined(head.subarray(0, more.firstRow), tail);
  return {
    ...more,
    firstRow: 0,
    gaugeTimes: join(held.gaugeTimes, more.gaugeTimes),
    gauges: more.gauges.map(({ name, level, depth, speed }, at) => ({
      name,
      level: join(held.gauges[at].level, level),
      depth: join(held.gauges[at].depth, depth),
      speed: join(held.gauges[at].speed, speed),
    })),
    flows: more.flows.map(({ name, discharge }, at) => ({
      name,
      discharge: join(held.flows[at].discharge, discharge),
    })),
  };
}
