/**
 * The plain pipeline that Tearbar is measured against: HTTP, one SQL statement per step, BullMQ,
 * MQTT, a TCP write and a report. No keys, journal, order or confirmation.
 */
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { compile } from '@tearbar/compiler';
import { Aedes } from 'aedes';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import Fastify from 'fastify';
import { connectAsync, type MqttClient } from 'mqtt';
import pg from 'pg';

export interface BaselineSettings {
  port: number;
  databaseUrl: string;
  redisUrl?: string;
  mqttUrl: string;
}

/** The only topics that the server's login on Mosquitto may publish to. */
const topic = (name: string): string => `tearbar/v1/agents/baseline-${name}/down`;
const CONCURRENCY = 32;

async function connectBroker(url: string): Promise<MqttClient> {
  const client = await connectAsync(url, { protocolVersion: 4 });
  (client.stream as Socket).setNoDelay(true);
  return client;
}

export async function baselineServer({
  port,
  databaseUrl,
  redisUrl,
  mqttUrl,
}: BaselineSettings): Promise<void> {
  if (!redisUrl) {
    const aedes = await Aedes.createBroker();
    const broker = createServer({ noDelay: true }, (socket) => aedes.handle(socket));
    await once(broker.listen(Number(new URL(mqttUrl).port), '127.0.0.1'), 'listening');
  }
  const sql = new pg.Pool({ connectionString: databaseUrl });
  await sql.query(
    'CREATE TABLE baseline (id serial PRIMARY KEY, printer text, document jsonb, state text)',
  );
  const mqtt = await connectBroker(mqttUrl);

  const render = async ({ data: id }: { data: number }): Promise<void> => {
    const { rows } = await sql.query<{ printer: string; document: unknown }>(
      `UPDATE baseline SET state = 'rendered' WHERE id = $1 RETURNING printer, document`,
      [id],
    );
    const [agent = '', printer] = rows[0]?.printer.split(':') ?? [];
    const { bytes } = await compile(rows[0]?.document, { profile: 'epson-tm-t20iii' });
    mqtt.publish(
      topic(agent),
      JSON.stringify({ id, printer, bytes: Buffer.from(bytes).toString('base64') }),
      { qos: 1 },
    );
  };
  const onRedis = { connection: { url: redisUrl } };
  const onPostgres = { connection: { connectionString: databaseUrl } };
  const queue = redisUrl
    ? new Queue('baseline', onRedis)
    : new Queue('baseline', onPostgres, createPostgresBackend);
  const worker = redisUrl
    ? new Worker('baseline', render, { ...onRedis, concurrency: CONCURRENCY })
    : new Worker(
        'baseline',
        render,
        { ...onPostgres, concurrency: CONCURRENCY },
        createPostgresBackend,
      );
  await worker.waitUntilReady();

  await mqtt.subscribeAsync(topic('reports'), { qos: 1 });
  mqtt.on(
    'message',
    (_topic, id) =>
      void sql.query(`UPDATE baseline SET state = 'sent' WHERE id = $1`, [String(id)]),
  );

  const http = Fastify();
  http.post<{ Body: { printer: string; document: unknown } }>(
    '/v1/jobs',
    async ({ body }, reply) => {
      const { rows } = await sql.query<{ id: number }>(
        `INSERT INTO baseline (printer, document, state) VALUES ($1, $2, 'queued') RETURNING id`,
        [body.printer, JSON.stringify(body.document)],
      );
      await (queue as Queue).add('render', rows[0]?.id, { removeOnComplete: true });
      return reply.status(202).send(rows[0]);
    },
  );
  await http.listen({ port, host: '127.0.0.1' });
}

/** Its printers are named `AGENT:PORT`. */
export async function baselineAgent({ mqttUrl }: BaselineSettings, name: string): Promise<void> {
  const mqtt = await connectBroker(mqttUrl);
  const printers = new Map<string, Socket>();
  mqtt.on('message', (_topic, payload) => {
    const { id, printer, bytes } = JSON.parse(String(payload)) as {
      id: number;
      printer: string;
      bytes: string;
    };
    const socket =
      printers.get(printer) ?? connect({ host: '127.0.0.1', port: Number(printer), noDelay: true });
    printers.set(printer, socket);
    socket.write(bytes, 'base64', () => mqtt.publish(topic('reports'), String(id), { qos: 1 }));
  });
  await mqtt.subscribeAsync(topic(name), { qos: 1 });
}
