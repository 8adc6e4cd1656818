import { open } from 'node:fs/promises';

const CHUNK_BYTES = 1 << 22;
const NEWLINE = 10;

/** The numbers of a CSV file that a run is adding to. Each byte of it is parsed once. */
export class GrowingTable {
  /** By column. */
  columns: number[][] = [];
  private end = 0;
  /** The bytes before `end`. A run that resumes cuts rows off, and then they are no longer there. */
  private lastLine: Buffer = Buffer.alloc(0);
  private reading: Promise<void> = Promise.resolve();

  constructor(private readonly file: string) {}

  get rows(): number {
    return this.columns[0]?.length ?? 0;
  }

  column(index: number, from: number, to: number): Float64Array {
    return Float64Array.from(this.columns[index]?.slice(from, to) ?? []);
  }

  /** Takes in the whole rows written since. */
  update(): Promise<void> {
    const read = () => this.read();
    return (this.reading = this.reading.then(read, read));
  }

  private async read(): Promise<void> {
    const handle = await open(this.file);
    const bytesAt = async (position: number, length: number) => {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    };
    try {
      const { size } = await handle.stat();
      const before = await bytesAt(this.end - this.lastLine.length, this.lastLine.length);
      if (!before.equals(this.lastLine))
        [this.columns, this.end, this.lastLine] = [[], 0, Buffer.alloc(0)];
      while (this.end < size) {
        const chunk = await bytesAt(this.end, Math.min(size - this.end, CHUNK_BYTES));
        const lines = chunk.subarray(0, chunk.lastIndexOf(NEWLINE) + 1);
        if (lines.length === 0) return;
        this.take(
          lines
            .toString('latin1')
            .split('\n')
            .slice(this.end === 0 ? 1 : 0, -1),
        );
        this.lastLine = Buffer.from(lines.subarray(lines.lastIndexOf(NEWLINE, -2) + 1));
        this.end += lines.length;
      }
    } finally {
      await handle.close();
    }
  }

  private take(rows: string[]): void {
    for (const row of rows) {
      row.split(',').forEach((field, at) => (this.columns[at] ??= []).push(parseFloat(field)));
    }
  }
}
