import { utimesSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LOCK_FILE, lockFolder } from '../../../solver/results/lock';
import { scratchFolder } from '../../support/scratch';

it('clears a lock from before the machine started, whoever has its number now', async () => {
  const folder = scratchFolder();
  await lockFolder(folder);
  await expect(lockFolder(folder)).rejects.toThrow(/Another run/);
  const beforeBoot = Date.now() / 1000 - uptime() - 60;
  utimesSync(join(folder, LOCK_FILE), beforeBoot, beforeBoot);
  await expect(lockFolder(folder)).resolves.toBeTypeOf('function');
});
