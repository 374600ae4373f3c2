import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { bin, Deployment, lacksFirstRelease, Store } from './harness';

/** As a container has: its own network, mounts, processes and shared memory, and the same volume. */
const CONTAINER = [
  ...(process.getuid?.() === 0 ? [] : ['--map-root-user']),
  ...['--net', '--mount', '--ipc', '--pid', '--kill-child', '--mount-proc'],
];
const noContainers = spawnSync('unshare', [...CONTAINER, 'true']).status !== 0;
if (noContainers) process.stderr.write('SKIPPED: "the folder lock" needs unshare and namespaces\n');
const noFirstRelease = lacksFirstRelease('the folder lock against 0.1.0');
const IN_USE = 'Another Tearbar process is using';

function inContainer(deployment: Deployment, name: 'tearbar' | 'tearbar-agent', args: string[]) {
  const command = ['sh', '-c', 'ip link set lo up; exec "$@"', 'sh', process.execPath, bin(name)];
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const program = new Program('unshare', [...CONTAINER, ...command, ...args], { env });
  deployment.cleanup.add(() => program.stop('SIGKILL'));
  return program;
}

describe.skipIf(noContainers).concurrent('a second container', () => {
  let deployment: Deployment;
  beforeAll(async () => {
    deployment = await Deployment.plan();
    await deployment.restart();
  });
  afterAll(() => deployment.stop());

  it("is kept out of a server's folder", async ({ expect }) => {
    const data = join(deployment.folder, 'server');
    const second = inContainer(deployment, 'tearbar', ['serve', '--data', data]);
    await second.says(/Tearbar is|Tearbar process/);
    expect(second.output).toContain(IN_USE);
    expect(await second.exited).toBe(1);
  });

  it("is kept out of an agent's folder until that agent is killed", async ({ expect }) => {
    const store = await Store.open(deployment);
    const second = inContainer(deployment, 'tearbar-agent', ['--data', store.data]);
    expect(await second.exited).toBe(1);
    expect(second.output).toContain(IN_USE);
    await store.process.stop('SIGKILL');
    const third = inContainer(deployment, 'tearbar-agent', ['--data', store.data]);
    await third.says(/The connection to the server failed/);
  });

  it.skipIf(noFirstRelease)('is kept out by an agent of 0.1.0', async ({ expect }) => {
    const store = await Store.open(deployment, { release: '0.1.0' });
    const args = ['--data', store.data];
    for (const start of [
      () => inContainer(deployment, 'tearbar-agent', args),
      () => deployment.run('tearbar-agent', args),
    ]) {
      const second = start();
      await second.says(/Tearbar process|The connection|Connected/);
      expect(second.output).toContain(IN_USE);
      await second.exited;
    }
    expect((await (await store.addPrinter()).print('soup')).state).toBe('printed');
  });

  it('starts no PostgreSQL beside one that has outlived its server', async ({
    expect,
    onTestFinished,
  }) => {
    const first = await Deployment.plan();
    onTestFinished(() => first.stop());
    await first.restart();
    const data = join(first.folder, 'server');
    const pid = parseInt(readFileSync(join(data, 'postgres/cluster/postmaster.pid'), 'utf8'));
    // It would stop with its server, so it is held up, as by a long last checkpoint.
    process.kill(pid, 'SIGSTOP');
    first.cleanup.add(() => spawnSync('kill', ['-CONT', `${pid}`]));
    first.server.signal('SIGKILL');
    await first.server.exited;

    const second = inContainer(first, 'tearbar', ['serve', '--data', data]);
    await second.says(/Tearbar is|PostgreSQL/);
    expect(second.output).toContain('Waiting for the PostgreSQL');
    process.kill(pid, 'SIGCONT');
    await second.says(/Tearbar is/);
  });
});
