import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { Access } from '../../../solver/service/access';
import { printProject } from '../../../solver/service/editing/project-text';
import { examplesFolder } from '../../../solver/service/install';
import { Runs } from '../../../solver/service/runs';
import { createService } from '../../../solver/service/service';
import { smallProject, writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const GRID = 'ncols 2\nnrows 2\nxllcorner -2\nyllcorner -3\ncellsize 4\n7 7\n7 7\n';
const onTerrain = (file) => smallProject({ terrain: [{ elevation: { file } }] });

function setUp() {
  const outside = scratchFolder();
  vi.stubEnv('XDG_DATA_HOME', join(outside, 'home'));
  const served = join(outside, 'served');
  mkdirSync(served);
  const access = new Access([served], examplesFolder());
  const service = createService({ access, runs: new Runs(null), firstProject: null });
  return { outside, served, access, service, pond: writeProject(served) };
}

it('changes only the lines of what was edited', () => {
  const lines = [
    '{',
    '    "time": {"end": 1e2},',
    '    "gauges": [',
    '        {"name": "A", "at": [1.0, 1.0]},',
    '        {"name": "B", "at": [2.0, 1.0]},',
    '        {"name": "C", "at": [3.0, 1.0]}',
    '    ],',
    '    "version": 1',
    '}',
    '',
  ];
  const json = JSON.parse(lines.join(''));
  json.gauges = [json.gauges[1], { ...json.gauges[2], name: 'D' }];
  expect(printProject(json, lines.join('\r\n')).split('\r\n')).toEqual(
    lines.toSpliced(3, 3, lines[4], '        { "name": "D", "at": [3.0, 1.0] }'),
  );
});

it('prints any project over any other as itself', () => {
  const object = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }));
  fc.assert(
    fc.property(object, object, (first, second) => {
      const json = JSON.parse(JSON.stringify({ ...first, ...second }));
      expect(JSON.parse(printProject(json, JSON.stringify(first, null, 1)))).toEqual(json);
    }),
  );
});

it('opens an unfinished project, but not one that the forms cannot hold', async () => {
  const { service, pond } = setUp();
  writeFileSync(pond, JSON.stringify({ version: 1, time: { end: -1 }, friction: [{}] }));
  expect((await service.readDocument(pond)).json.time).toEqual({ end: -1 });
  for (const odd of [{ gauge: [] }, { gauges: 3 }, { terrain: [{ elevation: { fil: 'a' } }] }]) {
    writeFileSync(pond, JSON.stringify(smallProject(odd)));
    await expect(service.readDocument(pond)).rejects.toThrow('pond.freshet');
  }
});

it('shows the ground of a draft whose other parts are at fault', async () => {
  const { service, pond } = setUp();
  const faulty = smallProject({
    terrain: [{ elevation: 'x' }],
    gauges: [{ name: 'A', at: [9, 1] }],
  });
  const { problems, view, quality, sides } = await service.checkDraft(pond, faulty);
  expect(problems).toMatchObject([{ place: 'gauges[0].at', position: [9, 1] }]);
  expect(view.scene.bedRange[1]).toBeCloseTo(4, 4);
  expect(quality.angles[0]).toBeCloseTo(45, 4);
  expect(sides.east.flat().map(([x]) => x)).toEqual([4, 4, 4, 4]);
});

it('sends only the arrays that the page does not hold', async () => {
  const { service, pond } = setUp();
  const { keys } = await service.checkDraft(pond, smallProject());
  async function sent(edits) {
    const { scene, initial } = (await service.checkDraft(pond, smallProject(edits), keys)).view;
    return [scene.bed.length, initial.depth.length];
  }
  expect(await sent({ gauges: [{ name: 'A', at: [1, 1] }] })).toEqual([0, 0]);
  expect(await sent({ initial: [{ level: 2 }] })).toEqual([0, 48]);
  expect(await sent({ terrain: [{ elevation: 5 }], initial: [{ depth: 1 }] })).toEqual([48, 48]);
});

it('places the relief of each raster in metres, and leaves out what is none', async () => {
  const { service, served, pond } = setUp();
  writeFileSync(join(served, 'dem.asc'), GRID.replace('7 7\n', '7 -9999\n'));
  const files = [{ file: 'gone.asc' }, { file: 'dem.asc', unit: 'ft' }];
  const [{ box, shade }, ...others] = await service.readReliefs(pond, files, null);
  expect(others).toEqual([]);
  expect(box).toEqual([-2, -3, 6, 5].map((feet) => expect.closeTo(0.3048 * feet, 9)));
  expect([...shade.values].map(Boolean)).toEqual([true, false, true, true]);
});

