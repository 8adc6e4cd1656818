import { PNG } from 'pngjs';
import { expect } from 'vitest';

export const PATIENCE = { timeout: 90_000 };

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export async function setLayer(page, name, on) {
  await page.getByRole('tab', { name: 'Display' }).click();
  await page.getByRole('checkbox', { name }).setChecked(on);
}

export function awaitStatus(page, text) {
  const status = page.getByRole('region', { name: 'Run', exact: true }).getByRole('status');
  return expect.poll(() => status.textContent(), PATIENCE).toBe(text);
}

export function awaitClock(page, text) {
  return expect.poll(() => page.getByRole('timer').textContent(), PATIENCE).toBe(text);
}

export const awaitSaved = (page) =>
  page.getByText('Not saved', { exact: true }).waitFor({ state: 'hidden' });

/** Until the map has its mesh, its size and its graphics, and has drawn them. */
export async function awaitMap(page) {
  await page.locator('main:not(:has(.building, [aria-busy=true]))').waitFor();
  // deck.gl takes new layers in one animation frame, and may draw them in the next.
  for (let frame = 0; frame < 2; frame++)
    await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** The pixels of the map or the profile, without the legend and the rest that lies over it. */
export async function picture(page) {
  await awaitMap(page);
  const clip = await page.getByRole('main').boundingBox();
  const style = '.floating, .drawing, .gauge { visibility: hidden }';
  const { width, height, data } = PNG.sync.read(await page.screenshot({ clip, style }));
  const pixels = Array.from({ length: width * height }, (_, at) => ({
    left: (at % width) + 0.5,
    top: Math.floor(at / width) + 0.5,
    rgb: [data[4 * at], data[4 * at + 1], data[4 * at + 2]],
  }));
  return { width, height, pixels };
}

export const isWater = ({ rgb: [red, , blue] }) => blue > red + 35;

/** The pixels of `after` that differ plainly from `before`. */
export function changed(before, after) {
  return after.pixels.filter(({ rgb }, at) =>
    rgb.some((part, channel) => Math.abs(part - before.pixels[at].rgb[channel]) > 24),
  );
}

/** The pixels that a layer adds to `plain`, a picture without it. */
export async function layerPixels(page, name, plain) {
  await setLayer(page, name, true);
  const added = changed(plain, await picture(page));
  await setLayer(page, name, false);
  return added;
}

export async function plainPicture(page) {
  await setLayer(page, 'Contours', false);
  await setLayer(page, 'Velocity arrows', false);
  return picture(page);
}
