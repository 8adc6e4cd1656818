import { Option, type Command } from 'commander';
import type { DecimalMark } from '../formats/delimited';
import { inspectFile } from '../formats/inspect';
import { rounded } from '../rounded';

/** Keys under which the user's own names stand, which are shown as they are. */
const NAMED = /^(areas|layers|series)$/;

const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isBlank = (value: unknown) =>
  value === '' ||
  value === null ||
  value === undefined ||
  (typeof value === 'object' && Object.keys(value).length === 0);

function inline(value: unknown): string {
  if (typeof value === 'number') return String(rounded(value, 10));
  if (Array.isArray(value)) {
    return value
      .map((item) => (Array.isArray(item) ? `(${inline(item)})` : inline(item)))
      .join(', ');
  }
  if (!isRecord(value)) return String(value).replace(/\p{Cc}/gu, '?');
  const entries = Object.entries(value).filter(([, item]) => !isBlank(item));
  return entries.map(([key, item]) => `${inline(key)}: ${inline(item)}`).join('; ');
}

function outline(record: object, indent = '', named = false): string[] {
  return Object.entries(record).flatMap(([key, value]: [string, unknown]) => {
    if (isBlank(value)) return [];
    const label = indent + (named ? inline(key) : key.replaceAll('_', ' '));
    if (isRecord(value) && (named || NAMED.test(key) || key === 'cli')) {
      return [label, ...outline(value, `${indent}  `, !named && key !== 'cli')];
    }
    if (Array.isArray(value) && (isRecord(value[0]) || key === 'not_imported')) {
      return [label, ...value.map((item) => `${indent}  ${inline(item)}`)];
    }
    return [`${label.padEnd(24)} ${inline(value)}`];
  });
}

async function inspect(
  file: string,
  options: { json?: boolean; decimal?: DecimalMark },
): Promise<void> {
  const report = await inspectFile(file, { decimal: options.decimal });
  // A series file's first series stands at the top as well, for scripts.
  const { kind, format, series, not_imported } = report;
  const shown = kind === 'series' ? { kind, format, series, not_imported } : report;
  process.stdout.write(
    `${options.json ? JSON.stringify(report, null, 2) : outline(shown).join('\n')}\n`,
  );
}

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description('show what a mesh, raster, vector or series file holds')
    .argument('<file>')
    .option('--json', 'print JSON')
    .addOption(
      new Option('--decimal <mark>', "a table's decimal mark, if in doubt").choices(['.', ',']),
    )
    .action(inspect);
}
