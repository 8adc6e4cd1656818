/** Turns the canvas, frame after frame, into a file. Each frame goes to the disk as it is made. */
import type { OutputFile } from '../export/output-file';

export interface Encoder {
  /** Takes what the canvas holds now, which is the model at `time`. */
  add(time: number): Promise<void>;
  finish(): Promise<void>;
  /** Frees what it holds. It may follow `finish`. */
  close(): Promise<void>;
}

export interface Target {
  /** At first it holds a frame that is typical of the whole. */
  canvas: HTMLCanvasElement;
  framesPerSecond: number;
  file: OutputFile;
}

export const FORMATS = {
  mp4: { title: 'MP4 video', extension: 'mp4', open: (to: Target) => videoEncoder(to, 'mp4') },
  webm: { title: 'WebM video', extension: 'webm', open: (to: Target) => videoEncoder(to, 'webm') },
  gif: { title: 'GIF', extension: 'gif', open: gifEncoder },
  png: { title: 'PNG frames, in a ZIP', extension: 'zip', open: pngEncoder },
};
export type Format = keyof typeof FORMATS;

/** Thin lines and small text need several times what a film does. */
const BITS_PER_PIXEL = 0.7;
const VIDEO_CHUNK_BYTES = 1 << 20;
const GIF = { clear: 255, keepBelow: 1, ticksPerSecond: 100 };
/** Beyond these an archive needs ZIP64. */
const ZIP_LIMITS = { bytes: 4e9, files: 65_535 };

async function videoEncoder(
  { canvas, framesPerSecond, file }: Target,
  kind: 'mp4' | 'webm',
): Promise<Encoder> {
  const media = await import('mediabunny');
  const { width, height } = canvas;
  const bitrate = Math.round(BITS_PER_PIXEL * width * height * Math.max(framesPerSecond, 5));
  const codecs =
    kind === 'mp4' ? (['avc', 'vp9', 'av1'] as const) : (['vp9', 'vp8', 'av1'] as const);
  const offers = codecs.flatMap((codec) =>
    // Some builds of Chromium encode only H.264's Baseline profile.
    [
      { codec },
      ...(codec === 'avc'
        ? ['1f', '28', '33'].map((level) => ({ codec, fullCodecString: `avc1.4200${level}` }))
        : []),
    ],
  );
  const usable = await Promise.all(
    offers.map(({ codec, ...rest }) =>
      media.canEncodeVideo(codec, { width, height, bitrate, ...rest }).catch(() => false),
    ),
  );
  const offer = offers[usable.indexOf(true)];
  if (!offer) {
    throw new Error(
      `This browser cannot encode ${kind.toUpperCase()} at ${width} × ${height}. Choose a smaller size, or GIF or PNG frames.`,
    );
  }
  const sink = new WritableStream<{ data: Uint8Array; position: number }>({
    write: ({ data, position }) => file.write(data, position),
  });
  const output = new media.Output({
    format:
      kind === 'mp4'
        ? new media.Mp4OutputFormat({ fastStart: false })
        : new media.WebMOutputFormat(),
    target: new media.StreamTarget(sink, { chunked: true, chunkSize: VIDEO_CHUNK_BYTES }),
  });
  const source = new media.CanvasSource(canvas, { ...offer, bitrate, latencyMode: 'quality' });
  output.addVideoTrack(source, { frameRate: framesPerSecond });
  await output.start();
  let count = 0;
  return {
    add: () => source.add(count++ / framesPerSecond, 1 / framesPerSecond),
    finish: () => output.finalize(),
    close: async () =>
      output.state === 'started' ? output.cancel().catch(() => undefined) : undefined,
  };
}

/** One palette serves every frame, so nothing flickers, and a pixel that has not changed is left clear. */
async function gifEncoder({ canvas, framesPerSecond, file }: Target): Promise<Encoder> {
  const { GIFEncoder, quantize, applyPalette } = await import('gifenc');
  const { width, height } = canvas;
  const pixels = () => canvas.getContext('2d')!.getImageData(0, 0, width, height).data;
  const colours = quantize(pixels(), GIF.clear);
  const palette = Array.from({ length: GIF.clear + 1 }, (_, at) => colours[at] ?? [0, 0, 0]);
  const gif = GIFEncoder({ auto: false });
  const ticks = (frames: number) => Math.round((GIF.ticksPerSecond * frames) / framesPerSecond);
  let before: Uint8Array | null = null;
  let count = 0;
  async function flush() {
    await file.write(gif.bytes());
    gif.reset();
  }
  gif.writeHeader();
  return {
    add() {
      const [indices, earlier] = [applyPalette(pixels(), colours), before];
      const changes = earlier
        ? indices.map((index, at) => (index === earlier[at] ? GIF.clear : index))
        : indices;
      gif.writeFrame(changes, width, height, {
        ...(!earlier && { first: true, palette, repeat: 0 }),
        delay: (1000 * (ticks(count + 1) - ticks(count++))) / GIF.ticksPerSecond,
        transparent: !!earlier,
        transparentIndex: GIF.clear,
        dispose: GIF.keepBelow,
      });
      before = indices;
      return flush();
    },
    finish() {
      gif.finish();
      return flush();
    },
    close: async () => undefined,
  };
}

async function pngEncoder({ canvas, file }: Target): Promise<Encoder> {
  const { Zip, ZipPassThrough } = await import('fflate');
  const pending: Uint8Array[] = [];
  const zip = new Zip((_error, bytes) => pending.push(bytes));
  let [count, size] = [0, 0];
  async function flush() {
    for (const bytes of pending.splice(0)) await file.write(bytes);
  }
  return {
    async add(time) {
      const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
      if (!blob) throw new Error('The frame is too large for a PNG here. Choose a smaller size.');
      if (++count > ZIP_LIMITS.files || (size += blob.size) > ZIP_LIMITS.bytes) {
        throw new Error(
          'The frames would pass the 4 GB or 65,535 files of a ZIP. Choose a shorter range.',
        );
      }
      const entry = new ZipPassThrough(
        `frame-${String(count).padStart(5, '0')}-${Number(time.toPrecision(10))}s.png`,
      );
      zip.add(entry);
      entry.push(new Uint8Array(await blob.arrayBuffer()), true);
      await flush();
    },
    finish() {
      zip.end();
      return flush();
    },
    close: async () => undefined,
  };
}
