import type { Model } from '../model/model';
import { rounded } from '../rounded';

export interface OutputTime {
  time: number;
  frame: boolean;
  gauges: boolean;
}

/** Times closer than this share of the shorter interval are one. */
const SAME_TIME = 1e-6;

/** Zero, the multiples of each interval, and the end, in order. 3 × 0.1 is 0.3. */
export function* outputTimes({
  end,
  frameEvery,
  gaugeEvery,
}: Model['time']): Generator<OutputTime> {
  const tolerance = SAME_TIME * Math.min(frameEvery, gaugeEvery, end);
  const multiple = (count: number, interval: number) => {
    const time = rounded(count * interval, 15);
    return time < end - tolerance ? time : end;
  };
  for (let frames = 0, rows = 0, time = 0; time < end;) {
    const frameTime = multiple(frames, frameEvery);
    const rowTime = multiple(rows, gaugeEvery);
    const frame = frameTime <= rowTime + tolerance;
    const gauges = rowTime <= frameTime + tolerance;
    time = gauges ? rowTime : frameTime;
    if (frame) frames++;
    if (gauges) rows++;
    yield { time, frame, gauges };
  }
}
