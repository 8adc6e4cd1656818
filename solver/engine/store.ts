import { ModelRefusal } from '../model/simulation';
import { REPORT, type Layout } from './layout';
import { MAX_PAGES, PAGE_BYTES } from './wasm/encoding';

const gigabytes = (bytes: number) => `${(bytes / 1e9).toFixed(1)} GB`;

/** Refuses a model that needs more than WebAssembly can address, or than the machine has. */
export function checkSize(cells: number, degree: number, bytes: number, machineBytes: number) {
  const limit = Math.min(MAX_PAGES * PAGE_BYTES, machineBytes);
  if (bytes <= limit) return;
  const whose = limit === machineBytes ? "this machine's memory" : 'the most that a run can use';
  const most = Math.floor((cells * limit) / bytes / 1000) * 1000;
  throw new ModelRefusal(
    `${cells} triangles at degree ${degree} need ${gigabytes(bytes)}, and ${whose} is ` +
      `${gigabytes(limit)}. Use fewer than ${most} triangles${degree > 0 ? ', or a lower degree' : ''}.`,
  );
}

/** The memory that the kernels run on, as TypeScript reads and writes it: one cell at a time. */
export class Store {
  readonly memory: WebAssembly.Memory;
  readonly reals: Float64Array;
  readonly singles: Float32Array;
  readonly integers: Int32Array;

  constructor(readonly layout: Layout) {
    const pages = Math.ceil(layout.bytes / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.reals = new Float64Array(this.memory.buffer);
    this.singles = new Float32Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  blockAddress(block: number): number {
    return this.layout.records + block * this.layout.record.bytes;
  }

  /** The address from which a field's offset leads to this slot's double. */
  address(slot: number): number {
    return this.blockAddress(slot >> 1) + 8 * (slot & 1);
  }

  get(slot: number, field: number): number {
    return this.reals[(this.address(slot) + field) / 8];
  }

  set(slot: number, field: number, value: number): void {
    this.reals[(this.address(slot) + field) / 8] = value;
  }

  /** The index, in `singles`, of the first part of this slot's pair. */
  pairIndex(slot: number, field: number): number {
    return (this.address(slot) + field) / 4;
  }

  /** The mean of a polynomial that has these fields for its points. */
  mean(slot: number, fields: readonly number[]): number {
    const { weights } = this.layout.element;
    const first = this.get(slot, fields[0]);
    let departure = 0;
    for (let q = 1; q < fields.length; q++)
      departure += weights[q] * (this.get(slot, fields[q]) - first);
    return first + departure;
  }

  private stepIndex(block: number): number {
    return (this.layout.reports + block * REPORT.bytes + REPORT.stableStep) / 4;
  }

  /** The step that a block has reported to the scheduler. */
  stableStep(block: number): number {
    return this.singles[this.stepIndex(block)];
  }

  limitStep(block: number, longest: number): void {
    if (longest < this.stableStep(block)) this.singles[this.stepIndex(block)] = longest;
  }

  getMask(slot: number, field: number): boolean {
    return this.integers[(this.address(slot) + field) / 4] !== 0;
  }

  setMask(slot: number, field: number, value: boolean): void {
    const index = (this.address(slot) + field) / 4;
    this.integers[index] = this.integers[index + 1] = value ? -1 : 0;
  }

  /** The index, in `singles` or `integers`, of this slot's half of a short field. */
  shortIndex(slot: number, field: number): number {
    return (this.blockAddress(slot >> 1) + field) / 4 + (slot & 1);
  }
}
