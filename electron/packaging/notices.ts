/** The licences of all that Freshet ships: what the page bundles, and what the solver depends on. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

const readJson = (...parts: string[]) => JSON.parse(readFileSync(join(...parts), 'utf8'));

function solverPackages(): string[] {
  const packages: Record<string, { dev?: boolean }> = readJson('package-lock.json').packages;
  return Object.keys(packages)
    .filter((path) => path !== '' && !packages[path].dev && existsSync(path))
    .map((path) => resolve(path));
}

function noticeOf(folder: string): string {
  const { name, version, license, repository, homepage } = readJson(folder, 'package.json');
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} has no licence to ship it under.`);
  const source = repository?.url ?? repository ?? homepage ?? `the npm package ${name}`;
  const head = `${name} ${version}\nLicence: ${license ?? 'below'}\nSource: ${source}`;
  return [head, ...texts].join('\n\n');
}

export const notices = (): Plugin => ({
  name: 'third-party-notices',
  generateBundle() {
    const bundled = [...this.getModuleIds()].flatMap(
      (id) => PACKAGE_FOLDER.exec(id.replace(/^\0/, ''))?.[0] ?? [],
    );
    const entries = new Set([...new Set([...bundled, ...solverPackages()])].map(noticeOf));
    const preface =
      'Freshet includes the packages below. The desktop app also includes Electron and Chromium,\n' +
      'whose notices are LICENSE.electron.txt and LICENSES.chromium.html in its folder.';
    const source = `${[preface, ...[...entries].sort()].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
    this.emitFile({ type: 'asset', fileName: 'third-party-notices.txt', source });
  },
});
