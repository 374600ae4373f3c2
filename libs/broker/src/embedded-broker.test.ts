import { topics, usernameOf } from '@tearbar/protocol';
import { connectAsync, type MqttClient } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { startBroker } from './embedded-broker';

it('serves other agents while one reads nothing, and keeps little for that one', async () => {
  const server = { username: 'tearbar', password: 'secret' };
  const isAgent = (): Promise<boolean> => Promise.resolve(true);
  const broker = await startBroker({ host: '127.0.0.1', port: 0, server, isAgent });
  onTestFinished(() => broker.close());
  const login = async (options: object): Promise<MqttClient> => {
    const url = `mqtt://127.0.0.1:${broker.port}`;
    const client = await connectAsync(url, { keepalive: 0, reconnectPeriod: 0, ...options });
    onTestFinished(() => client.endAsync(true));
    return client;
  };
  const subscriber = async (agent: string) => {
    const client = await login({ username: usernameOf(agent), password: 'any' });
    const heard: string[] = [];
    client.on('message', (_topic, payload) => heard.push(payload.toString('latin1', 0, 6)));
    await client.subscribeAsync(topics.down(agent), { qos: 1 });
    return { client, heard };
  };
  const [publisher, dead, alive] = [
    await login(server),
    await subscriber('a'),
    await subscriber('b'),
  ];

  dead.client.stream.pause();
  const megabytes = 60;
  for (let i = 0; i < megabytes; i++) {
    publisher.publish(topics.down('a'), Buffer.alloc(2 ** 20, 'poster'), { qos: 1 });
  }
  publisher.publish(topics.down('b'), 'ticket', { qos: 1 });
  await expect.poll(() => alive.heard).toEqual(['ticket']);

  dead.client.stream.resume();
  await expect
    .poll(() => publisher.publish(topics.down('a'), 'ticket') && dead.heard.at(-1))
    .toBe('ticket');
  // The kernel's buffers hold some of it.
  expect(dead.heard.filter((start) => start === 'poster').length).toBeLessThan(megabytes / 2);
});
