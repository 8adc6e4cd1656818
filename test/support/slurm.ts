import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { need, needProgram } from './needs';

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/**
 * A one-node cluster on loopback, with its own key, socket and ports, which lasts until the test
 * ends. Slurm's commands reach it through SLURM_CONF.
 */
export async function startSlurm(context, cpus = 2): Promise<void> {
  const [munged, slurmctld, slurmd] = ['munged', 'slurmctld', 'slurmd', 'sbatch'].map((name) =>
    needProgram(context, name),
  );
  need(context, userInfo().uid === 0, 'The right to start slurmd, which root has,');
  const folder = mkdtempSync(join(tmpdir(), 'freshet-slurm-'));
  chmodSync(folder, 0o755);
  const at = (name) => join(folder, name);
  const [controllerPort, nodePort] = await freePorts(2);
  const [host] = hostname().split('.');
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    at('slurm.conf'),
    `ClusterName=freshet
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=${at('munge.socket')}
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
SlurmctldLogFile=${at('slurmctld.log')}
SlurmdLogFile=${at('slurmd.log')}
NodeName=${host} NodeAddr=127.0.0.1 CPUs=${cpus}
PartitionName=main Nodes=ALL Default=YES State=UP
`,
  );
  vi.stubEnv('SLURM_CONF', at('slurm.conf'));

  const daemons = [];
  const start = (program, ...args) => {
    const child = spawn(program, args, { stdio: 'ignore' });
    daemons.unshift({ child, exited: once(child, 'exit') });
  };
  const ask = (program, ...args) =>
    spawnSync(program, args, { encoding: 'utf8', timeout: 20_000 }).stdout.trim();
  const until = (read) => expect.poll(read, { timeout: 60_000, interval: 200 });
  onTestFinished(async () => {
    try {
      const jobs = () => ask('squeue', '--noheader', '--format=%F');
      if (jobs()) execFileSync('scancel', jobs().split('\n'));
      await vi.waitUntil(() => !jobs(), { timeout: 60_000, interval: 200 });
    } finally {
      for (const { child, exited } of daemons) {
        child.kill();
        await exited;
      }
      vi.unstubAllEnvs();
      rmSync(folder, { recursive: true, force: true });
    }
  });

  const files = {
    socket: 'munge.socket',
    'key-file': 'munge.key',
    'pid-file': 'munge.pid',
    'seed-file': 'munge.seed',
  };
  start(
    munged,
    '--foreground',
    ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`),
  );
  await until(() => existsSync(at('munge.socket'))).toBe(true);
  start(slurmctld, '-D');
  start(slurmd, '-D');
  await until(() => ask('sinfo', '--noheader', '--format=%t')).toBe('idle');
}
