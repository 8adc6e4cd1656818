/** HTML in which any text stays text: only what `html` has made, or `trusted` marks, is markup. */
import { escapeMarkup } from '../../../formats/write/markup';

export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | undefined | false | Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === undefined || content === false ? '' : escapeMarkup(String(content));
}

export const trusted = (markup: string) => new Html(markup);

export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, i) => part + render(contents[i])).join(''));
}

const cells = (row: Content[]) => row.map((cell) => html`<td>${cell}</td>`);

export function table(kind: string, headings: string[], rows: Content[][]): Html {
  const head = headings.map((heading) => html`<th scope="col">${heading}</th>`);
  const body = rows.map(
    (row) =>
      html`<tr>
        ${cells(row)}
      </tr>`,
  );
  return html`<table class="${kind}">
    <thead>
      <tr>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

/** Leaves out the facts that have no value. */
export function facts(values: Record<string, Content>): Html {
  const rows = Object.entries(values).map(
    ([name, value]) =>
      value !== undefined &&
      html`<tr>
        <th scope="row">${name}</th>
        <td>${value}</td>
      </tr>`,
  );
  return html`<table class="facts">
    ${rows}
  </table>`;
}

/** To a few significant digits, but never rounding the whole part. */
export function figure(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–';
  if (value === 0) return '0';
  if (Math.abs(value) < 1e-4) return value.toExponential(1);
  const maximumFractionDigits = Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  return value.toLocaleString('en-US', { maximumFractionDigits });
}

export const STYLE = `
@page { margin: 16mm 15mm; }
html { font: 10.5pt/1.45 system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.9rem; line-height: 1.2; margin: 0.2rem 0 0.6rem; }
h2 { font-size: 1.25rem; margin: 2rem 0 0.6rem; padding-bottom: 0.2rem; border-bottom: 1.5px solid #1763c4; }
h2, h2 + p { break-after: avoid; }
p { margin: 0.4rem 0; }
.muted, figcaption { color: #555; }
.caution { margin: 0.8rem 0; padding: 0.6rem 0.9rem; border: 2px solid #9a5b00; background: #fff6e5; font-weight: 600; }
table { width: 100%; margin: 0.6rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.22rem 0 0.22rem 0.9rem; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
tr > :first-child { padding-left: 0; }
.facts th { width: 30%; font-weight: 400; color: #555; }
.numbers tr > :not(:first-child) { text-align: right; overflow-wrap: normal; }
.files td:not(:first-child) { white-space: nowrap; }
tr, figure, li { break-inside: avoid; }
figure { margin: 1rem 0; }
svg { display: block; width: 100%; height: auto; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1rem; }
.pair figure { margin: 0.3rem 0; }
code { font: 8pt/1.4 ui-monospace, Consolas, 'DejaVu Sans Mono', monospace; }
@media print { body { max-width: none; margin: 0; padding: 0; } }
`;
