/** Turns a page of the manual into HTML that can neither run code nor lead out of the app. */
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';

/** Keeps the ids of headings apart from those of the workspace. */
export const ID_PREFIX = 'manual-';

const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The page and heading of a link such as `results.md#envelopes`, or null if it leaves the manual. */
export function placeOf(link: string, from: string): { page: string; heading?: string } | null {
  const found = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(link);
  return found && { page: found[1] ?? from, heading: found[2] };
}

/** `images` has the address of each picture, by its path from the page. */
export function renderPage(markdown: string, images: Record<string, string>): string {
  return new Marked(gfmHeadingId({ prefix: ID_PREFIX }), {
    renderer: {
      html: ({ text }) => escape(text),
      image: ({ href, text }) =>
        images[href] ? `<img src="${escape(images[href])}" alt="${escape(text)}">` : escape(text),
      link({ href, text, tokens }) {
        const words = this.parser.parseInline(tokens);
        if (placeOf(href, '')) return `<a href="#" data-link="${escape(href)}">${words}</a>`;
        return /^https?:/.test(href) && href !== text ? `${words} (${escape(href)})` : words;
      },
    },
  }).parse(markdown, { async: false });
}
