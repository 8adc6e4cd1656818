import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { escapeMarkup } from '../../formats/write/markup';
import { toSvg } from '../../plots/svg';
import type { CaseResult } from '../run';
import { rowsOf, summarise } from './text';

const STYLE = `
  body { font: 15px/1.4 sans-serif; max-width: 75rem; margin: 2rem auto; padding: 0 1rem; }
  table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { border-bottom: 1px solid #ddd; padding: 0.2rem 1.5rem 0.2rem 0; text-align: left; }
  figure { margin: 1.5rem 0; }
  img { max-width: 100%; }
  .miss { color: #b00020; font-weight: bold; }`;

function section({ name, title, checks, figures = [] }: CaseResult): string {
  const [heading, ...rows] = rowsOf(checks);
  const cells = (tag: string, row: string[]) =>
    row.map((text) => `<${tag}>${escapeMarkup(text)}</${tag}>`).join('');
  return [
    `<h2>${escapeMarkup(`${name}: ${title}`)}</h2>`,
    `<table><tr>${cells('th', heading)}</tr>`,
    ...rows.map(
      (row, i) => `<tr${checks[i].passed ? '' : ' class="miss"'}>${cells('td', row)}</tr>`,
    ),
    '</table>',
    ...figures.map(
      (figure) =>
        `<figure><img src="${escapeMarkup(figure.name)}.svg" alt="${escapeMarkup(title)}">` +
        `<figcaption>${escapeMarkup(figure.caption)}</figcaption></figure>`,
    ),
  ].join('\n');
}

/**
 * Writes a page and an SVG file for each figure.
 *
 * @returns the path of the page
 */
export async function writeReport(
  folder: string,
  results: CaseResult[],
  full: boolean,
): Promise<string> {
  await mkdir(folder, { recursive: true });
  for (const { name, panels, columns } of results.flatMap(({ figures = [] }) => figures)) {
    await writeFile(join(folder, `${name}.svg`), toSvg(panels, columns));
  }
  const scope = full ? 'Every row and mesh was run.' : 'The finest meshes run only with --full.';
  const page = [
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Freshet verification</title>',
    `<style>${STYLE}</style><h1>Freshet verification</h1>`,
    `<p>${summarise(results)} ${scope}</p>`,
    ...results.map(section),
    '</html>\n',
  ];
  const path = join(folder, 'verification.html');
  await writeFile(path, page.join('\n'));
  return path;
}
