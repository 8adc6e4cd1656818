import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { ID_PREFIX, placeOf, renderPage } from '../../../renderer/help/markdown';
import { PAGES, readPage, ROOT, tokensOf } from '../../support/docs';

const hrefsOf = (page, type) => tokensOf(page, type).map(({ href }) => href);
const from = (page, path) => (path ? posix.join(posix.dirname(page), path) : page);
const isLocal = (href) => !/^https?:/.test(href);

function resolves(page, href) {
  const [path, heading] = href.split('#');
  const target = from(page, path);
  if (!existsSync(join(ROOT, target))) return false;
  return !heading || renderPage(readPage(target), {}).includes(` id="${ID_PREFIX}${heading}"`);
}

it.for(PAGES)('finds every link, picture and source file that %s names', (page) => {
  const links = hrefsOf(page, 'link').filter(isLocal);
  const images = hrefsOf(page, 'image');
  expect([...links, ...images].filter((href) => !resolves(page, href))).toEqual([]);

  const paths = tokensOf(page, 'codespan').flatMap(
    ({ text }) =>
      text.match(/(?<![\w/])(solver|renderer|electron|resources|test)\/[\w./-]+/g) ?? [],
  );
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);

  if (page === 'README.md') return;
  expect(
    links.filter((href) => !placeOf(href, '')),
    'Links that the app lacks',
  ).toEqual([]);
  expect(images.filter((href) => !/^images\/[\w.-]+\.(png|svg|webp)$/.test(href))).toEqual([]);
});

it.for(['README.md', 'docs/index.md'])('lists every page in %s', (page) => {
  const listed = [page, ...hrefsOf(page, 'link').map((href) => from(page, href))];
  expect(PAGES.filter((other) => other !== 'README.md' && !listed.includes(other))).toEqual([]);
});

it('keeps no picture that no page shows', () => {
  const shown = PAGES.flatMap((page) => hrefsOf(page, 'image').map((href) => from(page, href)));
  const kept = readdirSync(join(ROOT, 'docs/images')).map((name) => `docs/images/${name}`);
  expect(kept.filter((image) => !shown.includes(image))).toEqual([]);
});

it('renders nothing that runs, or that leads out of the app', () => {
  const markdown =
    '<script>go()</script>\n\n[a](https://example.org/a) [b](javascript:go()) ' +
    '![c](https://example.org/c.png) <img src=d> [e](results.md#envelopes) ![f](images/f.png)';
  const html = renderPage(markdown, { 'images/f.png': 'assets/f.png' });
  expect(html.match(/<\w[^>]*>/g)).toEqual([
    '<p>',
    '<a href="#" data-link="results.md#envelopes">',
    '<img src="assets/f.png" alt="f">',
  ]);
  expect(html).toContain('a (https://example.org/a)');
});
