import { cpSync, mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runProject } from '../../../solver/results/run';
import { Access } from '../../../solver/service/access';
import { dispatch } from '../../../solver/service/dispatch';
import { examplesFolder } from '../../../solver/service/install';
import { Runs } from '../../../solver/service/runs';
import { startServer } from '../../../solver/service/server';
import { createService } from '../../../solver/service/service';
import { smallProject, writeProject } from '../../support/projects';
import { contentsOf, scratchFolder } from '../../support/scratch';
import { startTileServer } from '../../support/tile-server';

const POND = { mesh: { interval: { x: [0, 4], cells: 4 } }, gauges: [{ name: 'A', at: [1.5] }] };
const OUTLOOK = { crs: null, box: [0, 0, 1, 1], metresPerPixel: 1 };
const CSV = { format: 'csv' };
const observed = (file) => ({ gauge: 'A', variable: 'depth', series: { file } });
const naming = (file) => smallProject({ ...POND, terrain: [{ elevation: { file } }] });

/** Each route's arguments after the project, for those that read or write its results. */
const OF_RESULTS = {
  startRun: [],
  stopRun: [],
  reportRun: [],
  readScene: [],
  readSeries: [],
  readFrame: ['id', 0],
  readEnvelopes: [],
  readCellSeries: ['', 'id', 0, 0],
  readObserved: ['', observed('seen.csv')],
  listRuns: [],
  queueRuns: [[''], true],
  cancelRuns: [['']],
  readPeaks: [''],
  readPeaksCsv: [],
  readDegreeCheck: [0.1],
  describeExports: [''],
  startExport: ['', CSV, 'a.csv'],
};
const OF_PROJECT = {
  ...OF_RESULTS,
  openProject: [],
  readDocument: [],
  readStamp: [],
  saveDocument: [smallProject(), '', 'an old stamp'],
  copyDocument: [smallProject(), '', 'copy.freshet'],
  keepRecovery: [smallProject()],
  checkDraft: [smallProject()],
  readReliefs: [[{ file: 'seen.csv' }], null],
  previewImport: [{ named: { file: 'seen.csv' } }],
  beginUpload: [['a.csv']],
  readImage: [{ file: 'a.png' }, OUTLOOK],
};
/** Routes that take an input of a project that may be opened. */
const ofInput = (file) => ({
  saveDocument: [naming(file), '', null],
  copyDocument: [naming(file), '', 'copy.freshet'],
  keepRecovery: [naming(file)],
  checkDraft: [naming(file)],
  readReliefs: [[{ file }], null],
  previewImport: [{ named: { file } }],
  readObserved: ['', observed(file)],
  readImage: [{ file }, OUTLOOK],
});
const ofFolder = (folder, project) => ({
  listFolder: [folder],
  listFiles: [folder],
  makeFolder: [join(folder, 'new')],
  openOutput: [join(folder, 'a.csv')],
  startExport: [project, '', CSV, join(folder, 'a.csv')],
  copyDocument: [project, smallProject(), '', join(folder, 'copy.freshet')],
});
const OF_UPLOAD = { appendUpload: ['AAAA'], discardUpload: [] };
/** These open no path that the page gives. */
const WITHOUT_PATH =
  `firstProject listExamples listRecent readPreferences savePreferences nameFile listTiles fetchTile
  watchExport cancelExport writeOutput commitOutput abortOutput`.split(/\s+/);

/** A served folder and one outside it, each with a project that has been run. */
async function setUp({ trusted = false } = {}) {
  const [outside, served] = [scratchFolder(), scratchFolder()];
  vi.stubEnv('XDG_DATA_HOME', scratchFolder());
  onTestFinished(() => vi.unstubAllEnvs());
  const project = writeProject(served, POND);
  writeFileSync(join(served, 'seen.csv'), 'time (s),depth (m)\n0,1\n1,1\n');
  await runProject(project);
  cpSync(served, outside, { recursive: true });
  symlinkSync(outside, join(served, 'link'));
  const access = new Access([served], examplesFolder());
  if (trusted) access.trust(project);
  const runs = new Runs(() => ({ send() {}, kill() {} }));
  const service = createService({ access, runs, firstProject: null });
  const inServed = (arg) => (['a.csv', 'copy.freshet'].includes(arg) ? join(served, arg) : arg);
  const ask = (method, ...args) => dispatch(service, { method, args: args.map(inServed) });
  async function expectRefused(routes, first, reason = 'outside the folders') {
    const before = contentsOf(outside);
    for (const [method, args] of Object.entries(routes)) {
      const { error = 'No error' } = await ask(method, ...first, ...args);
      expect.soft(error, method).toContain(reason);
    }
    expect(contentsOf(outside)).toEqual(before);
  }
  return { outside, served, project, service, ask, expectRefused };
}

it('leaves no route out of these tests, and lets each through inside the folders', async () => {
  const { service, served, project, ask } = await setUp();
  const tested = { ...OF_PROJECT, ...ofFolder('', ''), ...OF_UPLOAD };
  expect(Object.keys(service).sort()).toEqual([...Object.keys(tested), ...WITHOUT_PATH].sort());
  for (const method of ['readSeries', 'listRuns', 'checkDraft', 'readObserved', 'beginUpload']) {
    expect(await ask(method, project, ...OF_PROJECT[method]), method).toHaveProperty('value');
  }
  expect(await ask('listFiles', served)).toHaveProperty('value');
});

