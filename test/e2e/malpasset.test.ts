import { expect, it } from 'vitest';
import { readInput } from '../../solver/formats/read';
import { writeMalpasset } from '../support/malpasset';
import { needData } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { inspect } from './support/editing';
import { HOSTS } from './support/hosts';
import { figure, fittedMap, hoverCard } from './support/map';
import {
  awaitClock,
  awaitStatus,
  changed,
  isWater,
  layerPixels,
  PATIENCE,
  picture,
  plainPicture,
  press,
} from './support/workspace';

const IN_RESERVOIR = [4000, 4500];
/** Across the valley below the dam, with downstream on its left. */
const SECTION = [
  [5100, 4900],
  [5100, 3800],
];

async function meshBox(file) {
  const [{ x, y }] = (await readInput(file)).meshes;
  return [Math.min(...x), Math.min(...y), Math.max(...x), Math.max(...y)];
}

it.for(Object.keys(HOSTS))(
  'runs Malpasset, scrubs, probes, cuts and tilts it in %s',
  async (host, context) => {
    const box = await meshBox(needData(context, 'cases/malpasset/geo_malpasset-small.slf'));
    const project = writeMalpasset(scratchFolder(), { time: { end: 60, frameEvery: 20 } });
    const { page } = await HOSTS[host](context, project);
    await page.getByRole('heading', { name: 'Malpasset dam break' }).waitFor();
    await press(page, 'Run');
    await awaitStatus(page, 'Completed');
    await awaitClock(page, '60 s');

    const flood = await plainPicture(page);
    expect(flood.pixels.filter(isWater).length).toBeGreaterThan(1500);
    expect((await layerPixels(page, 'Contours', flood)).length).toBeGreaterThan(20);
    expect((await layerPixels(page, 'Velocity arrows', flood)).length).toBeGreaterThan(15);

    await page.getByRole('slider').press('Home');
    await awaitClock(page, '0 s');
    const start = await picture(page);
    const wasDry = ({ left, top }) =>
      !isWater(start.pixels[Math.floor(top) * start.width + Math.floor(left)]);
    expect(changed(start, flood).filter(isWater).filter(wasDry).length).toBeGreaterThan(25);

    // The reservoir starts at 100 m, and the chart of a point ends where the map does.
    const map = await fittedMap(page, box);
    await page.mouse.click(...map.inPage(...IN_RESERVOIR));
    expect(await figure(hoverCard(page), 'Level')).toBe(100);
    await page.getByRole('slider').press('End');
    await awaitClock(page, '60 s');
    const drawnDown = await figure(hoverCard(page), 'Level');
    expect(drawnDown).toBeLessThan(99.9);
    await press(page, 'Level');
    const chart = page.getByRole('figure', { name: 'Level' });
    const plot = await chart.locator('.u-over').boundingBox();
    await page.mouse.move(plot.x + plot.width - 2, plot.y + 10);
    await expect.poll(() => figure(chart, 'Point 1'), PATIENCE).toBeCloseTo(drawnDown, 2);

    await press(page, 'Draw a section');
    await page.mouse.click(...map.inPage(...SECTION[0]));
    await page.mouse.dblclick(...map.inPage(...SECTION[1]));
    const section = page.getByRole('figure', { name: 'Section from A to B' });
    expect(await figure(section, 'Flow to its left:')).toBeGreaterThan(10_000);
    await page.getByRole('slider').press('Home');
    await expect.poll(() => figure(section, 'Flow to its left:'), PATIENCE).toBe(0);

    await press(page, '3D');
    const tilted = await picture(page);
    expect(changed(start, tilted).length).toBeGreaterThan(10_000);
    expect(tilted.pixels.filter(isWater).length).toBeGreaterThan(500);
    await inspect(page, `malpasset-3d-${host}`);
  },
);
