import { resolveArea, type Area } from './area';
import type { BuildContext } from './context';
import type { AreaInput } from './schema';

/** Entries that each apply inside an area, where a later one wins. */
export class Layers<Value> {
  private readonly touched: Uint8Array;
  /** For each layer, a point of its area at which neither it nor any under it has data. */
  private readonly gaps = new Map<number, [number, number]>();

  private constructor(
    private readonly key: string,
    private readonly areas: Area[],
    /** Where the files of each layer have data. */
    private readonly coverage: Area[][],
    readonly values: Value[],
  ) {
    this.touched = new Uint8Array(areas.length);
  }

  static async resolve<Entry extends { area?: AreaInput }, Value>(
    key: string,
    entries: Entry[] | undefined,
    context: BuildContext,
    resolveEntry: (entry: Entry, place: string) => Promise<Value>,
  ): Promise<Layers<Value>> {
    const areas: Area[] = [];
    const coverage: Area[][] = [];
    const values: Value[] = [];
    for (const [index, entry] of (entries ?? []).entries()) {
      const place = `${key}[${index}]`;
      areas.push(await resolveArea(entry.area, `${place}.area`, context));
      const others = context.coverage.length;
      values.push(await resolveEntry(entry, place));
      coverage.push(context.coverage.splice(others));
    }
    return new Layers(key, areas, coverage, values);
  }

  /** Whether some file has been found to lack data that no other layer gives. */
  get hasGaps(): boolean {
    return this.gaps.size > 0;
  }

  /** The last layer before `below` that covers the point, or -1. */
  topAt(x: number, y: number, below = this.areas.length): number {
    let lacking = -1;
    for (let layer = below - 1; layer >= 0; layer--) {
      if (!this.areas[layer](x, y)) continue;
      if (!this.coverage[layer].every((covers) => covers(x, y))) {
        lacking = layer;
        continue;
      }
      this.touched[layer] = 1;
      return layer;
    }
    if (lacking >= 0 && !this.gaps.has(lacking)) this.gaps.set(lacking, [x, y]);
    return -1;
  }

  /** Call it once the layers have been sampled over the mesh. */
  warnOfUnused(context: BuildContext, samples: string): void {
    for (const [layer, [x, y]] of this.gaps) {
      context.warn(
        `${this.key}[${layer}]`,
        `Its file has no value at ${context.frame.describe(x, y)}, and no earlier entry applies there.`,
      );
    }
    this.touched.forEach((touched, layer) => {
      if (touched) return;
      context.warn(
        `${this.key}[${layer}]`,
        `It applies at no ${samples}: its area misses the mesh, is smaller than the cells, or lies under later layers.`,
      );
    });
  }
}
