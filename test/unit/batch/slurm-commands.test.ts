import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { Ledger } from '../../../solver/batch/ledger';
import { cancel, submit, tasksInQueue } from '../../../solver/batch/slurm';
import { scratchFolder } from '../../support/scratch';

afterEach(() => vi.unstubAllEnvs());

// A second cluster needs Slurm's accounting database, so these commands are scripts.
it.skipIf(process.platform === 'win32')(
  "follows a job to its cluster, whatever the user's own filters",
  async () => {
    const folder = scratchFolder();
    const log = join(folder, 'calls');
    const answers = { sbatch: '41;west2', squeue: 'CLUSTER: west2\\n0\\n1', scancel: '' };
    for (const [name, answer] of Object.entries(answers)) {
      const note = `echo "${name} $1$SQUEUE_PARTITION$SCANCEL_STATE" >> '${log}'`;
      writeFileSync(join(folder, name), `#!/bin/sh\n${note}\nprintf '${answer}\\n'\n`, {
        mode: 0o755,
      });
    }
    vi.stubEnv('PATH', folder);
    vi.stubEnv('SQUEUE_PARTITION', 'gpu');
    vi.stubEnv('SCANCEL_STATE', 'PENDING');
    const ledger = new Ledger(folder);
    await ledger.create();
    const plan = { id: 'a', threads: 1, tasks: [{}, {}, {}] };
    Object.assign(plan, await submit(ledger, plan, { command: ['true'], options: [] }));

    expect(await tasksInQueue(ledger, plan)).toEqual(new Set([0, 1]));
    await cancel(ledger, plan);
    expect(readFileSync(log, 'utf8')).toContain(
      'squeue --clusters=west2\nscancel --clusters=west2\n',
    );
  },
);
