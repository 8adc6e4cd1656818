/** Reading the map as a user does. */
import { expect } from 'vitest';
import { freshet } from '../../support/cli';
import { awaitMap } from './workspace';

const MARGIN_PIXELS = 20;

export function runFirst(project, command = 'run') {
  const { status, stderr } = freshet(command, project);
  expect(status, stderr).toBe(0);
  return project;
}

/** Between the screen and the ground, while a mesh of this box is fitted to the map. */
export async function fittedMap(page, [west, south, east, north]) {
  await awaitMap(page);
  const box = await page.getByRole('application').first().boundingBox();
  const room = [box.width, box.height].map((pixels) => pixels - 2 * MARGIN_PIXELS);
  const metresPerPixel = Math.max((east - west) / room[0], (north - south) / room[1]);
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  const inMap = (atX, atY) => [
    box.width / 2 + (atX - x) / metresPerPixel,
    box.height / 2 - (atY - y) / metresPerPixel,
  ];
  return {
    metresPerPixel,
    inPage: (atX, atY) => inMap(atX, atY).map((pixels, axis) => pixels + [box.x, box.y][axis]),
    ground: (left, top) => [
      x + (left - box.width / 2) * metresPerPixel,
      y - (top - box.height / 2) * metresPerPixel,
    ],
    colourAt({ width, pixels }, atX, atY) {
      const [left, top] = inMap(atX, atY).map(Math.floor);
      return pixels[top * width + left].rgb;
    },
  };
}

export const hoverCard = (page) => page.getByRole('group', { name: 'Under the pointer' });

/** The number after a word in some text. */
export async function figure(locator, name) {
  const found = new RegExp(`${name}\\s*([-+]?[\\d,]*\\.?\\d+(e-?\\d+)?)`).exec(
    await locator.textContent(),
  );
  return Number(found?.[1].replaceAll(',', ''));
}

/** From now on, lists what canvases are lettered with, and where in CSS pixels. */
export async function watchLettering(page) {
  await page.evaluate(() => {
    const { fillText, reset } = CanvasRenderingContext2D.prototype;
    window.lettering = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      const { e: left, f: top } = this.getTransform();
      window.lettering.push({ text, left, top, onMap: this.canvas.matches('.marks') });
      fillText.call(this, text, ...place);
    };
    CanvasRenderingContext2D.prototype.reset = function () {
      window.lettering = window.lettering.filter(({ onMap }) => !onMap);
      reset.call(this);
    };
  });
  return () => page.evaluate(() => window.lettering);
}

export const apart = (one, other) => Math.hypot(...one.map((part, at) => part - other[at]));
