/** Draws SVG over palette indices with a font of our own, so it needs no display and no system font. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Scale } from './colours';

export const FONT = 'DejaVu Sans';
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];

async function load() {
  const read = (path: string) => readFile(createRequire(import.meta.url).resolve(path));
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(await read('@resvg/resvg-wasm/index_bg.wasm'));
  const fonts = FONT_FILES.map((name) => read(`dejavu-fonts-ttf/ttf/${name}`));
  return { Resvg, fontBuffers: await Promise.all(fonts) };
}

let loaded: ReturnType<typeof load> | undefined;

export async function drawOver(pixels: Uint8Array, svg: string, scale: Scale): Promise<void> {
  const { Resvg, fontBuffers } = await (loaded ??= load());
  const drawing = new Resvg(svg, { font: { fontBuffers, defaultFontFamily: FONT } });
  const image = drawing.render();
  const rgba = image.pixels;
  image.free();
  drawing.free();
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const through = 1 - rgba[4 * pixel + 3] / 255;
    if (through === 1) continue;
    const under = scale.palette[pixels[pixel]];
    // Its colours are already multiplied by their alpha.
    const mixed = (part: number) => Math.round(rgba[4 * pixel + part] + through * under[part]);
    pixels[pixel] = scale.nearest(mixed(0), mixed(1), mixed(2));
  }
}
