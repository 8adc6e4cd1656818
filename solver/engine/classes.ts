import { Activity } from './activity';
import type { StepSurvey } from './cycle-length';
import type { Domain } from './domain';
import { CLASS_COUNT, REPORT } from './layout';
import { SINGLE_STRETCH } from './thresholds';

const SAMPLE_SIZE = 128;

/** A block has no step that any class could take. */
export class NoStableStep extends Error {
  constructor(readonly block: number) {
    super('A block has no stable step.');
  }
}

/** The coarsest class whose steps are no longer than this. It is infinite if there is none. */
function classOf(cycle: number, step: number): number {
  const needed = Math.ceil(cycle / step);
  if (!(needed <= 2 ** (CLASS_COUNT - 1))) return Infinity;
  return needed > 1 ? 32 - Math.clz32(needed - 1) : 0;
}

/** The lists of the blocks in each class, kept up to date from what the blocks report. */
export class Classes {
  readonly counts = new Int32Array(CLASS_COUNT);
  /** The finest class that holds a block. */
  finest = 0;
  minDepth = Infinity;
  maxSpeed = 0;
  /** The greatest speed reported since the caller last reset it. */
  recentSpeed = 0;
  /** The block with the shortest stable step at the last survey. */
  limiting = 0;
  readonly activity: Activity;

  private readonly steps: Float32Array;
  private readonly spans: Float64Array;
  private readonly lists: Int32Array[];
  /** The blocks that were awake at the last survey, in the order of memory. */
  private readonly surveyed: Int32Array;
  /** For each block, whether it holds a small cell. */
  private readonly small: Uint8Array;
  private surveyedCount = 0;
  private readonly sample = new Float64Array(SAMPLE_SIZE);
  /** The coarsest class whose steps have one stage in this cycle. */
  firstSingle = CLASS_COUNT;
  private cycle = 0;
  private coarsest = 0;

  constructor(private readonly domain: Domain) {
    const { layout, memory } = domain.store;
    const { blocks, ghostBlocks } = layout.sizes;
    this.activity = new Activity(domain);
    this.steps = new Float32Array(memory.buffer, layout.reports, (blocks * REPORT.bytes) / 4);
    this.spans = new Float64Array(memory.buffer, layout.spans, blocks + ghostBlocks).fill(NaN);
    this.lists = Array.from(
      { length: layout.features.localTimeStepping ? CLASS_COUNT : 1 },
      (_, index) => new Int32Array(memory.buffer, this.address(index), blocks),
    );
    this.surveyed = new Int32Array(blocks);
    const { smallRadius } = layout.features;
    this.small = new Uint8Array(blocks).map((_, block) => Number(this.radius(block) < smallRadius));
    for (let block = 0; block < blocks; block++) this.enrol(block, 0);
  }

  address(index: number): number {
    const { lists, sizes } = this.domain.store.layout;
    return lists + 4 * index * sizes.blocks;
  }

  /** Between two cycles: takes in the reports, wakes and rests blocks, and sums up their steps. */
  survey(): StepSurvey {
    const { activity, steps, surveyed } = this;
    const { awake, facingSleep } = activity;
    for (let index = 0; index <= this.finest; index++) {
      const list = this.lists[index];
      for (let i = 0, count = this.counts[index]; i < count; i++) {
        const block = list[i];
        this.note(block);
        if (facingSleep[block]) activity.wakeAround(block, this.estimateStep);
      }
    }
    this.counts.fill(0);
    let count = 0;
    let least = Infinity;
    let leastOfLarge = Infinity;
    let large = 0;
    let largeWork = 0;
    for (let block = 0; block < awake.length; block++) {
      if (!awake[block]) continue;
      const step = steps[4 * block];
      if (!(step > 0)) throw new NoStableStep(block);
      if (activity.wetSides(block) === 0 && activity.trySleep(block)) {
        this.spans[block] = NaN;
        continue;
      }
      surveyed[count++] = block;
      if (step < least) [least, this.limiting] = [step, block];
      if (this.small[block]) continue;
      leastOfLarge = Math.min(leastOfLarge, step);
      large++;
      largeWork += 1 / step;
    }
    this.surveyedCount = count;
    const sample = this.sample.subarray(0, Math.min(count, SAMPLE_SIZE));
    for (let i = 0; i < sample.length; i++) {
      sample[i] = steps[4 * surveyed[Math.floor(((i + 0.5) * count) / sample.length)]];
    }
    // One stage serves for steps that all large cells could take, and the usual one twice over.
    const longest = Math.min(leastOfLarge, large > 0 ? large / largeWork / 2 : Infinity);
    const single = least < longest ? longest : 0;
    return { least, sample: sample.sort(), blocks: count, single };
  }

