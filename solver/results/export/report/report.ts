/** One HTML page that says what was run and what came of it. It needs no other file, and no script. */
import { version } from '../../../../package.json';
import type { Sink } from '../../../formats/atomic-file';
import { INCIDENTAL } from '../../sources';
import type { Job } from '../job';
import { inSeconds } from '../standing';
import { unitIn } from '../variables';
import { facts, figure, html, STYLE, table, trusted, type Content, type Html } from './html';
import { budgetSection, flowSection, gaugeSection } from './hydrographs';
import { mapSection } from './maps';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function inputsVerdict({ standing: { changes } }: Job): string {
  if (!changes) return 'Not checked';
  return changes.length > 0 ? 'Stale: they have changed since the run' : 'Unchanged since the run';
}

function overview(job: Job): Html {
  const { manifest, mesh } = job.run;
  const { summary, status } = job.standing;
  const { crs, solver, time } = manifest;
  const speed = unitIn(job.options.units, 'm/s');
  const cells = mesh.kind === 'interval' ? 'cells in 1D' : 'triangles';
  return facts({
    Status: status[0].toUpperCase() + status.slice(1),
    'Why it failed': summary.error,
    'Project and inputs': inputsVerdict(job),
    Simulated: `${inSeconds(summary.time)} of ${inSeconds(time.end)}`,
    'Time zero': job.date() && `${job.dateText()}${job.datesAreUtc ? ' UTC' : ''}`,
    Mesh: `${figure(summary.cells)} ${cells}, degree ${solver.degree}`,
    Coordinates: crs ? `${crs.name}${crs.epsg ? ` (EPSG:${crs.epsg})` : ''}` : 'Local, with no CRS',
    'Greatest speed': `${figure(summary.maxSpeed / speed.size, 3)} ${speed.symbol}`,
    'Volume error': summary.volume.relativeError.toExponential(1),
    Run: `${manifest.started.slice(0, 16).replace('T', ' ')} UTC, by Freshet ${manifest.freshet}: ${figure(summary.steps)} steps in ${figure(summary.solverSeconds, 3)} s`,
  });
}

function inputsSection({ run: { manifest } }: Job): Html {
  const rows = manifest.inputs.map(({ path, bytes, sha256 }) => [
    path,
    figure(bytes),
    html`<code>${sha256}</code>`,
  ]);
  const files = rows.length > 0 && table('files', ['File', 'Bytes', 'SHA-256'], rows);
  return html`<h2>Inputs</h2>
    <p>
      The project ${manifest.projectFile} ${files ? 'read these files.' : 'names no other file.'}
    </p>
    ${files}`;
}

/** Each entry of a list of layers, boundaries or the like has a line of its own. */
function setting(value: unknown): Content {
  const isList = Array.isArray(value) && value.every((entry) => entry?.constructor === Object);
  return (isList ? value : [value]).map((entry) => {
    const spaced = JSON.stringify(entry, null, 1).replace(/(?<=[[{])\n *|\n *(?=[\]}])/g, '');
    return html`<div><code>${spaced.replace(/\n */g, ' ')}</code></div>`;
  });
}

function settingsSection({ run: { project, manifest } }: Job): Html {
  // A map service's address in `view` may hold the user's key, and a report goes to others.
  const keys = Object.fromEntries(
    Object.entries(project).filter(([key]) => !INCIDENTAL.includes(key)),
  );
  const all = { ...keys, time: { ...project.time, ...manifest.time }, solver: manifest.solver };
  return html`<h2>Settings</h2>
    <p class="muted">
      The project as it was run, in its own units, with the defaults of the time and the solver
      filled in.
    </p>
    ${facts(Object.fromEntries(Object.entries(all).map(([key, value]) => [key, setting(value)])))}`;
}

export async function exportReport(job: Job, sink: Sink): Promise<void> {
  const { cautions, summary } = job.standing;
  const { description } = job.run.project;
  const maps = await mapSection(job);
  const results = [await budgetSection(job), maps, await gaugeSection(job), await flowSection(job)];
  const warnings = [...summary.warnings, ...job.warnings].filter((one) => !cautions.includes(one));
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${job.title}: run report</title>
        ${trusted(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <p class="muted">Run report, written by Freshet ${version}</p>
        <h1>${job.title}</h1>
        ${description && html`<p>${description}</p>`}
        ${cautions.map((caution) => html`<p class="caution">${caution}</p>`)} ${overview(job)}
        <h2>Warnings</h2>
        ${
          warnings.length > 0
            ? html`<ul>
                ${warnings.map((one) => html`<li>${one}</li>`)}
              </ul>`
            : html`<p>There were none.</p>`
        }
        ${results} ${inputsSection(job)} ${settingsSection(job)}
      </body>
    </html>`;
  await sink.write(page.markup);
}
