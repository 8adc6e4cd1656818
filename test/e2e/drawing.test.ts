import { expect, it } from 'vitest';
import { DIVERGING, HAZARD_COLOURS, rampColour, RAMPS } from '../../renderer/map/ramps';
import { writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { inspect, pickOption, type } from './support/editing';
import { launchBrowser } from './support/hosts';
import { apart, figure, fittedMap, hoverCard, runFirst, watchLettering } from './support/map';
import {
  awaitClock,
  isWater,
  layerPixels,
  PATIENCE,
  picture,
  plainPicture,
  press,
  setLayer,
} from './support/workspace';

const HALF = 10;
const BOX = [-HALF, -HALF, HALF, HALF];
const FAR_NORTH = [400_000, 6_500_000];

/** Eight triangles, so that all that is seen comes from within cells. X and Y are from the middle. */
function writeSquare([east, north], project) {
  const text = JSON.stringify(project)
    .replaceAll('X', `(x - ${east})`)
    .replaceAll('Y', `(y - ${north})`);
  return writeProject(scratchFolder(), {
    mesh: {
      rectangle: { x: [east - HALF, east + HALF], y: [north - HALF, north + HALF], cells: [2, 2] },
    },
    time: { end: 0.001, frameEvery: 0.001 },
    ...JSON.parse(text),
  });
}

/** The pixels inside the square, each with its place in metres. */
function onGround({ ground, metresPerPixel }, pixels) {
  return pixels
    .map((pixel) => ({ ...pixel, at: ground(pixel.left, pixel.top) }))
    .filter(({ at }) => Math.max(...at.map(Math.abs)) < HALF - 2 * metresPerPixel);
}

it.for([[[0, 0]], [FAR_NORTH]])(
  'draws the shoreline and the arrows truly at %j',
  async ([middle], context) => {
    const project = writeSquare(middle, {
      terrain: [{ elevation: '3000 + 0.2*X + 0.1*Y' }],
      initial: [{ level: 3000.9, velocity: [-3, 4] }],
    });
    const { page } = await launchBrowser(context, project);
    await setLayer(page, 'Contours', false);
    await type(page, 'Hide water under', '0');
    const plain = await plainPicture(page);
    const map = await fittedMap(page, BOX);

    const pixelsInland = ({ at: [x, y] }) =>
      (0.2 * x + 0.1 * y - 0.9) / Math.hypot(0.2, 0.1) / map.metresPerPixel;
    const clear = onGround(map, plain.pixels).filter((pixel) => Math.abs(pixelsInland(pixel)) > 1);
    expect(clear.length).toBeGreaterThan(50_000);
    expect(clear.filter((pixel) => isWater(pixel) !== pixelsInland(pixel) < 0).length).toBe(0);

    // One arrow lies on the middle. Its white pixels lie along (-3, 4), and are widest towards the tip.
    const arrow = onGround(map, await layerPixels(page, 'Velocity arrows', plain))
      .filter(({ rgb }) => rgb[0] > 160)
      .map(({ at: [x, y] }) =>
        [(-3 * x + 4 * y) / 5, (4 * x + 3 * y) / 5].map((m) => m / map.metresPerPixel),
      )
      .filter(([along, across]) => Math.hypot(along, across) < 11);
    const width = (part) => Math.max(...part.map(([, across]) => Math.abs(across)));
    const tail = arrow.filter(([along]) => along < -3);
    expect(tail.length).toBeGreaterThan(5);
    expect(width(tail)).toBeLessThan(1.5);
    expect(width(arrow.filter(([along]) => along > 0))).toBeGreaterThan(3);

    // Sleep may take the graphics away, and all that follows is drawn with new ones.
    const lost = await page.getByRole('application').locator('canvas').elementHandle();
    await lost.evaluate((canvas) =>
      canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
    );
    await lost.waitForElementState('hidden');
    await plainPicture(page);

    // The flow is critical where the depth is 25/g. Colours are those of the values.
    await pickOption(page, 'Colour by', 'Froude number');
    const froude = await picture(page);
    for (const [x, y] of [
      [-7, -2.5],
      [-9, -9],
      [-2, 1],
    ]) {
      const number = 5 / Math.sqrt(9.81 * (0.9 - 0.2 * x - 0.1 * y));
      expect(apart(map.colourAt(froude, x, y), rampColour(DIVERGING, number / 2))).toBeLessThan(4);
    }
  },
);

it('draws contours of a degree 2 surface as curves, labelled with their true levels', async (context) => {
  const level = (x, y) => 3020.13 + 0.01 * (x * x + y * y);
  const project = writeSquare(FAR_NORTH, {
    terrain: [{ elevation: 3000.37 }],
    initial: [{ level: '3020.13 + 0.01*(X^2 + Y^2)' }],
    solver: { method: 'reference', degree: 2, limiters: false },
  });
  const { page } = await launchBrowser(context, runFirst(project));
  await awaitClock(page, '0.001 s');
  await press(page, 'Previous frame');
  await awaitClock(page, '0 s');
  const lettering = await watchLettering(page);
  await type(page, 'Contour interval', '0,25');
  const map = await fittedMap(page, BOX);
  const pixelsFrom = (contour, at) =>
    Math.abs(Math.sqrt((contour - level(0, 0)) / 0.01) - Math.hypot(...at)) / map.metresPerPixel;

  const labels = (await lettering()).filter(({ onMap }) => onMap);
  expect(new Set(labels.map(({ text }) => text)).size).toBeGreaterThan(3);
  for (const { text, left, top } of labels) {
    expect(Number(text) % 0.25).toBe(0);
    expect(pixelsFrom(Number(text), map.ground(left, top))).toBeLessThan(0.5);
  }

  await setLayer(page, 'Labels', false);
  const plain = await plainPicture(page);
  const pixelsFromContour = ({ at }) => pixelsFrom(Math.round(level(...at) / 0.25) * 0.25, at);
  const drawn = onGround(map, await layerPixels(page, 'Contours', plain));
  expect(Math.max(...drawn.map(pixelsFromContour))).toBeLessThan(1.2);
  const onContour = (pixels) => pixels.filter((pixel) => pixelsFromContour(pixel) < 0.4).length;
  expect(onContour(drawn)).toBeGreaterThan(1000);
  expect(onContour(drawn)).toBe(onContour(onGround(map, plain.pixels)));
});

it('maps envelopes, and two runs side by side and as a difference', async (context) => {
  const markup = '<img src=x onerror=alert(1)>';
  const project = writeSquare(FAR_NORTH, {
    terrain: [{ elevation: '100 - 0.25*X' }],
    initial: [{ level: 102 }],
    scenarios: [
      { name: markup, set: { 'initial[0].level': 102.5, 'mesh.rectangle.cells': [3, 5] } },
    ],
  });
  const { page } = await launchBrowser(context, runFirst(runFirst(project), 'batch'));
  await awaitClock(page, '0.001 s');
  await plainPicture(page);
  const map = await fittedMap(page, BOX);
  const expectColours = (cases, where = map) =>
    expect
      .poll(async () => {
        const drawn = await picture(page);
        return Math.max(...cases.map(([x, colour]) => apart(where.colourAt(drawn, x, 3), colour)));
      }, PATIENCE)
      .toBeLessThan(6);

  // Still water 0.25, 0.4, 1, 1.5, 3 and 4.25 m deep.
  await pickOption(page, 'Colour by', 'Hazard class');
  await expectColours([-7, -6.4, -4, -2, 4, 9].map((x, at) => [x, HAZARD_COLOURS[at]]));

  await pickOption(page, 'Colour by', 'Greatest depth');
  await pickOption(page, 'Compare with', markup);
  await page.getByRole('group', { name: 'Legend' }).getByText(markup).waitFor();
  await type(page, 'To', '1');
  await type(page, 'From', '-1');
  // The first run is dry west of -8, where the second is 0.25 m deep at -9.
  await expectColours([
    [5, rampColour(DIVERGING, 0.75)],
    [-9, rampColour(DIVERGING, 0.625)],
  ]);
  await page.mouse.move(...map.inPage(5, 3));
  expect(await figure(hoverCard(page), 'Difference')).toBe(0.5);
  await hoverCard(page).getByText(markup).waitFor();
  await inspect(page, 'difference');

  await press(page, 'Side by side');
  await type(page, 'To', '5');
  const left = await fittedMap(page, BOX);
  const { width } = await page.getByRole('application').first().boundingBox();
  const depths = [
    [0, 2],
    [width * left.metresPerPixel, 2.5],
  ];
  await expectColours(
    depths.map(([x, depth]) => [x, rampColour(RAMPS.Water, Math.sqrt(depth / 5))]),
    left,
  );
  expect(await page.locator('img[src=x]').count()).toBe(0);
});
