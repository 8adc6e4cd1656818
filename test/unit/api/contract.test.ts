import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bin, exports } from '../../../package.json';
import * as api from '../../../solver/api';
import { projectJsonSchema } from '../../../solver/api/json-schema';
import { createProgram } from '../../../solver/cli/program';
import { EXIT } from '../../../solver/cli/terminal';
import { exportOptionsSchema } from '../../../solver/results/export/options';
import { VARIABLE_NAMES } from '../../../solver/results/export/variables';
import { createService } from '../../../solver/service/service';
import { writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

/** The place of every key of a JSON Schema, with the words that it may hold. */
function keysOf(schema, place) {
  const forms = [...(schema.anyOf ?? []), ...(schema.oneOf ?? []), ...(schema.allOf ?? [])];
  return [
    ...(schema.enum ?? [schema.const ?? []].flat()).map((word) => `${place} = ${word}`),
    ...forms.flatMap((form) => keysOf(form, place)),
    ...[schema.items ?? []].flat().flatMap((item) => keysOf(item, `${place}[]`)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, part]) => [
      `${place}.${key}`,
      ...keysOf(part, `${place}.${key}`),
    ]),
  ];
}

async function publicNames() {
  const sources = [{ name: 'S', area: { circle: [2, 1], radius: 1 }, discharge: 0.1 }];
  const project = writeProject(scratchFolder(), { sources, gauges: [{ name: 'G', at: [1, 1] }] });
  const run = await api.runProject(project, { threads: 1 });
  const header = (name) => readFileSync(join(run.folder, name), 'utf8').split('\n')[0];
  const keys = (owner, value) => Object.keys(value).map((key) => `${owner} ${key}`);
  return [
    ...keys('bin', bin),
    ...keys('package', exports),
    ...Object.entries(EXIT).map(([name, code]) => `exit ${name} = ${code}`),
    ...createProgram().commands.flatMap((command) => [
      `command ${command.name()} ${command.usage()}`,
      ...command.options.map(
        ({ flags }) => `flag ${command.name()} ${flags.replace(/<.*>/, 'VALUE')}`,
      ),
    ]),
    ...keys('api', api),
    ...keys('api Run', run),
    ...keys('api Nodes', run.nodes()),
    ...keys('api Frame', await run.frame(0)),
    ...keys('api GaugeSeries', (await run.gauges())[0]),
    ...keys('api FlowSeries', (await run.flows())[0]),
    ...keysOf(exportOptionsSchema.toJSONSchema(), 'export'),
    ...VARIABLE_NAMES.map((name) => `export.variable = ${name}`),
    ...['gauges.csv', 'flows.csv', 'diagnostics.csv'].map(
      (name) => `columns ${name} ${header(name)}`,
    ),
    ...keys('summary', run.summary),
    ...keys('summary volume', run.summary.volume),
    ...keys('route', createService({})),
    ...keysOf(projectJsonSchema(), 'project'),
  ];
}

it('keeps every name in contract.txt, and has no public name that is not there', async () => {
  const names = [...new Set(await publicNames())].sort();
  const pinned = readFileSync(join(import.meta.dirname, 'contract.txt'), 'utf8').match(/.+/g) ?? [];
  // Not a snapshot, so that vitest's -u adds names and never drops one.
  expect(pinned.filter((name) => !names.includes(name))).toEqual([]);
  await expect(`${names.join('\n')}\n`).toMatchFileSnapshot('contract.txt');
});
