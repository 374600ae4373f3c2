import { execFileSync, spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { topics } from '@tearbar/protocol';
import { newSecret, version } from '@tearbar/runtime';
import { lacks, Program, serialCable, serialCableTo, sparePort } from '@tearbar/testing';
import { connectAsync } from 'mqtt';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Api, Deployment, Store, unique } from './harness';

let deployment: Deployment;
let api: Api;
beforeAll(async () => {
  deployment = await Deployment.start();
  api = deployment.api;
});
afterAll(() => deployment.stop());

async function finish(program: Program) {
  return { code: await program.exited, output: program.output };
}
const agent = (...args: string[]) => finish(deployment.run('tearbar-agent', args));
const scratch = (name: string) => join(deployment.folder, unique(name));
async function newAgent() {
  const store = await api.post('/v1/stores', { name: 'Test' });
  return api.post('/v1/agents', { store: store.id });
}

describe('a replacement box', () => {
  it('takes over the printers, and marks only the jobs that the old box held', async () => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter();
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.is('paused');
    const held = await printer.post('held');
    await expect.poll(async () => (await api.job(held.id)).state).toBe('delivered');
    await store.process.stop('SIGKILL');
    await printer.is('agent-offline');
    const later = await printer.post('later');
    await api.patch(`/v1/printers/${printer.id}`, { paused: false });

    const { token } = await api.post(`/v1/agents/${store.agent}/token`);
    await store.start({ data: scratch('new-box'), token });
    expect((await api.final(held)).state).toBe('printed');
    expect((await api.final(later)).state).toBe('printed');
    expect(printer.tickets()).toEqual([expect.stringMatching(/DUPLICATE[^]*held/), 'later']);
    expect(await api.get(`/v1/agents/${store.agent}`)).toMatchObject({ version });

    const old = await agent('doctor', '--data', store.data);
    expect(old.output).toMatch(/FAIL +Broker: This agent was removed, or replaced/);
  });

  it('may be the same box, which then marks nothing', async () => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter();
    const { token } = await api.post(`/v1/agents/${store.agent}/token`);
    await store.process.stop();
    const job = await printer.post('waiting');
    await store.start({ token });
    expect((await api.final(job)).state).toBe('printed');
    expect(printer.tickets()).toEqual(['waiting']);
  });
});

describe('an agent of another version', () => {
  async function pretend(hello: object) {
    const { id, token } = await newAgent();
    const password = newSecret();
    const { mqtt } = await new Api(api.url, token).post('/v1/enrolment', { password });
    const login = { username: mqtt.username, clientId: mqtt.username, password };
    const client = await connectAsync(mqtt.url, login);
    onTestFinished(() => client.endAsync(true));
    const heard = [];
    client.on('message', (_, payload) => heard.push(JSON.parse(String(payload))));
    await client.subscribeAsync(topics.down(id));
    const session = randomUUID();
    const say = (message: object) =>
      client.publishAsync(topics.up(id), JSON.stringify({ session, ...message }), { qos: 1 });
    const connection = `tcp://127.0.0.1:${await sparePort()}`;
    const printer = await api.post('/v1/printers', {
      agent: id,
      profile: 'generic-80',
      connection,
    });
    await say({ type: 'hello', previous: null, positions: {}, waiting: [], ...hello });
    await expect.poll(() => heard.map(({ type }) => type)).toContain('welcome');
    return { id, printer: printer.id, say, heard };
  }

  it('that is newer is understood, but for what is new', async () => {
    const { id, printer, say } = await pretend({ version: '9.0.0', battery: 80 });
    await say({ type: 'telemetry', celsius: 40 });
    const printers = [{ id: printer, state: 'sleeping', reasons: ['eco-mode'], watts: 1 }];
    await say({ type: 'status', sequence: 1, revision: 0, printers });
    await expect
      .poll(() => api.status(printer))
      .toMatchObject({ state: 'unknown', reasons: ['eco-mode'] });
    expect(await api.get(`/v1/agents/${id}`)).toMatchObject({ version: '9.0.0' });
  });

  it('that knows no discovery still prints', async () => {
    const { id, printer, say, heard } = await pretend({ version: '0.0.1' });
    await api.post(`/v1/agents/${id}/search`, { range: '127.0.0.1', port: await sparePort() });
    await expect.poll(() => heard.map(({ type }) => type)).toContain('search');
    const job = await api.post('/v1/jobs', { printer, raw: 'SGkK' });
    await expect.poll(() => heard.map(({ type }) => type)).toContain('offer');
    const { attempt } = heard.find(({ type }) => type === 'offer');
    const reports = [{ job: job.id, attempt, state: 'printed', at: Date.now() }];
    await say({ type: 'reports', batch: randomUUID(), reports });
    expect((await api.final(job)).state).toBe('printed');
    expect((await api.get(`/v1/agents/${id}/devices`)).data).toEqual([]);
  });
});

