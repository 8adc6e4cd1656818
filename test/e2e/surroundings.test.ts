import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { pngOf, startTileServer } from '../support/tile-server';
import { dropFiles, inspect, pickOption, type } from './support/editing';
import { launchBrowser } from './support/hosts';
import { apart, figure, fittedMap, hoverCard, runFirst } from './support/map';
import {
  awaitClock,
  awaitSaved,
  awaitStatus,
  PATIENCE,
  picture,
  plainPicture,
  press,
  setLayer,
} from './support/workspace';

const MARKUP = '<img src=x onerror=alert(1)>';
const [RED, GREEN, BLUE] = [
  [220, 40, 40],
  [40, 180, 60],
  [40, 40, 220],
];
/** UTM zone 31 has its middle at 3° E, so this straddles that meridian and the equator. */
const BOX = [499_600, -300, 500_400, 300];

/** 80 by 40 pixels, with the first colour in the top left quarter. */
async function jpegOf(page, ...colours) {
  const address = await page.evaluate(([corner, rest]) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 80, height: 40 });
    const pen = canvas.getContext('2d');
    pen.fillStyle = `rgb(${rest})`;
    pen.fillRect(0, 0, 80, 40);
    pen.fillStyle = `rgb(${corner})`;
    pen.fillRect(0, 0, 40, 20);
    return canvas.toDataURL('image/jpeg');
  }, colours);
  return Buffer.from(address.split(',')[1], 'base64');
}

it('lays an image and, once asked, tiles under the map; and scores a gauge against observations', async (context) => {
  // Green in the north-west of the crossing, and blue elsewhere.
  const tiles = await startTileServer(([z, x, y], response) => {
    const isWest = (column) => (360 * (x + (column + 0.5) / 256)) / 2 ** z - 180 < 3;
    response.end(pngOf(256, 256, (column) => (isWest(column) && y < 2 ** (z - 1) ? GREEN : BLUE)));
  });
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'air.png'),
    pngOf(10, 10, () => RED),
  );
  writeFileSync(join(folder, 'air.pgw'), '10\n0\n0\n-10\n500205\n-105\n');
  // The pond has 1 + t/10; these err by -0.1, 0.2 and -0.2, about a mean of 1.5.
  writeFileSync(join(folder, 'seen.csv'), 'time (s),depth (m)\n1,1.2\n4,1.2\n9,2.1\n');
  const project = writeProject(folder, {
    crs: 'EPSG:32631',
    mesh: { rectangle: { x: [BOX[0], BOX[2]], y: [BOX[1], BOX[3]], cells: [4, 3] } },
    rain: [{ mmPerHour: 360_000 }],
    gauges: [{ name: MARKUP, at: [499_800, -150] }],
    time: { end: 10, frameEvery: 5, gaugeEvery: 2 },
    view: { tiles: { address: tiles.address, credit: MARKUP } },
  });
  const { page, choose } = await launchBrowser(context, runFirst(project));
  await awaitClock(page, '10 s');
  await plainPicture(page);
  await type(page, 'Opacity', '0');
  const map = await fittedMap(page, BOX);
  const expectColours = (...cases) =>
    expect
      .poll(async () => {
        const drawn = await picture(page);
        return Math.max(...cases.map(([x, y, colour]) => apart(map.colourAt(drawn, x, y), colour)));
      }, PATIENCE)
      .toBeLessThan(15);

  await choose(join(folder, 'air.png'), () => press(page, 'Georeferenced image…'));
  await expectColours([500_206, -106, RED], [500_294, -194, RED]);
  expect(tiles.asked).toEqual([]);
  await setLayer(page, `Fetch tiles from ${tiles.host}`, true);
  // Within the mesh, and beyond it.
  await expectColours(
    [499_992, 8, GREEN],
    [500_008, 8, BLUE],
    [499_992, -8, BLUE],
    [499_550, 100, GREEN],
    [500_250, -150, RED],
    [500_192, -150, BLUE],
  );

  await page.mouse.move(...map.inPage(499_800, -150));
  await hoverCard(page).getByText(MARKUP).waitFor();
  await press(page, 'Observed data');
  await pickOption(page, 'Measured', 'Depth');
  await choose(join(folder, 'seen.csv'), () => press(page, 'Choose'));
  await inspect(page, 'observed-dialog');
  await press(page, 'Add');
  const fit = page.getByRole('group', { name: `Observed depth at ${MARKUP}` });
  expect(await figure(fit, 'RMSE')).toBeCloseTo(Math.sqrt(0.09 / 3), 3);
  expect(await figure(fit, 'Peak error')).toBe(-0.2);
  expect(await figure(fit, 'Sutcliffe')).toBeCloseTo(1 - 0.09 / 0.54, 3);
  await inspect(page, 'observed');
  expect(await page.locator('img[src=x]').count()).toBe(0);

  // The project keeps both, its run is not stale for it, and the network must be asked for again.
  await page.keyboard.press('Control+S');
  await awaitSaved(page);
  const { view } = JSON.parse(readFileSync(project, 'utf8'));
  expect(Object.keys(view)).toEqual(['tiles', 'image', 'observed']);
  await page.reload();
  tiles.asked.length = 0;
  await fit.waitFor();
  await awaitStatus(page, 'Completed');
  await type(page, 'Opacity', '0');
  await expectColours([500_250, -150, RED]);
  expect(tiles.asked).toEqual([]);

  // A JPEG of 200 m by 100 m, green in its north-west quarter, dropped with its world file.
  const [photo, world] = ['photo.jpg', 'photo.jgw'].map((name) => join(scratchFolder(), name));
  writeFileSync(photo, await jpegOf(page, GREEN, BLUE));
  writeFileSync(world, '2.5\n0\n0\n-2.5\n500101.25\n198.75\n');
  await dropFiles(page, photo, world);
  await expectColours(
    [500_110, 190, GREEN],
    [500_185, 165, GREEN],
    [500_215, 165, BLUE],
    [500_185, 135, BLUE],
    [500_290, 110, BLUE],
  );
});
