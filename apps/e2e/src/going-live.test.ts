/** Follows docs/going-live.md in a scratch folder, on free ports, and with this test in systemd's place. */
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { listen, VirtualPrinter } from '@tearbar/emulator';
import { lacks, Program } from '@tearbar/testing';
import { expect, it, onTestFinished } from 'vitest';
import { bin, Deployment, root } from './harness';
import { makeCertificates } from './harness/certificates';

const guide = readFileSync(join(root, 'docs/going-live.md'), 'utf8');
const unit = readFileSync(join(root, 'deploy/systemd/tearbar.service'), 'utf8');
const blocks = [...guide.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code);

it.skipIf(lacks('openssl', 'going live') || lacks('systemd-analyze', 'going live', 'systemd'))(
  'leads to a store that prints, also after a restore and a lost key',
  { timeout: 300_000 },
  async () => {
    const deployment = await Deployment.plan();
    onTestFinished(() => deployment.stop());
    const { folder, port, mqttPort } = deployment;
    const device = new VirtualPrinter('epson-tm-t20iii');
    const printer = await listen(device, 'tcp://127.0.0.1:0');
    deployment.cleanup.add(() => printer.close());
    const { ca, cert, key } = makeCertificates(join(folder, 'tls'));
    cpSync(cert, join(folder, 'fullchain.pem'));
    cpSync(key, join(folder, 'privkey.pem'));

    const url = `https://localhost:${port}`;
    const local = (text) =>
      text
        .replaceAll(
          '/opt/tearbar/node_modules/.bin/tearbar',
          `${process.execPath} ${bin('tearbar')}`,
        )
        .replace(/\/(etc|var\/lib|var\/backups)\/tearbar/g, (path) => join(folder, path))
        .replace(/ -[gou] tearbar/g, '')
        .replace('https://print.example.com', url)
        .replace('tcp://192.168.1.50:9100', printer.address)
        .replace('=0.0.0.0', '=127.0.0.1')
        .replace('=443', `=${port}`)
        .replace('=8883', `=${mqttPort}`);
    const step = (text) => local(blocks.find((code) => code.includes(text)));

    const env = { TEARBAR_URL: url, NODE_EXTRA_CA_CERTS: ca, CURL_CA_BUNDLE: ca };
    const shell = async (script) => {
      const prelude = `set -e; sudo() { "$@"; }; systemctl() { :; }
        tearbar() { '${process.execPath}' '${bin('tearbar')}' "$@"; }\n`;
      const program = new Program('sh', ['-c', prelude + script], { cwd: folder, env });
      expect(await deployment.adopt(program).exited, program.output).toBe(0);
      return program.output;
    };
    const settings = local(/^EnvironmentFile=(.*)/m.exec(unit)[1]);
    const startService = async () => {
      const [command, ...args] = local(/^ExecStart=(.*)/m.exec(unit)[1]).split(' ');
      const env = parseEnv(readFileSync(settings, 'utf8'));
      const server = deployment.adopt(new Program(command, args, { env }));
      await server.says(/Tearbar is listening/);
      return server;
    };

    writeFileSync(join(folder, 'tearbar.service'), local(unit));
    await shell('systemd-analyze verify ./tearbar.service');
    await shell(step('fullchain.pem'));
    mkdirSync(join(folder, 'var/lib/tearbar'), { recursive: true });
    writeFileSync(settings, step('TEARBAR_DATA='));
    const server = await startService();
    [env.TEARBAR_KEY] = await server.says(/tb_\S+/);
    await expect
      .poll(() => shell(step('readyz').replace('…', env.TEARBAR_KEY)))
      .toContain('{"status":"ok"}');

    const [token] = /tba_\S+/.exec(await shell(step('stores create')));
    deployment.run('tearbar-agent', ['--server', url, '--token', token, '--ca', ca]);
    const ordering = step('printers create').replace('wait=30', 'wait=90');
    expect(JSON.parse(/^\{$(?!.*^\{$).*/ms.exec(await shell(ordering))[0]).state).toBe('printed');
    expect(device.text()).toContain('Soup');

    await shell(`${step('tearbar backup')} cp ${folder}/var/backups/tearbar/*.gz backup.gz`);
    await server.stop();
    rmSync(join(folder, 'var/lib/tearbar'), { recursive: true });
    await shell(step('tearbar restore'));
    const lost = env.TEARBAR_KEY;
    [env.TEARBAR_KEY] = /tb_\w+/.exec(await shell(step('TEARBAR_ADMIN_KEY')));
    await startService();

    expect(
      await shell('echo Restored | tearbar print - --printer 0001-kitchen --wait 90'),
    ).toContain('printed');
    const asking = `curl -sS "$TEARBAR_URL/v1/stores" -H 'Authorization: Bearer ${lost}'`;
    expect(JSON.parse(await shell(asking)).status).toBe(401);
  },
);
