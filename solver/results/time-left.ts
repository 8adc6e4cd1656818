/** A flood's cost changes as it spreads, so the estimate follows the pace of the recent past. */
const RECENT_SHARE = 0.25;
const LEAST_SECONDS = 1;

export class TimeLeft {
  private readonly history: { seconds: number; time: number }[];

  constructor(
    private readonly end: number,
    start = 0,
  ) {
    this.history = [{ seconds: 0, time: start }];
  }

  /** Wall seconds to go, given that `seconds` of them reached `time`; nothing while it is too soon. */
  estimate(seconds: number, time: number): number | undefined {
    if (time >= this.end) return 0;
    const { history } = this;
    history.push({ seconds, time });
    const window = Math.max(5 * LEAST_SECONDS, RECENT_SHARE * seconds);
    while (history[1].seconds < seconds - window) history.shift();
    const [then] = history;
    if (seconds < LEAST_SECONDS || time <= then.time) return undefined;
    return ((this.end - time) * (seconds - then.seconds)) / (time - then.time);
  }
}
