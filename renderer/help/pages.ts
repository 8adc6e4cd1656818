/** The pages and pictures of `docs`, as the build found them. */
import { renderPage } from './markdown';

const byPathInDocs = (files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(files).map(([path, file]) => [path.replace('../../docs/', ''), file]),
  );

const PAGES = byPathInDocs(
  import.meta.glob<string>('../../docs/*.md', { eager: true, query: '?raw', import: 'default' }),
);
const IMAGES = byPathInDocs(
  import.meta.glob<string>('../../docs/images/*', { eager: true, import: 'default' }),
);

export const htmlOf = (page: string) => renderPage(PAGES[`${page}.md`], IMAGES);

/** The index's headings, each with the pages that its table lists. */
export const CONTENTS = PAGES['index.md']
  .split(/^## /m)
  .slice(1)
  .map((part) => ({
    title: part.slice(0, part.indexOf('\n')),
    pages: [...part.matchAll(/^\| \[(.+?)\]\(([\w-]+)\.md\)/gm)].map(([, title, page]) => ({
      title,
      page,
    })),
  }));