it('calls no route without the token, or for a foreign Origin', async () => {
  const { service } = await setUp();
  const server = await startServer(service, { pageFolder: scratchFolder(), port: 0 });
  onTestFinished(() => server.close());
  for (const method of Object.keys(service)) {
    const post = (url, headers?) =>
      fetch(url, { method: 'POST', headers, body: JSON.stringify({ method, args: [] }) });
    expect((await post(new URL('/call', server.url))).status, method).toBe(403);
    expect((await post(`${server.url}call`, { origin: 'null' })).status, method).toBe(403);
  }
});

describe.for(['path', 'link'])('a %s that leaves the folders', (kind) => {
  const way = ({ outside, served }) => (kind === 'path' ? outside : join(served, 'link'));

  it('is refused as a project, a folder, an output and an upload', async () => {
    const made = await setUp();
    const { expectRefused, ask, outside, project } = made;
    await expectRefused(OF_PROJECT, [join(way(made), 'pond.freshet')]);
    await expectRefused(ofFolder(way(made), project), []);
    const before = contentsOf(outside);
    for (const [method, args] of Object.entries(OF_UPLOAD)) {
      await ask(method, join(way(made), 'seen.csv'), ...args);
      expect.soft(contentsOf(outside), method).toEqual(before);
    }
  });

  it.for([false, true])(
    'is refused as an input (project named by the user: %s)',
    async (trusted) => {
      const made = await setUp({ trusted });
      await made.expectRefused(ofInput(join(way(made), 'seen.csv')), [made.project]);
    },
  );

  it('is refused as an input of a stored project', async () => {
    const made = await setUp();
    writeFileSync(made.project, JSON.stringify(naming(join(way(made), 'seen.csv'))));
    const { openProject, readDocument, startRun, queueRuns, listRuns, readPeaksCsv } = OF_PROJECT;
    const routes = { openProject, readDocument, startRun, queueRuns, listRuns, readPeaksCsv };
    await made.expectRefused(routes, [made.project]);
  });
});

it.for([
  ['ground.shp', 'Ground.DBF'],
  ['mesh.srhhydro', 'any name'],
  ['earlier', 'earlier/state.bin'],
])('refuses %s where %s is a link that leaves the folders', async ([file, link]) => {
  const { outside, served, project, expectRefused } = await setUp();
  mkdirSync(join(served, 'earlier'));
  symlinkSync(join(outside, 'seen.csv'), join(served, link));
  await expectRefused(ofInput(file), [project]);
  writeFileSync(project, JSON.stringify(naming(file)));
  await expectRefused({ openProject: [] }, [project]);
});

describe.for([false, true])('results (project named by the user: %s)', (trusted) => {
  it('are refused if their folder is a link that leaves the folders', async () => {
    const { outside, served, project, expectRefused } = await setUp({ trusted });
    renameSync(join(served, 'pond.run'), join(served, 'moved'));
    symlinkSync(join(outside, 'pond.run'), join(served, 'pond.run'));
    await expectRefused(OF_RESULTS, [project]);
  });

  it('are refused if a file becomes such a link', async () => {
    const { outside, served, project, ask, expectRefused } = await setUp({ trusted });
    await ask('reportRun', project);
    renameSync(join(served, 'pond.run/flows.csv'), join(served, 'moved'));
    symlinkSync(join(outside, 'seen.csv'), join(served, 'pond.run/flows.csv'));
    await expectRefused(OF_RESULTS, [project], 'leaves the run folder');
  });

  it("are refused if a batch's note is such a link", async () => {
    const { outside, served, project, expectRefused } = await setUp({ trusted });
    mkdirSync(join(served, 'pond.runs/_batch/notes'), { recursive: true });
    symlinkSync(join(outside, 'seen.csv'), join(served, 'pond.runs/_batch/notes/a.json'));
    await expectRefused({ listRuns: [], readPeaksCsv: [] }, [project], 'leaves the run folder');
  });
});

it("opens someone's project without a write beside it, or a call to its tile server", async () => {
  const { served, project, ask } = await setUp({ trusted: true });
  const tiles = await startTileServer((_index, response) => response.end());
  const terrain = [{ elevation: { file: `http://${tiles.host}/1/2/3.tif` } }];
  writeProject(served, { ...POND, terrain, view: { tiles: { address: tiles.address } } });
  const before = contentsOf(served);
  const { json } = (await ask('readDocument', project)).value;
  expect((await ask('checkDraft', project, json)).value.problems[0].problem).toContain('not exist');
  await ask('keepRecovery', project, { ...json, name: '../Changed' });
  await ask('listRuns', project);
  expect((await ask('readDocument', project)).value.recovered.json.name).toBe('../Changed');
  expect([contentsOf(served), tiles.asked]).toEqual([before, []]);
});

it("on Windows, looks for no input on another server than the project's", () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => vi.restoreAllMocks());
  const access = new Access([], examplesFolder());
  const project = '//office/studies/pond.freshet';
  access.trust(project);
  vi.spyOn(access, 'check').mockReturnValue();
  for (const file of ['\\\\other\\a\\b.tif', '//other/a/b.tif', '\\\\?\\UNC\\other\\a\\b.tif']) {
    expect(() => access.checkInputs(project, { file })).toThrow('another server');
    expect(() => access.checkEdited(project, { file })).toThrow('another server');
  }
  for (const file of ['\\\\OFFICE\\maps\\b.tif', 'Z:\\b.tif', '\\\\?\\Z:\\b.tif', 'b.tif']) {
    expect(() => access.checkInputs(project, { file })).not.toThrow();
  }
});

it('writes nothing among the examples', async () => {
  const { expectRefused } = await setUp();
  const { saveDocument, beginUpload } = OF_PROJECT;
  const routes = { saveDocument, beginUpload, makeFolder: [], openOutput: [] };
  await expectRefused(routes, [join(examplesFolder(), 'a.csv')], ' examples');
});