it("saves nothing over another program's version, and keeps changes until they are saved", async () => {
  const { service, served, pond } = setUp();
  const { json, text, stamp } = await service.readDocument(pond);
  const mine = { ...json, name: 'Mine' };
  await service.keepRecovery(pond, mine);
  writeProject(served, { name: 'Theirs' });
  expect(await service.saveDocument(pond, mine, text, stamp)).toBeNull();
  const theirs = await service.readDocument(pond);
  expect([theirs.json.name, theirs.recovered.json.name]).toEqual(['Theirs', 'Mine']);
  expect(await service.saveDocument(pond, { ...mine, name: 'Both' }, text, theirs.stamp)).toBe(
    await service.readStamp(pond),
  );
  expect((await service.readDocument(pond)).recovered).toBeNull();
  expect(readdirSync(served)).toEqual(['pond.freshet']);
});

it('keeps the paths of a copy leading to the same files', async () => {
  const { service, served, pond } = setUp();
  writeFileSync(join(served, 'dem.asc'), GRID);
  await service.makeFolder(join(served, 'copy'));
  const copy = join(served, 'copy/pond.freshet');
  await service.copyDocument(pond, onTerrain('dem.asc'), '', copy);
  expect(JSON.parse(readFileSync(copy, 'utf8')).terrain[0].elevation.file).toBe('../dem.asc');
  expect((await service.openProject(copy)).scene.bedRange[0]).toBeCloseTo(7, 9);
});

it('lets an edit name a file outside the folders only once the user has chosen it', async () => {
  const { service, access, outside, pond } = setUp();
  writeFileSync(join(outside, 'dem.asc'), GRID);
  access.trust(pond);
  const json = onTerrain('../dem.asc');
  for (const call of [
    () => service.checkDraft(pond, json),
    () => service.saveDocument(pond, json, '', null),
    () => service.keepRecovery(pond, json),
    () => service.previewImport(pond, { named: { file: '../dem.asc' } }),
  ])
    await expect(call()).rejects.toThrow('outside the folders');
  access.trust(join(outside, 'dem.asc'));
  expect((await service.checkDraft(pond, json)).problems).toEqual([]);
});

it('writes only projects, and only in its folders', async () => {
  const { service, outside, served } = setUp();
  const save = (path) => service.saveDocument(path, smallProject(), '', null);
  await expect(save(join(outside, 'a.freshet'))).rejects.toThrow('outside the folders');
  await expect(save(join(served, 'notes.txt'))).rejects.toThrow('not the name of a project');
  await expect(save(join(examplesFolder(), 'a.freshet'))).rejects.toThrow('cannot be changed');
  await expect(service.makeFolder(join(outside, 'a'))).rejects.toThrow('outside the folders');
});

it('uploads beside the project, over no file and through no link', async () => {
  const { service, outside, served, pond } = setUp();
  const [first] = await service.beginUpload(pond, ['a.shp']);
  await service.appendUpload(first, btoa('one'));
  expect(await service.beginUpload(pond, ['a.dbf', 'a.shp'])).toEqual(
    ['a.dbf', 'a.shp'].map((name) => join(served, 'inputs-2', name)),
  );
  expect(readFileSync(first, 'utf8')).toBe('one');
  await expect(service.beginUpload(pond, ['../a'])).rejects.toThrow('cannot have this name');
  await expect(service.appendUpload(pond, btoa('x'))).rejects.toThrow('not being uploaded');
  await service.discardUpload(pond);
  expect(readdirSync(served)).toContain('pond.freshet');
  symlinkSync(outside, join(served, 'inputs-3'));
  await expect(service.beginUpload(pond, ['a.shp'])).rejects.toThrow('outside the folders');
});

it('previews points in degrees in the UTM zone that it suggests', async () => {
  const { service, served, pond } = setUp();
  writeFileSync(join(served, 'sites.csv'), 'name,lon,lat\nOn the meridian,9,0\nNorth,9,0.01\n');
  const { suggestedCrs, points } = await service.previewImport(pond, {
    named: { file: 'sites.csv' },
  });
  expect(suggestedCrs).toBe('EPSG:32632');
  expect(points[0]).toMatchObject({
    at: [expect.closeTo(500_000, 3), expect.closeTo(0, 3)],
    attributes: { name: 'On the meridian' },
  });
});
