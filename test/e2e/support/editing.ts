/** What a user does to edit a project, and what must hold of every state of the window. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'vitest';
import { awaitMap, PATIENCE, press } from './workspace';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const pickInTree = (page, name) =>
  page.getByRole('treeitem').getByText(name, { exact: true }).click();

export const field = (page, name) => page.getByRole('textbox', { name, exact: true });

export async function type(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

export async function pickOption(page, name, option) {
  await page.getByRole('combobox', { name, exact: true }).last().press('Enter');
  await page.getByRole('option', { name: option, exact: true }).click();
  await page.getByRole('listbox').waitFor({ state: 'hidden' });
}

export const problems = (page) => page.getByRole('region', { name: 'Problems' });

export function awaitCheck(page, text = /^Ready to run/) {
  return expect
    .poll(() => problems(page).getByRole('status').textContent(), PATIENCE)
    .toMatch(text);
}

export const importDialog = (page) => page.getByRole('dialog', { name: 'Import', exact: true });

/** Answers the preview of a file. */
export async function acceptImport(page, role?) {
  if (role) await pickOption(page, 'Use it as', role);
  await importDialog(page).getByRole('button', { name: 'Import', exact: true }).click();
  await importDialog(page).waitFor({ state: 'hidden' });
}

/** Drags files of the disk onto the window, and lets go on just reaching another part of it. */
export async function dropFiles(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const drag = (type, y) => session.send('Input.dispatchDragEvent', { type, x: 600, y, data });
  await drag('dragEnter', 20);
  await drag('dragOver', 20);
  await page.getByText(/^Drop it to/).waitFor();
  await drag('drop', 300);
  await session.detach();
}

export async function add(page, section, way) {
  await pickInTree(page, section);
  await press(page, way);
}

/** Finds the screen's pixel for a share of the outline's box, east and north of its corner. */
export async function onOutline(page) {
  await awaitMap(page);
  const { x, y, width, height } = await page
    .locator('.drawing .outline path')
    .evaluate((path) => path.getBoundingClientRect().toJSON());
  return (east, north) => [x + east * width, y + (1 - north) * height];
}

/** Controls and text that their box, or the window, cuts off with no way to scroll to them. */
function findClipped() {
  const parts = document.querySelectorAll(
    'button, input, h1, h2, label, .floating, .v-card, figure',
  );
  return [...parts].flatMap((part) => {
    if (!part.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true })) return [];
    const own = part.getBoundingClientRect();
    const name = part.ariaLabel || part.textContent.slice(0, 40);
    const cutText = part.matches('label, button') && part.scrollWidth > part.clientWidth + 1;
    let scrolls = false;
    for (let box = part.parentElement; box; box = box.parentElement) {
      const { overflowX, overflowY, position } = getComputedStyle(box);
      scrolls ||= overflowY === 'auto' || overflowY === 'scroll';
      if (overflowX === 'visible' && position !== 'fixed') continue;
      const { left, right, top, bottom } = box.getBoundingClientRect();
      const beside = own.left < left - 2 || own.right > right + 2;
      if (beside || (!scrolls && (own.top < top - 2 || own.bottom > bottom + 2))) return name;
      if (position === 'fixed') break;
    }
    return cutText ? name : [];
  });
}

/** Whether something is fading or sliding, or is about to. */
const isMoving = () =>
  document.querySelector('[class*=-enter-active], [class*=-leave-active]') !== null ||
  document
    .getAnimations()
    .some((a) => a.playState === 'running' && a.effect.getTiming().iterations === 1);

/** What fades while it is inspected has too little contrast. A note stays while it is pointed at. */
function holdStill(held) {
  window.stillness ??= document.head.appendChild(document.createElement('style'));
  window.stillness.textContent = held ? '.v-btn, .v-btn * { transition: none !important }' : '';
  for (const note of document.querySelectorAll('.v-snackbar__wrapper'))
    note.dispatchEvent(new PointerEvent(held ? 'pointerenter' : 'pointerleave'));
}

/** No serious fault of accessibility, and nothing clipped. FRESHET_SHOTS names a folder for pictures. */
export async function inspect(page, state) {
  await page.evaluate(holdStill, true);
  await expect.poll(() => page.evaluate(isMoving), PATIENCE).toBe(false);
  const { FRESHET_SHOTS } = process.env;
  if (FRESHET_SHOTS) await page.screenshot({ path: join(FRESHET_SHOTS, `${state}.png`) });
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  expect.soft(serious, `Accessibility of "${state}"`).toEqual([]);
  expect.soft(await page.evaluate(findClipped), `Clipped in "${state}"`).toEqual([]);
  await page.evaluate(holdStill, false);
}
