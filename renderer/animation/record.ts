import { openOutput } from '../export/output-file';
import type { Size } from '../map/camera';
import type { Inks } from '../map/marks/brush';
import { useDisplay } from '../stores/display';
import { usePictures } from '../stores/pictures';
import { useShownRuns } from '../stores/shown-runs';
import { readMoments, type Moment } from '../stores/timeline';
import { formatClock } from '../util/format';
import { paintHeading } from './cards';
import { FORMATS, type Encoder, type Format } from './encoders';
import { createMapPainter } from './map-painter';
import { createProfilePainter } from './profile-painter';
import { createStage, type Painter } from './stage';

export interface Recording extends Size {
  path: string;
  format: Format;
  title: string;
  framesPerSecond: number;
  /** Of the run's frames that are to be in it. */
  times: number[];
  inks: Inks;
  dark: boolean;
  signal: AbortSignal;
  /** The canvas holds the last of these frames. */
  onFrame(done: number, canvas: HTMLCanvasElement): void;
}

/** So many frames, spread over the range, set the scales before the first is drawn. */
const FRAMES_SURVEYED = 24;

/** Writes an animation of the present view. If it fails or is cancelled, any earlier file stays. */
export async function record(recording: Recording): Promise<void> {
  const { format, times, framesPerSecond, inks, dark, signal } = recording;
  const [display, pictures, runs] = [useDisplay(), usePictures(), useShownRuns().all];

  async function momentsAt(time: number): Promise<Moment[]> {
    signal.throwIfAborted();
    const moments = await readMoments(runs, time);
    if (!moments) throw new Error('A new run has replaced the one that was being animated.');
    return moments;
  }

  const file = await openOutput(recording.path);
  let painter: Painter | undefined;
  let encoder: Encoder | undefined;
  try {
    const surveyed = Math.min(times.length, FRAMES_SURVEYED);
    for (let step = 0; step < surveyed; step++) {
      const moments = await momentsAt(
        times[Math.round((step * (times.length - 1)) / (surveyed - 1 || 1))],
      );
      display.hold(moments);
      await pictures.subtracted(pictures.picturesOf(moments));
    }

    const stage = createStage(recording, inks, dark, format === 'gif');
    const { canvas } = stage.brush;
    const chosen =
      runs[0].scene.kind === 'triangles'
        ? await createMapPainter(stage)
        : createProfilePainter(stage);
    painter = chosen;
    const clockAt = (time: number) => `t = ${formatClock(time, runs[0].run.endTime)}`;
    const longest = times
      .map(clockAt)
      .reduce((most, text) => (text.length > most.length ? text : most));
    const paint = async (time: number) => {
      const moments = await momentsAt(time);
      await chosen.paint(moments, 1 / framesPerSecond);
      paintHeading(stage.brush, inks, stage, recording.title, {
        now: clockAt(moments[0].frame.time),
        longest,
      });
    };

    if (format === 'gif') await paint(times[times.length >> 1]);
    encoder = await FORMATS[format].open({ canvas, framesPerSecond, file });
    for (const [index, time] of times.entries()) {
      await paint(time);
      await encoder.add(time);
      recording.onFrame(index + 1, canvas);
    }
    await encoder.finish();
    signal.throwIfAborted();
    await file.commit();
  } finally {
    painter?.close();
    await encoder?.close();
    await file.abort();
  }
}
