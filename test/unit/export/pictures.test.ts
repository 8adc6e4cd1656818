import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { clockText } from '../../../solver/results/export/picture/furniture';
import { call, damBreak, EAST, lake, NORTH, runCase, writeDem } from '../../support/exports';
import { scratchFolder } from '../../support/scratch';

/** Each frame as ffmpeg shows it: a function from a pixel's place to its colour. */
function decode(context, file, width, height) {
  const bytes = call(
    context,
    'ffmpeg',
    '-i',
    file,
    '-vsync',
    '0',
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgb24',
    '-',
  );
  const size = 3 * width * height;
  return Array.from({ length: bytes.length / size }, (_, frame) => (x, y) => {
    const at = frame * size + 3 * (y * width + x);
    return [...bytes.subarray(at, at + 3)];
  });
}

const isWater = ([red, , blue]) => blue > red + 35;
const isInk = (colour) => Math.max(...colour) < 100;

function inkIn(frame, [left, top, right, bottom]) {
  const places = [];
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) if (isInk(frame(x, y))) places.push([x, y]);
  return places;
}

describe('GIF, read by ffmpeg (field fault 21)', () => {
  it('has every frame at the chosen size and rate, with the wave in its place', async (context) => {
    const run = await runCase(damBreak());
    const file = await run.export('a.gif', { format: 'gif', fps: 4, height: 260, minDepth: 0.1 });
    const probe = JSON.parse(
      call(context, 'ffprobe', '-of', 'json', '-show_streams', '-show_frames', file),
    );
    expect(probe.streams[0]).toMatchObject({ codec_name: 'gif', width: 960, height: 260 });
    expect(probe.frames.map(({ pts_time }) => Number(pts_time))).toEqual([
      0, 0.25, 0.5, 0.75, 1, 1.25,
    ]);

    // The channel spans pixels 20 to 940. Ritter's 0.1 m travels at 2√g − 3√(0.1 g).
    const frames = decode(context, file, 960, 260);
    frames.forEach((frame, time) => {
      const front = Array.from({ length: 960 }, (_, x) => isWater(frame(x, 110))).lastIndexOf(true);
      const exact = 50 + time * Math.sqrt(9.81) * (2 - 3 * Math.sqrt(0.1));
      expect(Math.abs((front - 20) / 9.2 - exact)).toBeLessThan(1);
    });

    const clocks = frames.map((frame) => inkIn(frame, [800, 0, 960, 40]).join());
    expect(new Set(clocks).size).toBe(6);
    expect(inkIn(frames[5], [0, 0, 400, 40]).length).toBeGreaterThan(100);
    expect(frames[5](30, 222)[2]).toBeGreaterThan(frames[5](465, 222)[2] + 100);
    const bar = inkIn(frames[5], [500, 229, 960, 231]).map(([x]) => x);
    expect((Math.max(...bar) - Math.min(...bar)) / 9.2).toBeCloseTo(20, 0);

    const [alone] = decode(
      context,
      await run.export('b.gif', { format: 'gif', time: 3, height: 260 }),
      960,
      260,
    );
    expect(inkIn(alone, [800, 0, 960, 40]).join()).toBe(clocks[3]);
  });

  it('draws the profile of a 1D run', async (context) => {
    const run = await runCase(
      damBreak({ mesh: { interval: { x: [0, 100], cells: 100 } }, gauges: [] }),
    );
    const file = await run.export('a.gif', {
      format: 'gif',
      width: 480,
      height: 270,
      interval: 5,
      title: '<a> & \u0007',
    });
    const frames = decode(context, file, 480, 270);
    expect(frames.map((frame) => [isWater(frame(100, 210)), isWater(frame(270, 210))])).toEqual([
      [true, false],
      [true, true],
    ]);
  });

  it('tells the time as finely as the frames lie', () => {
    expect([clockText(0.5, 10, 0.25), clockText(2.5, 2.5, 1), clockText(7384, 9000, 60)]).toEqual([
      '0.50 s',
      '2.5 s',
      '2:03:04',
    ]);
  });
});

describe('the report', () => {
  const textOf = (page) => page.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');

  it('stands alone, with the inputs, settings, maps, peaks and budget', async (context) => {
    const home = scratchFolder();
    const terrain = [{ elevation: writeDem(home, (x) => 0.04 * x) }];
    const sources = [
      { name: 'Spring', area: { circle: [EAST + 5, NORTH + 5], radius: 3 }, discharge: 0.02 },
    ];
    const run = await runCase(lake({ terrain, sources, friction: [{ manning: 0.0345 }] }), home);
    const page = readFileSync(await run.export('a.html', { format: 'report' }), 'utf8');
    const text = textOf(page);
    expect(text).toContain(
      createHash('sha256')
        .update(readFileSync(join(home, 'dem.asc')))
        .digest('hex'),
    );
    for (const words of [
      'Status Completed',
      'Unchanged since the run',
      'EPSG:32756',
      '0.0345',
      'At the start 250 + Inflow 0.05',
      'At the end 250.05',
    ])
      expect(text).toContain(words);
    expect(text).toMatch(/Deep 382255.125 6354269.375 1.000 \S+ 0.800/);
    expect(text).toMatch(/Spring source 0.02 \S+ 0.05/);
    expect(page).not.toMatch(/<script|<link|url\(|(src|href)="(?!data:)/);

    const maps = [...page.matchAll(/base64,([^"]*)/g)];
    expect(maps).toHaveLength(4);
    writeFileSync(join(home, 'map.gif'), Buffer.from(maps[0][1], 'base64'));
    const [depth] = decode(context, join(home, 'map.gif'), 1440, 900);
    // The lake spans pixels 30 to 1410, and its shore is 25/40 of the way.
    expect([880, 905].map((x) => isWater(depth(x, 400)))).toEqual([true, false]);
  });

  it("keeps the user's text as text, and says that a run is stale", async () => {
    const name = '</title><img src=x onerror=alert(1)>"';
    const run = await runCase(
      lake({ name, description: name, gauges: [{ name, at: [EAST + 5, NORTH + 9] }] }),
    );
    writeFileSync(run.path, readFileSync(run.path, 'utf8').replace('"level": 1', '"level": 1.1'));
    const page = readFileSync(await run.export('a.html', { format: 'report' }), 'utf8');
    expect(page).not.toContain('<img');
    expect(page).toContain('<h1>&lt;/title&gt;&lt;img src=x onerror=alert(1)&gt;&quot;</h1>');
    expect(textOf(page)).toMatch(
      /The results are stale. Changed since the run: &quot;initial&quot;/,
    );
  });

  it('has profiles for a 1D run', async () => {
    const run = await runCase(
      damBreak({ mesh: { interval: { x: [0, 100], cells: 50 } }, gauges: [] }),
    );
    const page = readFileSync(await run.export('a.html', { format: 'report' }), 'utf8');
    expect(textOf(page)).toMatch(/Volume \(m²\) At the start 50 .* Profiles Greatest level/);
    expect(page).not.toContain('NaN');
  });
});
