import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { load } from 'js-yaml';
import { expect, it } from 'vitest';
import config from '../../electron-builder.config.js';
import { dependencies, devDependencies, scripts } from '../../package.json';

const ROOT = join(import.meta.dirname, '../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

it("configures the installers by electron-builder's own schema, with files that exist", () => {
  const schema = JSON.parse(read('node_modules/app-builder-lib/scheme.json'));
  const accepts = new Ajv({ inlineRefs: false, validateSchema: false }).compile(schema);
  const plain = JSON.parse(JSON.stringify(config));
  expect(accepts(plain), JSON.stringify(accepts.errors)).toBe(true);
  expect(accepts({ ...plain, nsis: { oneClik: false } })).toBe(false);
  const libraries = config.files.filter((path) => /^node_modules[^*]*$/.test(path));
  for (const path of [config.icon, config.mac.entitlements, ...libraries]) {
    expect(existsSync(join(ROOT, path)), path).toBe(true);
  }
  expect(Object.keys(dependencies)).not.toContain('electron');
});

it('makes an installer of no Electron but the official one', () => {
  const pack = (name, changes) => () =>
    config.beforePack({ packager: { config: changes }, targets: [{ name }] });
  for (const target of ['nsis', 'dmg', 'appImage', 'deb']) {
    expect(pack(target, { electronDist: 'other' })).toThrow('official');
    expect(pack(target, { electronVersion: '25.1.1' })).toThrow('official');
    expect(pack(target, { electronVersion: devDependencies.electron })).not.toThrow();
  }
  expect(pack('dir', { electronDist: 'other' })).not.toThrow();
});

it('releases on three systems with scripts that exist, and documents each secret', () => {
  const text = read('.github/workflows/release.yml');
  expect(load(text).jobs.build.strategy.matrix.os.join()).toMatch(/ubuntu.*windows.*macos/);
  for (const name of text.match(/(?<=npm run )\S+/g)) expect(scripts).toHaveProperty([name]);
  for (const name of text.match(/(?<=secrets\.)\w+/g))
    expect(read('docs/install.md')).toContain(`\`${name}\``);
});
