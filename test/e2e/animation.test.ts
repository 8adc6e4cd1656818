import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { rampColour, RAMPS } from '../../renderer/map/ramps';
import { needProgram } from '../support/needs';
import { writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { field, inspect, pickOption, type } from './support/editing';
import { launchBrowser, launchDesktop, scratchHome } from './support/hosts';
import { apart, runFirst, watchLettering } from './support/map';
import { awaitClock, PATIENCE, press, setLayer } from './support/workspace';

const [WIDTH, HEIGHT, RATE] = [480, 270, 4];
const TITLE = '<b>Filling</b> & more';
/** Rain fills a pond from 1 m by 0.1 m a second. Of its frames, those at 10, 20, 30 and 40 s are taken. */
const FILLING = { rain: [{ mmPerHour: 360_000 }], time: { end: 50, frameEvery: 0.5 } };
const TIMES = [10, 20, 30, 40];
const colourAt = (time) => rampColour(RAMPS.Water, Math.sqrt((1 + 0.1 * time) / 6));

async function setUp(context, launch, env = scratchHome()) {
  const folder = scratchFolder();
  const { page, saveAs } = await launch(context, runFirst(writeProject(folder, FILLING)), env);
  await awaitClock(page, '50 s');
  await setLayer(page, 'Contours', false);
  await setLayer(page, 'Velocity arrows', false);
  const dialog = page.getByRole('dialog', { name: 'Animation' });
  async function begin(format, name, choices) {
    await press(page, 'Animation');
    await pickOption(page, 'Format', format);
    for (const [label, value] of Object.entries({ Width: WIDTH, Height: HEIGHT, ...choices })) {
      await type(dialog, label, String(value));
    }
    await saveAs(join(folder, name), () => press(page, 'Save animation'));
  }
  async function save(format, name) {
    await begin(format, name, {
      Title: TITLE,
      'Frames a second': RATE,
      From: 10,
      To: 44,
      'One frame in': 20,
    });
    await dialog.waitFor({ state: 'hidden' });
    return join(folder, name);
  }
  return { folder, page, dialog, begin, save };
}

/** Frames of RGBA, each of which must have the pond's colour at its time, and a clock of its own. */
function expectFrames(frames) {
  expect(frames).toHaveLength(TIMES.length);
  const middle = 4 * (WIDTH * (HEIGHT / 2) + WIDTH / 2);
  frames.forEach((rgba, at) => {
    const errors = TIMES.map((time) => apart(colourAt(time), rgba.subarray(middle, middle + 3)));
    expect(errors.indexOf(Math.min(...errors))).toBe(at);
    expect(errors[at]).toBeLessThan(14);
  });
  const ink = (rgba) =>
    Array.from(
      { length: 50 * 14 },
      (_, at) => rgba[4 * ((18 + Math.floor(at / 50)) * WIDTH + WIDTH - 68 + (at % 50))] < 128,
    );
  const clocks = frames.map(ink);
  for (const [at, clock] of clocks.slice(1).entries()) {
    expect(clock.filter((dark, pixel) => dark !== clocks[at][pixel]).length).toBeGreaterThan(8);
  }
}

function expectVideo(context, file, codecs) {
  const read = (program, ...args) =>
    spawnSync(needProgram(context, program), ['-v', 'error', ...args], { maxBuffer: 1e8 }).stdout;
  const { streams, frames } = JSON.parse(
    read('ffprobe', '-of', 'json', '-show_streams', '-show_frames', file),
  );
  expect(codecs).toContain(streams[0].codec_name);
  expect([streams[0].width, streams[0].height]).toEqual([WIDTH, HEIGHT]);
  expect(frames.map(({ pts_time }) => Number(pts_time))).toEqual(
    TIMES.map((_time, at) => at / RATE),
  );
  const rgba = read(
    'ffmpeg',
    '-i',
    file,
    '-fps_mode',
    'passthrough',
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgba',
    '-',
  );
  const size = 4 * WIDTH * HEIGHT;
  expectFrames(
    Array.from({ length: rgba.length / size }, (_, at) =>
      rgba.subarray(at * size, (at + 1) * size),
    ),
  );
}

it('field fault 21: with no ffmpeg in reach, animations play and show the right times', async (context) => {
  const { folder, page, dialog, begin, save } = await setUp(context, launchBrowser, {
    ...scratchHome(),
    PATH: '',
  });
  const lettering = await watchLettering(page);
  expectVideo(context, await save('MP4 video', 'pond.mp4'), ['h264']);
  const texts = (await lettering()).map(({ text }) => text);
  expect(texts.filter((text) => text.startsWith('t = '))).toEqual(
    TIMES.map((time) => `t = ${time} s`),
  );
  expect(texts).toEqual(
    expect.arrayContaining([TITLE, 'Depth (m)', 'N', expect.stringMatching(/^[\d.]+ m$/)]),
  );

  expectVideo(context, await save('WebM video', 'pond.webm'), ['vp9']);
  expectVideo(context, await save('GIF', 'pond.gif'), ['gif']);
  const entries = unzipSync(readFileSync(await save('PNG frames, in a ZIP', 'pond.zip')));
  expect(Object.keys(entries)).toEqual(TIMES.map((time, at) => `frame-0000${at + 1}-${time}s.png`));
  expectFrames(Object.values(entries).map((bytes) => PNG.sync.read(Buffer.from(bytes)).data));

  // Cancelling keeps the file that was there, and leaves no other.
  writeFileSync(join(folder, 'pond.gif'), 'earlier');
  const before = readdirSync(folder);
  await begin('GIF', 'pond.gif', { Width: 854, Height: 480 });
  await dialog.getByText(/Frame \d+ of 101/).waitFor();
  expect(readdirSync(folder)).toHaveLength(before.length + 1);
  await dialog.getByRole('button', { name: 'Cancel' }).click({ force: true });
  await field(dialog, 'Title').waitFor();
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(join(folder, 'pond.gif'), 'utf8')).toBe('earlier');
  await inspect(page, 'animation');
});

it('writes an MP4 on the desktop', async (context) => {
  const { save } = await setUp(context, launchDesktop);
  const file = await save('MP4 video', 'pond.mp4');
  await expect.poll(() => existsSync(file), PATIENCE).toBe(true);
  expectVideo(context, file, ['h264', 'vp9']);
});
