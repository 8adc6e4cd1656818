/** Writes the made-up valley of the manual's first study: `npx tsx test/support/tutorial-terrain.ts`. */
import { writeFileSync } from 'node:fs';

const [COLUMNS, ROWS, CELL] = [160, 80, 5];

function ground(x, y) {
  const brook = 200 + 55 * Math.sin(x / 95);
  const across = (y - 200 - 22 * Math.sin(x / 130 + 0.6)) / 200;
  const hills = 11 * across ** 4 * (1 + 0.25 * Math.sin(x / 48 + y / 90));
  const knoll = 2.5 * Math.exp(-(((x - 170) / 45) ** 2) - ((y - 165) / 26) ** 2);
  const channel = 1.5 * Math.exp(-(((y - brook) / 22) ** 2));
  return 50 - 0.004 * x + hills + knoll - channel;
}

const rows = Array.from({ length: ROWS }, (_, row) =>
  Array.from({ length: COLUMNS }, (_, column) =>
    ground((column + 0.5) * CELL, (ROWS - row - 0.5) * CELL).toFixed(2),
  ).join(' '),
);
const header = `ncols ${COLUMNS}\nnrows ${ROWS}\nxllcorner 0\nyllcorner 0\ncellsize ${CELL}`;
writeFileSync(
  new URL('../../resources/tutorial/mill-brook.asc', import.meta.url),
  `${header}\n${rows.join('\n')}\n`,
);