describe('the doctor', () => {
  const noSocat = lacks('socat', "the doctor's serial checks");

  it('reads a running agent without disturbing it, and asks the printers of a stopped one', async () => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter();
    const doctor = () => agent('doctor', '--data', store.data);
    // The agent notes its printers' state once a second. Until then the doctor warns, with code 0.
    await expect
      .poll(doctor, { timeout: 90_000 })
      .toEqual({ code: 0, output: expect.stringContaining(`OK    Printer ${printer.id}:`) });
    const { output } = await doctor();
    for (const subject of ['Agent', 'Server', 'Clock', 'Broker', `Printer ${printer.id}`]) {
      expect(output).toContain(`OK    ${subject}:`);
    }
    expect(output).toMatch(/Disk: .*\d+ MB/);
    expect(store.process.output.match(/Connected to/g)).toHaveLength(1);

    await store.process.stop();
    printer.device.setPaper('out');
    const stopped = await doctor();
    expect(stopped.code).toBe(1);
    expect(stopped.output).toMatch(/FAIL +Agent: It is not running/);
    expect(stopped.output).toMatch(/OK +Broker/);
    expect(stopped.output).toMatch(/media-empty.*\n +Put in a new roll/);
    expect(printer.tickets()).toEqual([]);
  });

  it.skipIf(noSocat)('finds the right baud rate, and the program that holds a port', async () => {
    const path = scratch('tty');
    const speed = () => execFileSync('stty', ['-F', path, 'speed'], { encoding: 'utf8' }).trim();
    const printer = createTcpServer((socket) =>
      socket
        .on('error', () => {})
        .on(
          'data',
          ({ length }) => speed() === '38400' && socket.write(Buffer.alloc(length / 3, 0x12)),
        ),
    );
    await once(printer.listen(0, '127.0.0.1'), 'listening');
    const cable = await serialCableTo(path, (printer.address() as AddressInfo).port);
    onTestFinished(() => cable.unplug().then(() => void printer.close()));
    const store = await Store.open(deployment);
    const connection = `serial://${path}?baud=9600`;
    const { id } = await api.post('/v1/printers', {
      agent: store.agent,
      profile: 'epson-tm-t20iii',
      connection,
    });
    await expect.poll(async () => (await api.status(id)).reasons).toContain('status-unsupported');
    const doctor = async () => (await agent('doctor', '--data', store.data)).output;
    await expect
      .poll(doctor, { timeout: 90_000 })
      .toContain('it answers at 38400, and not at 9600');

    const port = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
    const till = deployment.adopt(new Program('sleep', ['600'], { stdio: [port, 'pipe', 'pipe'] }));
    fs.closeSync(port);
    expect(await doctor()).toContain(`held by sleep (process ${till.pid})`);
  });

  it.skipIf(noSocat)(
    "tells that the agent's user may not open a device, also to root",
    async () => {
      const [store, path] = [await Store.open(deployment), scratch('lp')];
      onTestFinished((await serialCable(path, `${path}-printer`)).unplug);
      const connection = `device://${path}`;
      const { id } = await api.post('/v1/printers', {
        agent: store.agent,
        profile: 'generic-80',
        connection,
      });
      await store.process.says(new RegExp(`Printer ${id} is`));
      await store.process.stop();
      fs.chmodSync(path, 0);
      if (process.getuid!() === 0) {
        fs.chmodSync(deployment.folder, 0o711);
        execFileSync('chown', ['-R', 'nobody', store.data]);
      }
      const { output } = await agent('doctor', '--data', store.data);
      expect(output).toMatch(/EACCES.*\n +User \S+ has no permission.*usermod -aG lp/);
    },
  );

  it('tells of a wrong clock, a server that is away and a folder that is empty', async () => {
    const store = await Store.open(deployment);
    const future = createServer((_, response) =>
      response.setHeader('date', new Date(Date.now() + 3_600_000).toUTCString()).end(),
    );
    await once(future.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(future.address() as AddressInfo).port}`;
    const doctor = async () =>
      (await agent('doctor', '--data', store.data, '--server', url)).output;
    expect(await doctor()).toMatch(/WARN +Clock: It is 3\d{3} s behind.*\n.*timedatectl/);
    await once(future.close(), 'close');
    expect(await doctor()).toMatch(/FAIL +Server: .*ECONNREFUSED/);
    expect((await agent('doctor', '--data', scratch('none'))).output).toContain(
      'No agent has run in',
    );
  });
});

describe.skipIf(lacks('systemd-analyze', 'installing the agent', 'systemd'))('install', () => {
  const UNIT = 'etc/systemd/system/tearbar-agent.service';

  it('enrols the box, and writes a service that systemd accepts', async () => {
    const [{ id, token }, root] = [await newAgent(), scratch('root')];
    const installed = await agent('install', '--server', api.url, '--token', token, '--root', root);
    expect(installed).toEqual({ code: 0, output: expect.stringContaining(id) });
    const read = (path: string) => fs.readFileSync(join(root, path), 'utf8');
    const verified = spawnSync('systemd-analyze', ['verify', join(root, UNIT)], {
      encoding: 'utf8',
    });
    expect(verified).toMatchObject({ status: 0, stderr: expect.not.stringContaining('tearbar') });
    expect(read('etc/group')).toMatch(/^dialout:.*tearbar-agent$/m);
    expect(fs.readdirSync(join(root, 'etc/systemd/system/multi-user.target.wants'))).toHaveLength(
      1,
    );

    const { output } = await agent('install', '--print');
    expect(output).toContain(read(UNIT));
    expect(output).toContain(read('etc/udev/rules.d/70-tearbar-agent.rules'));
    const data = join(root, /--data (\S+)/.exec(read(UNIT))![1]);
    await deployment.run('tearbar-agent', ['--data', data]).says(/Connected to/);
  });

  it('tells of a wrong token at once, and writes no service', async () => {
    const root = scratch('root');
    const refused = await agent('install', '--server', api.url, '--token', 'tba_x', '--root', root);
    expect(refused).toEqual({ code: 1, output: expect.stringContaining('This token is unknown') });
    expect(fs.existsSync(join(root, UNIT))).toBe(false);
  });

  it.skipIf(process.arch !== 'x64')(
    'by script fetches a Node where there is none, and checks it',
    async () => {
      const [tools, release, root] = [scratch('tools'), scratch('release'), scratch('root')];
      fs.mkdirSync(tools);
      fs.writeFileSync(join(tools, 'node'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
      // This Node runs, and its npm stops the script there. check-packages.js goes all the way.
      fs.mkdirSync(join(release, 'node/bin'), { recursive: true });
      fs.writeFileSync(join(release, 'node/bin/node'), '#!/bin/sh\n', { mode: 0o755 });
      fs.writeFileSync(
        join(release, 'node/bin/npm'),
        '#!/bin/sh\necho "own npm $1" >&2; exit 1\n',
        { mode: 0o755 },
      );
      const archive = execFileSync('tar', ['-cz', '-C', release, 'node']);
      let sum = '0'.repeat(64);
      const mirror = createServer(({ url }, response) => {
        if (url!.endsWith('.sha256')) return response.end(sum);
        response.end(url!.endsWith('.txt') ? `${sum}  node-v22.0.0-linux-x64.tar.gz\n` : archive);
      });
      await once(mirror.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => void mirror.close());
      const env = {
        PATH: `${tools}:${process.env.PATH}`,
        TEARBAR_NODE_MIRROR: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}`,
      };
      const script = String(await api.get('/agent/install.sh'));
      const args = ['-c', script, 'sh', '--server', env.TEARBAR_NODE_MIRROR, '--root', root];
      const run = () => finish(new Program('sh', args, { env }));

      expect(await run()).toEqual({ code: 1, output: expect.stringContaining('damaged') });
      sum = createHash('sha256').update(archive).digest('hex');
      expect((await run()).output).toContain('own npm install');
      expect(fs.readdirSync(join(root, 'opt/tearbar-agent'))).toEqual(['node']);
    },
  );
});
