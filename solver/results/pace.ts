/** A chore waits at least this many times as long as it last took, so it adds under 3% to a run. */
const PATIENCE = 35;

/** When a chore of a run is due, by the wall clock. */
export class Pace {
  private dueAt: number;

  /** @param strict keeps to the interval, however long the chore takes */
  constructor(
    private readonly seconds: number,
    private readonly strict = false,
  ) {
    this.dueAt = performance.now() + 1000 * seconds;
  }

  get due(): boolean {
    return performance.now() >= this.dueAt;
  }

  async perform(chore: () => Promise<void>): Promise<void> {
    const began = performance.now();
    await chore();
    const now = performance.now();
    this.dueAt = now + Math.max(1000 * this.seconds, this.strict ? 0 : PATIENCE * (now - began));
  }
}
