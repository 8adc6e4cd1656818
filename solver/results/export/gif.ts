/** An animation of the whole mesh, or one picture of an envelope. */
import type { Sink } from '../../formats/atomic-file';
import { range } from '../../formats/extent';
import { GifEncoder } from '../../formats/write/gif';
import { withGround } from './grid';
import type { Job } from './job';
import { Scale } from './picture/colours';
import { clockText, header, PAGE_WIDTH, type Heading } from './picture/furniture';
import { drawOver, FONT } from './picture/lettering';
import { createPicture, extentOf, svgPage } from './picture/picture';
import { atFrameNodes, isEnvelope, VARIABLE_NAMES, type Layer } from './variables';

const USUAL_FPS = 10;
/** Water under this part of a frame's greatest depth sets no colours: a film may be very fast. */
const FILM_FRACTION = 0.01;
/** The share of the work that finding the colours' range takes. */
const SURVEY = 0.1;

export function headingOf(job: Job, { variable, time }: Layer, title = job.title): Heading {
  const { end, frameEvery } = job.run.manifest.time;
  const clock = clockText(time, end, frameEvery);
  const { brief } = job.standing;
  const note = brief === 'completed' ? undefined : `Run ${brief}`;
  if (isEnvelope(variable)) return { title, note, clock: `0 to ${clock}` };
  const date = job.date() && `${job.dateText(time)}${job.datesAreUtc ? ' UTC' : ''}`;
  return { title, note, clock, date };
}

/** One range for all frames, so that a colour means the same throughout. */
async function surveyExtent(job: Job, layers: AsyncIterable<Layer>) {
  let extent: [number, number] | null = null;
  for await (const layer of layers) {
    const film = job.run.mesh.kind === 'interval' ? 0 : FILM_FRACTION * range(layer.depth)![1];
    const values = atFrameNodes(layer, job.run.nodesPerCell, Math.max(job.minDepth, film));
    extent = extentOf(layer, range([...(extent ?? []), ...(range(values) ?? [])]));
  }
  return extent;
}

export async function exportGif(job: Job, sink: Sink): Promise<void> {
  const { options } = job;
  const variable = job.variable(
    VARIABLE_NAMES,
    job.run.mesh.kind === 'interval' ? 'level' : 'depth',
  );
  if (isEnvelope(variable)) job.forbidTimes();
  const frames = isEnvelope(variable) ? [] : job.chosenFrames();
  async function* layers(start: number, end: number) {
    if (isEnvelope(variable)) yield job.envelope(variable);
    for await (const frame of job.frames(frames, start, end)) yield job.layer(variable, frame);
  }

  const picture = await withGround(job, (ground) =>
    createPicture(job, ground, options.width ?? PAGE_WIDTH),
  );
  const scale = new Scale(variable, options.range ?? (await surveyExtent(job, layers(0, SURVEY))));
  const { width, height } = picture;
  const gif = new GifEncoder(width, height, scale.palette);
  // A GIF counts hundredths of a second. Rounding the running time keeps the mean rate.
  const shownAt = (count: number) => Math.round((100 * count) / (options.fps ?? USUAL_FPS));
  let count = 0;
  for await (const layer of layers(SURVEY, 1)) {
    const { pixels, svg } = picture.draw(layer, picture.values(layer), scale);
    const attributes = `width="${width}" height="${height}" font-family="${FONT}"`;
    await drawOver(
      pixels,
      svgPage(picture, header(headingOf(job, layer)) + svg, attributes),
      scale,
    );
    await sink.write(gif.frame(pixels, shownAt(count + 1) - shownAt(count++)));
  }
  await sink.write(gif.end());
}