  /** Begins a cycle of the given length with the blocks of the last survey. */
  assign(cycle: number, { single }: StepSurvey): void {
    const local = this.lists.length > 1;
    this.cycle = cycle;
    this.coarsest = 0;
    this.finest = 0;
    this.firstSingle = Math.min(CLASS_COUNT, classOf(cycle, single));
    for (let i = 0; i < this.surveyedCount; i++) {
      const block = this.surveyed[i];
      this.enrol(block, local ? this.classFor(block) : 0);
    }
  }

  /**
   * Within a cycle, when the classes from `coarsest` up have just ended a step: lets their blocks
   * choose again among those classes, and wakes the blocks that they are about to wet.
   */
  regroup(coarsest: number): void {
    const { activity, steps, counts } = this;
    const { facingSleep } = activity;
    this.coarsest = coarsest;
    for (let index = this.finest; index >= coarsest; index--) {
      const list = this.lists[index];
      const own = this.leastStep(index);
      const longer = index > coarsest ? this.leastStep(index - 1) : Infinity;
      const count = counts[index];
      let kept = 0;
      // Blocks woken into this class on the way are appended, and met here too.
      for (let i = 0; i < counts[index]; i++) {
        const block = list[i];
        const step = steps[4 * block];
        if (i < count) this.note(block);
        if (facingSleep[block]) activity.wakeAround(block, this.join);
        if (step >= own && (step < longer || longer === Infinity)) list[kept++] = block;
        else this.enrol(block, this.classFor(block));
      }
      counts[index] = kept;
    }
    while (this.finest > 0 && counts[this.finest] === 0) this.finest--;
  }

  private note(block: number): void {
    const speed = this.steps[4 * block + REPORT.maxSpeed / 4];
    const depth = this.steps[4 * block + REPORT.minDepth / 4];
    if (speed > this.recentSpeed) {
      this.recentSpeed = speed;
      if (speed > this.maxSpeed) this.maxSpeed = speed;
    }
    if (depth < this.minDepth) this.minDepth = depth;
  }

  /** The stable step that a block must have to be in this class. */
  private leastStep(index: number): number {
    return this.cycle / (1 << index) / (index >= this.firstSingle ? SINGLE_STRETCH : 1);
  }

  private classFor(block: number): number {
    const step = this.steps[4 * block];
    const index = classOf(this.cycle, step);
    if (index >= CLASS_COUNT) throw new NoStableStep(block);
    const stretches = index > this.firstSingle && step >= this.leastStep(index - 1);
    return Math.max(this.coarsest, stretches ? index - 1 : index);
  }

  private enrol(block: number, index: number): void {
    const span = 1 / (1 << index);
    this.lists[index][this.counts[index]++] = block;
    if (this.spans[block] !== span) this.spans[block] = span;
    if (index > this.finest) this.finest = index;
  }

  private radius(block: number): number {
    const { store } = this.domain;
    const first = store.shortIndex(2 * block, store.layout.record.steppingRadius);
    return Math.min(store.singles[first], store.singles[first + 1]);
  }

  /** A woken block steps for the waves of the one that woke it. */
  private readonly estimateStep = (sleeper: number, by: number): void => {
    this.steps[4 * sleeper] = (this.steps[4 * by] * this.radius(sleeper)) / this.radius(by);
  };

  private readonly join = (sleeper: number, by: number): void => {
    this.estimateStep(sleeper, by);
    this.enrol(sleeper, this.classFor(sleeper));
  };
}
