/** The files under test/fixtures/version-1 are never rewritten: every release must open them. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Batch } from '../../../solver/batch/batch';
import { scenarioJobs } from '../../../solver/batch/jobs';
import { runJob } from '../../../solver/batch/run-job';
import { lagrangeBasis } from '../../../solver/engine/element';
import { barycentric } from '../../../solver/mesh/mesh';
import { envelopeAt } from '../../../solver/model/envelopes';
import { checkProject } from '../../../solver/project/check';
import { loadProject, parseProject } from '../../../solver/project/load';
import { openRun } from '../../../solver/results/reader';
import { runProject } from '../../../solver/results/run';
import { staleness } from '../../../solver/results/staleness';
import { scratchFolder } from '../../support/scratch';

function storedStudy() {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, '../../fixtures/version-1'), folder, { recursive: true });
  return (name) => join(folder, name);
}

it('opens a project and a completed run, whole', async () => {
  const at = storedStudy();
  expect((await checkProject(at('valley.freshet'))).problems).toEqual([]);
  const run = await openRun(at('valley.run'));
  expect(await staleness(run)).toEqual([]);
  expect(run.project).toEqual((await loadProject(at('valley.freshet'))).project);
  expect(run.manifest).toMatchObject({ crs: { epsg: 32756 }, startDate: '2020-02-09T06:00:00Z' });
  expect(run.times).toEqual([0, 30, 60, 90, 120]);
  run.mesh.triangles.forEach((node, corner) => {
    expect(run.bed[corner]).toBeCloseTo(10 - 0.01 * (run.mesh.x[node] - 380000), 9);
  });

  // The text files vouch for the binary ones.
  const [rows, envelopes] = [await run.gaugeRows(), await run.envelopes()];
  expect(rows).toHaveLength(13);
  expect(envelopes).toMatchObject({ time: 120, wetDepth: 0.02 });
  for (const [gauge, { cell, x, y }] of run.gauges.entries()) {
    const weights = lagrangeBasis(1, barycentric(run.mesh, cell, x, y));
    for (const [index, time] of run.times.entries()) {
      const frame = await run.frame(index);
      const { values } = rows.find((row) => row.time === time);
      for (const name of ['depth', 'u', 'v']) {
        const value = weights.reduce(
          (sum, weight, node) => sum + weight * frame[name][3 * cell + node],
          0,
        );
        if (values[gauge].depth > 0) expect(value).toBeCloseTo(values[gauge][name], 6);
      }
    }
    const read = (name) => envelopeAt(envelopes, name, run.bed, cell, weights);
    const peak = rows.reduce((a, b) => (b.values[gauge].level > a.values[gauge].level ? b : a));
    const { level, depth, u, v } = peak.values[gauge];
    expect(read('maxLevel')).toBeGreaterThan(level - 1e-6);
    expect(read('maxLevel')).toBeLessThan(level + 0.03);
    expect(read('maxSpeed')).toBeGreaterThan(Math.hypot(u, v));
    expect(read('maxDepthSpeed')).toBeGreaterThan(depth * Math.hypot(u, v));
    expect(Math.abs(read('peakTime') - peak.time)).toBeLessThan(10);
    expect(read('arrivalTime') + read('duration')).toBeCloseTo(120, 3);
  }

  const { status, volume } = await run.summary();
  const { values: flows } = (await run.flowRows()).at(-1);
  const gained = flows.reduce(
    (sum, flow, index) => sum + run.manifest.flows[index].sign * flow.volume,
    0,
  );
  expect(status).toBe('completed');
  expect(volume.initial + gained).toBeCloseTo(volume.final, 9);
  expect((await run.diagnostics()).at(-1).volume).toBe(volume.final);

  const sequel = { ...run.project, initial: [{ state: { file: 'valley.run' } }], time: { end: 1 } };
  const { summary } = await runProject(parseProject(sequel, at('sequel.freshet')), { threads: 1 });
  expect(summary.volume.initial).toBeCloseTo(volume.final, 6);
});

it('lists its scenarios, and resumes the one that was stopped', async () => {
  const at = storedStudy();
  const loaded = await loadProject(at('valley.freshet'));
  const [rough, ...others] = await new Batch(loaded, at('valley.runs')).status(
    scenarioJobs(loaded),
  );
  expect(rough).toMatchObject({ name: 'Rough', state: 'stopped', changes: [] });
  expect(others.map(({ name }) => name)).toEqual(['Gap (4)', 'Gap (12)']);

  const stored = await (await openRun(rough.folder)).gaugeRows();
  let from;
  const options = {
    out: rough.folder,
    resume: true,
    threads: 1,
    onResume: (time) => (from = time),
  };
  const { summary } = await runJob(loaded, rough.origin, options);
  expect([from, summary.status, summary.frames]).toEqual([70, 'completed', 5]);
  expect(summary.volume.relativeError).toBeLessThan(1e-9);

  const unbroken = await runJob(loaded, rough.origin, { out: scratchFolder(), threads: 1 });
  const [rows, due] = await Promise.all(
    [rough, unbroken].map(async ({ folder }) => (await openRun(folder)).gaugeRows()),
  );
  expect(rows.slice(0, stored.length)).toEqual(stored);
  rows.at(-1).values.forEach(({ level }, gauge) => {
    expect(Math.abs(level - due.at(-1).values[gauge].level)).toBeLessThan(0.02);
  });
});
