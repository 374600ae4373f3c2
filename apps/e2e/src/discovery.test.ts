import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { Box, lacks, serialCableTo, sparePort } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { type Api, Deployment, Store, ticket, unique } from './harness';

let deployment: Deployment;
let api: Api;
beforeAll(async () => {
  deployment = await Deployment.start();
  api = deployment.api;
});
afterAll(() => deployment.stop());

async function openStore() {
  const box = new Box(join(deployment.folder, unique('box')));
  const env = { TEARBAR_HOST_ROOT: box.root };
  const store = await Store.open(deployment);
  const restart = async (meanwhile = async () => {}) => {
    await store.process.stop();
    await meanwhile();
    await store.start({ env });
  };
  await restart();
  const devices = async () => (await api.get(`/v1/agents/${store.agent}/devices`)).data;
  return { box, store, restart, devices };
}

async function virtualPrinter(address: string, profile = 'epson-tm-t20iii') {
  const device = new VirtualPrinter(findProfile(profile)!);
  const listener = await listen(device, address);
  onTestFinished(() => listener.close());
  return { device, address: listener.address, port: Number(new URL(listener.address).port) };
}

it('lists what is plugged in, with a profile and its printer, until it is unplugged', async () => {
  const { box, store, devices } = await openStore();
  box.plug({ port: '1-1', id: '04b8:0e28', serial: 'X5', ieee1284: 'MFG:EPSON;MDL:TM-T20III;' });
  const listed = {
    connection: 'usb://04b8:0e28?serial=X5',
    kind: 'usb',
    manufacturer: 'EPSON',
    model: 'TM-T20III',
    serialNumber: 'X5',
    usbId: '04b8:0e28',
    suggestedProfile: 'epson-tm-t20iii',
    printer: null,
  };
  await expect.poll(devices).toEqual([listed]);

  const { connection, suggestedProfile: profile } = listed;
  const { id } = await api.post('/v1/printers', { agent: store.agent, connection, profile });
  await expect.poll(devices).toEqual([{ ...listed, printer: id }]);
  box.unplug('1-1');
  await expect.poll(devices).toEqual([]);
});

it("forgets a removed agent's devices", async () => {
  const { box, store, devices } = await openStore();
  box.plug({ port: '1-1', id: '0416:5011' });
  await expect.poll(devices).toHaveLength(1);
  await api.delete(`/v1/agents/${store.agent}`);
  await api.post('/v1/agents', { id: store.agent, store: store.id });
  expect(await devices()).toEqual([]);
});

it.skipIf(lacks('socat', 'swapped device names'))(
  'prints on the right printers after their device names are swapped',
  async () => {
    const { box, store, restart, devices } = await openStore();
    const printers = [
      await virtualPrinter('tcp://127.0.0.1:0'),
      await virtualPrinter('tcp://127.0.0.1:0'),
    ];
    const plugIn = async (ttys: string[]) => {
      const cables = await Promise.all(
        ttys.map((tty, i) => serialCableTo(join(box.root, 'dev', tty), printers[i].port)),
      );
      ttys.forEach((tty, i) => box.plug({ port: `1-${i + 1}`, id: '1a86:7523', tty }));
      const unplug = async () => void (await Promise.all(cables.map((cable) => cable.unplug())));
      onTestFinished(unplug);
      return unplug;
    };
    const unplug = await plugIn(['ttyUSB0', 'ttyUSB1']);
    const ids = [unique('grill'), unique('bar')];
    for (const [i, id] of ids.entries()) {
      const connection = `serial://${box.root}/dev/ttyUSB${i}?baud=38400`;
      await api.post('/v1/printers', {
        id,
        agent: store.agent,
        connection,
        profile: 'epson-tm-t20iii',
      });
      await expect.poll(async () => (await api.status(id)).state).toBe('idle');
    }
    await expect.poll(async () => (await devices()).map(({ printer }) => printer)).toEqual(ids);

    await restart(async () => {
      await unplug();
      await plugIn(['ttyUSB1', 'ttyUSB0']);
    });
    for (const [i, id] of ids.entries()) {
      const job = await api.post('/v1/jobs?wait=60', { printer: id, document: ticket(id) });
      expect(job.state).toBe('printed');
      expect(printers[i].device.tickets().map(({ text }) => text.trim())).toEqual([id]);
    }
  },
);

