/** How `freshet batch` tells the state of its scenarios. */
import { stateWord, type JobStatus } from '../batch/status';
import { inert, printMessage } from './terminal';

export function describeStatus(status: JobStatus): string {
  const { state, record, name } = status;
  const underWay = record && ['running', 'stopped', 'unfinished'].includes(state);
  const reached = underWay
    ? `${Math.floor((100 * record.summary.time) / record.manifest.time.end)}%`
    : '';
  return `${stateWord(status).padEnd(10)} ${reached.padStart(4)}  ${inert(name)}\n`;
}

export function printStatus(all: JobStatus[], json = false): void {
  const entries = all.map(({ name, state, changes, problem, folder, record }) => ({
    name,
    state,
    stale: changes.length > 0,
    changes,
    error: problem,
    time: record?.summary.time ?? null,
    folder,
  }));
  process.stdout.write(
    json ? `${JSON.stringify(entries, null, 2)}\n` : all.map(describeStatus).join(''),
  );
  for (const { name, problem } of all) {
    if (problem)
      printMessage('error', `Scenario "${name}" failed. ${problem.replaceAll('\n', ' ')}`);
  }
}
