import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '@tearbar/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Api, bin, Deployment, root, Store } from './harness';

const isRoot = process.getuid?.() === 0;
const lockFile = (data) => join(data, 'postgres', 'cluster', 'postmaster.pid');
const postgresOf = (data) => parseInt(readFileSync(lockFile(data), 'utf8'));

function isAlive(pid) {
  const state = spawnSync('ps', ['-o', 'state=', '-p', pid], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && state !== 'Z';
}

async function planned() {
  const deployment = await Deployment.plan();
  onTestFinished(() => deployment.stop());
  return { deployment, data: join(deployment.folder, 'server') };
}

it('keeps its data and its jobs through Ctrl-C, kill -9 and a dead PostgreSQL', async () => {
  const { deployment, data } = await planned();
  await deployment.restart();
  const { api } = deployment;
  const printer = await (await Store.open(deployment)).addPrinter();

  const first = postgresOf(data);
  expect(await deployment.server.stop('SIGINT')).toBe(0);
  expect(isAlive(first)).toBe(false);
  expect(deployment.server.output).not.toMatch(/"level":"(warn|error)"/);
  await deployment.restart();

  const accepted = await Promise.all(['a', 'b', 'c'].map((text) => printer.post(text)));
  const second = postgresOf(data);
  await deployment.server.stop('SIGKILL');
  await deployment.restart();
  expect(isAlive(second)).toBe(false);
  for (const job of accepted) expect((await api.final(job)).state).toBe('printed');

  const third = postgresOf(data);
  process.kill(third, 'SIGKILL');
  // A worker of the dead one may still answer, so /readyz alone would not do.
  await expect
    .poll(() => readFileSync(lockFile(data), 'utf8'))
    .toMatch(new RegExp(`^(?!${third}\\n).*\\nready`, 's'));
  await expect.poll(async () => (await api.request('GET', '/readyz')).status).toBe(200);
  await printer.print('d');
  expect(printer.tickets().sort()).toEqual(['a', 'b', 'c', 'd']);
});

it('starts after a power cut that left the id of a stranger in its lock file', async () => {
  const { deployment, data } = await planned();
  await deployment.restart();
  const lock = readFileSync(lockFile(data), 'utf8');
  await deployment.server.stop();
  const stranger = deployment.adopt(new Program('sleep', ['300']));
  writeFileSync(lockFile(data), lock.replace(/^\d+/, stranger.pid), { mode: 0o644 });
  await deployment.restart();
  expect(stranger.running).toBe(true);
});

it('makes a first key, shows it once and stores only its hash', async () => {
  const { deployment, data } = await planned();
  const first = await deployment.serve([], { TEARBAR_ADMIN_KEY: '' });
  const [key] = await first.says(/tb_\S+/);
  await first.stop();
  const second = await deployment.serve([], { TEARBAR_ADMIN_KEY: '' });
  expect((await new Api(deployment.api.url, key).get('/v1/keys')).data).toHaveLength(1);
  await second.stop();
  expect(second.output).not.toContain('tb_');
  expect(spawnSync('grep', ['-rqF', key, data]).status).toBe(1);
});

it('refuses a folder or a port that is taken, and leaves nothing running', async () => {
  const { deployment } = await planned();
  await deployment.restart();
  await expect(deployment.serve()).rejects.toThrow('Another Tearbar process is using');
  const other = join(deployment.folder, 'other');
  await expect(deployment.serve(['--data', other, '--mqtt-port', '0'])).rejects.toThrow(
    'Choose another with --port',
  );
  expect(() => postgresOf(other)).toThrow('ENOENT');
});

describe.runIf(isRoot && process.platform === 'linux')('as root, and as another user', () => {
  const serve = async (deployment, [command, ...wrapper], options) => {
    const args = [...wrapper, bin('tearbar'), 'serve', '--port', '0', '--mqtt-port', '0'];
    const server = deployment.adopt(new Program(command, args, options));
    await server.says(/Tearbar is listening/);
    expect(await server.stop('SIGINT')).toBe(0);
  };
  const nobody = { uid: 65_534, gid: 65_534 };
  const readable =
    isRoot && spawnSync('test', ['-r', join(root, 'package.json')], nobody).status === 0;

  it.runIf(isRoot && spawnSync('unshare', ['--net', 'ip', 'link']).status === 0)(
    'runs with no network, in a folder with a space',
    async () => {
      const { deployment } = await planned();
      const cwd = join(deployment.folder, "the shop's data");
      mkdirSync(cwd);
      await serve(
        deployment,
        ['unshare', '--net', 'sh', '-c', 'ip link set lo up; exec "$0" "$@"', process.execPath],
        { cwd },
      );
    },
  );

  it.runIf(readable)('runs as an ordinary user', async () => {
    const { deployment } = await planned();
    execFileSync('chown', ['65534', deployment.folder]);
    await serve(deployment, [process.execPath], { cwd: deployment.folder, ...nobody });
  });

  it.runIf(readable)('runs as root where user namespaces are forbidden', async () => {
    const { deployment } = await planned();
    const { folder } = deployment;
    chmodSync(folder, 0o711);
    writeFileSync(join(folder, 'unshare'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
    await serve(deployment, [process.execPath], {
      cwd: folder,
      env: { PATH: `${folder}:${process.env.PATH}` },
    });
  });
});