describe('a search of the network', () => {
  let store: Store;
  let path: string;
  beforeAll(async () => {
    store = await Store.open(deployment);
    path = `/v1/agents/${store.agent}/search`;
  });
  async function search(body: object) {
    expect((await api.request('POST', path, body)).status).toBe(202);
    await expect.poll(async () => (await api.get(path)).state).toBe('done');
    return (await api.get(path)).found;
  }
  async function watchedPort() {
    const seen = { connections: 0, bytes: 0 };
    const server = createServer((socket) => {
      socket.on('data', ({ length }) => (seen.bytes += length));
      socket.on('error', () => {}).on('close', () => seen.connections++);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return { seen, port: (server.address() as AddressInfo).port };
  }

  it('does not exist until it is asked for', async () => {
    expect((await api.request('GET', path)).status).toBe(404);
  });

  it('finds the printers in its range, and asks what they are', async () => {
    const port = await sparePort();
    await virtualPrinter(`tcp://127.0.0.2:${port}`, 'epson-tm-t88v');
    await virtualPrinter(`tcp://127.0.0.5:${port}`, 'wp-k617-58');
    await virtualPrinter(`tcp://127.0.0.9:${port}`);
    const found = await search({ range: '127.0.0.0/29', port, identify: true });
    expect(found).toMatchObject([
      { connection: `tcp://127.0.0.2:${port}`, suggestedProfile: 'epson-tm-t88v' },
      { connection: `tcp://127.0.0.5:${port}`, suggestedProfile: 'wp-k617-58' },
    ]);
    const { data } = await api.get(`/v1/agents/${store.agent}/devices`);
    expect(data).toEqual(expect.arrayContaining(found));
  });

  it('knocks once, and sends nothing unless it is told to', async () => {
    const { seen, port } = await watchedPort();
    expect(await search({ range: '127.0.0.1', port })).toMatchObject([{ model: null }]);
    await expect.poll(() => seen).toEqual({ connections: 1, bytes: 0 });
  });

  it("leaves alone the printers of the store's other agents", async () => {
    const { seen, port } = await watchedPort();
    const { id: agent } = await api.post('/v1/agents', { store: store.id });
    const connection = `tcp://localhost:${port}`;
    await api.post('/v1/printers', { agent, connection, profile: 'generic-80' });
    expect(await search({ range: '127.0.0.1', port, identify: true })).toEqual([]);
    expect(seen.connections).toBe(0);
  });

  it('is refused for a large range, an absent agent and a foreign key', async () => {
    const large = await api.request('POST', path, { range: '127.0.0.0/16' });
    expect(large).toMatchObject({ status: 422, body: { errors: [{ pointer: '/range' }] } });

    const body = { range: '127.0.0.1', port: (await watchedPort()).port };
    const { id } = await api.post('/v1/agents', { store: store.id });
    const absent = await api.request('POST', `/v1/agents/${id}/search`, body);
    expect(absent.body.code).toBe('agent-offline');

    const other = await api.post('/v1/stores', { name: 'Other' });
    const foreign = await api.withKey({ scopes: ['admin'], stores: [other.id] });
    expect((await foreign.request('POST', path, body)).status).toBe(404);
    expect((await foreign.request('GET', path)).status).toBe(404);
    expect((await foreign.request('GET', `/v1/agents/${store.agent}/devices`)).status).toBe(404);
  });

  it('runs one at a time', async () => {
    const body = { range: '127.0.0.1', port: (await watchedPort()).port };
    store.process.signal('SIGSTOP');
    onTestFinished(() => store.process.signal('SIGCONT'));
    await api.post(path, body);
    expect((await api.request('POST', path, body)).body.code).toBe('search-running');
  });
});
