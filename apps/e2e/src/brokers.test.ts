import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect as connectTcp } from 'node:net';
import { topics, usernameOf } from '@tearbar/protocol';
import { newSecret } from '@tearbar/runtime';
import { connectAsync, type IClientOptions, type MqttClient } from 'mqtt';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Api, Deployment, type Json, Store, type TestPrinter, unique, until } from './harness';
import { Fleet, lacksFleet } from './harness/fleet';

const REFUSED = /Not authorized|Bad user/i;

describe.for(['Aedes', 'Mosquitto'])('%s', (name) => {
  const isMosquitto = name === 'Mosquitto';
  describe.skipIf(isMosquitto && lacksFleet('Mosquitto'))('keeps an agent to itself', () => {
    let fleet: Fleet | undefined;
    let deployment: Deployment;
    let api: Api;
    /** The store of someone else. */
    let other: Store;
    let printer: TestPrinter;

    beforeAll(async () => {
      fleet = isMosquitto ? await Fleet.start() : undefined;
      deployment = await Deployment.plan([], {}, fleet);
      await deployment.restart();
      api = deployment.api;
      other = await Store.open(deployment);
      printer = await other.addPrinter();
      await api.post('/v1/stores', { id: 'own', name: 'Own' });
    });
    afterAll(() => deployment?.stop());

    async function enrol(): Promise<{ id: string; login: IClientOptions }> {
      const { id, token } = await api.post('/v1/agents', { id: unique('own'), store: 'own' });
      const password = newSecret();
      await new Api(api.url, token).post('/v1/enrolment', { password });
      return { id, login: { username: usernameOf(id), clientId: usernameOf(id), password } };
    }

    async function connect(login: IClientOptions, url?: string): Promise<MqttClient> {
      const options = { protocolVersion: 4, reconnectPeriod: 0, ...login } as const;
      const client = await connectAsync(
        url ?? `mqtt://127.0.0.1:${deployment.mqttPort}`,
        options,
        false,
      );
      deployment.cleanup.add(() => client.end(true));
      return client.on('error', () => undefined);
    }

    /** Sends on the agent's own topic, and waits for the server's answer of this type. */
    async function exchange(
      client: MqttClient,
      id: string,
      message: object,
      type: string,
    ): Promise<void> {
      const heard: Json[] = [];
      client.on('message', (_topic, payload) => heard.push(JSON.parse(String(payload))));
      await client.subscribeAsync(topics.down(id), { qos: 1 });
      await client.publishAsync(topics.up(id), JSON.stringify(message), { qos: 1 });
      await until(`a ${type} comes`, () => heard.some((answer) => answer.type === type));
    }
    const reports = (...list: object[]): object => ({
      type: 'reports',
      batch: randomUUID(),
      reports: list,
    });

    /** Resolves when the broker has taken the message, or has hung up over it. */
    const attempt = (client: MqttClient, topic: string, message: object): Promise<unknown> =>
      new Promise((resolve) => {
        client.once('close', () => resolve(undefined));
        client.publish(topic, JSON.stringify(message), { qos: 1 }, resolve);
      });

    test("refuses no login, a wrong one, and another agent's client id", async () => {
      const { login } = await enrol();
      await expect(connect({})).rejects.toThrow(REFUSED);
      await expect(connect({ ...login, password: 'wrong' })).rejects.toThrow(REFUSED);
      await expect(connect({ ...login, password: undefined })).rejects.toThrow(REFUSED);
      await expect(connect({ username: 'tearbar', password: 'tearbar' })).rejects.toThrow(REFUSED);
      await expect(connect({ ...login, clientId: usernameOf(other.agent) })).rejects.toThrow(
        REFUSED,
      );
      expect((await connect(login)).connected).toBe(true);
    });

    test.for(['mqtt', 'ws'])('lets it subscribe to its own topic only, by %s', async (scheme) => {
      const { id, login } = await enrol();
      const url = scheme === 'ws' ? `ws://127.0.0.1:${deployment.port}/mqtt` : undefined;
      const client = await connect(login, url);
      const filters = [
        ...[topics.down(other.agent), topics.up(other.agent), topics.down('+'), topics.everyUp],
        ...['#', '$SYS/#', '$CONTROL/#', `$share/tracker/${topics.everyUp}`],
      ];
      for (const filter of filters)
        await expect(client.subscribeAsync(filter), filter).rejects.toThrow(/Subscribe error/);
      await exchange(client, id, reports(), 'receipt');
    });

    test("passes on nothing that it sends to another's topics, or to the control topic", async () => {
      const [sender, target] = [await enrol(), await enrol()];
      const listener = await connect(target.login);
      const heard: string[] = [];
      listener.on('message', (_topic, payload) => heard.push(JSON.parse(String(payload)).batch));
      await listener.subscribeAsync(topics.down(target.id), { qos: 1 });

      const commands = [{ command: 'deleteClient', username: usernameOf(target.id) }];
      await attempt(await connect(sender.login), topics.down(target.id), { batch: 'forged' });
      await attempt(await connect(sender.login), topics.up(target.id), reports());
      await attempt(await connect(sender.login), '$CONTROL/dynamic-security/v1', { commands });

      const genuine: Json = reports();
      await exchange(listener, target.id, genuine, 'receipt');
      expect(heard).toEqual([genuine.batch]);
    });

    test("believes nothing that it says of another's job or printer", async () => {
      await api.patch(`/v1/printers/${printer.id}`, { paused: true });
      await printer.is('paused');
      const job = await printer.post('Not yet');
      await until('it is delivered', async () => (await api.job(job.id)).state === 'delivered');

      const { id, login } = await enrol();
      const client = await connect(login);
      const session = randomUUID();
      const hello = {
        type: 'hello',
        session,
        previous: null,
        version: '1',
        positions: {},
        waiting: [],
      };
      await exchange(client, id, hello, 'welcome');
      const printers = [{ id: printer.id, state: 'stopped', reasons: ['media-empty'] }];
      await attempt(client, topics.up(id), {
        type: 'status',
        session,
        sequence: 1,
        revision: 1,
        printers,
      });
      const forged = { job: job.id, attempt: 0, state: 'printed', at: Date.now() };
      await exchange(client, id, reports(forged), 'receipt');

      expect((await api.job(job.id)).state).toBe('delivered');
      expect((await api.status(printer.id)).reasons).toEqual(['paused']);
      await api.patch(`/v1/printers/${printer.id}`, { paused: false });
      expect((await api.final(job)).state).toBe('printed');
    });

    test('carries on after malformed messages and packets, and logs none of them', async () => {
      const { id, login } = await enrol();
      const client = await connect(login);
      const payloads = ['', 'null', '[]', '{"private', '{"type":"private"}', '{"type":"reports"}'];
      for (const payload of [...payloads, '['.repeat(100_000), Buffer.of(0xff, 0, 0xfe)])
        await client.publishAsync(topics.up(id), payload, { qos: 1 });
      // A CONNECT that declares 256 MB.
      const socket = connectTcp(deployment.mqttPort, '127.0.0.1').on('error', () => undefined);
      socket.resume().write(Buffer.of(0x10, 0xff, 0xff, 0xff, 0x7f));
      await once(socket, 'close').catch(() => undefined);

      await exchange(client, id, reports(), 'receipt');
      expect((await printer.print('Still here')).state).toBe('printed');
      await deployment.server.says(/Ignored a message from an agent/);
      expect(deployment.server.output).not.toContain('private');
    });

    test.for([
      ['removed', 'DELETE', ''],
      ['given a new token', 'POST', '/token'],
    ] as const)('disconnects it for good when it is %s', async ([, method, path]) => {
      const { id, login } = await enrol();
      const client = await connect(login);
      await api.call(method, `/v1/agents/${id}${path}`);
      await until('it is disconnected', () => !client.connected);
      await expect(connect(login)).rejects.toThrow(REFUSED);
    });

    if (!isMosquitto) return;
    test('removes the login of an agent that was removed while the broker was down', async () => {
      const [{ id, login }, kept] = [await enrol(), await enrol()];
      await fleet!.broker.kill();
      await api.delete(`/v1/agents/${id}`);
      await fleet!.broker.start();
      await expect.poll(() => connect(login).then(() => 'in', String)).toMatch(REFUSED);
      expect((await connect(kept.login)).connected).toBe(true);
    });

    test('carries a job of the largest size', async () => {
      const { id, login } = await enrol();
      const [agent, server] = [await connect(login), await connect({}, fleet!.broker.url)];
      await agent.subscribeAsync(topics.down(id), { qos: 1 });
      const offer = Buffer.alloc(16 * 2 ** 20).toString('base64');
      const heard = new Promise((resolve) =>
        agent.once('message', (_topic, { length }) => resolve(length)),
      );
      await server.publishAsync(topics.down(id), offer, { qos: 1 });
      expect(await heard).toBe(offer.length);
    });
  });
});
