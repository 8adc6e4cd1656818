import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { marked } from 'marked';
import { scratchFolder } from './scratch';

export const ROOT = resolve(import.meta.dirname, '../..');

/** The README and the manual, by their paths in the checkout. */
export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

export function tokensOf(page, type) {
  const found = [];
  marked.walkTokens(marked.lexer(readPage(page)), (token) => {
    if (token.type === type) found.push(token);
  });
  return found;
}

export const blocksOf = (page, language) =>
  tokensOf(page, 'code')
    .filter(({ lang }) => lang === language)
    .map(({ text }) => text);

/** A folder with the sample terrain where the first study puts it. */
export function readerFolder() {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'resources/tutorial'), join(folder, 'inputs'), { recursive: true });
  return folder;
}
