import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Cleanup } from '@tearbar/runtime';
import { lacks, scratchFolder, Wire } from '@tearbar/testing';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ADMIN_KEY, Deployment, Store, until } from './harness';
import { makeCertificates } from './harness/certificates';
import { Compose, type Container, type Service } from './harness/compose';
import { lacksFleet, Postgres } from './harness/fleet';

const SUITE = 'docker-compose.yml';
const skip =
  lacksFleet(SUITE) ||
  lacks('docker-compose', SUITE) ||
  lacks('openssl', SUITE) ||
  lacks('pg_isready', SUITE, 'postgresql-client');

describe.skipIf(skip)(SUITE, () => {
  const cleanup = new Cleanup();
  let compose: Compose;
  let envFile: string;

  beforeAll(() => {
    compose = new Compose(scratchFolder());
    envFile = join(compose.folder, '.env');
    cleanup.add(() => rmSync(compose.folder, { recursive: true, force: true }));
  });
  afterAll(() => cleanup.run());

  const makeEnv = (): unknown =>
    execFileSync('sh', ['deploy/make-env.sh'], { cwd: compose.folder, stdio: 'pipe' });

  async function up(service?: Service): Promise<Container> {
    const container = await compose.run(service!);
    cleanup.add(() => container.program.stop());
    await until('it is healthy', () => {
      if (!container.program.running) throw new Error(container.program.output);
      return container.isHealthy();
    });
    return container;
  }

  test('has no default passwords, and make-env.sh writes new ones once', () => {
    appendFileSync(envFile, '');
    expect(() => compose.config()).toThrow(/run deploy\/make-env.sh/);
    rmSync(envFile);
    makeEnv();
    expect(new Set(readFileSync(envFile, 'utf8').match(/=\w{48}$/gm)).size).toBe(4);
    expect(statSync(envFile).mode & 0o777).toBe(0o600);
    expect(makeEnv).toThrow(/exists/);
  });

  test('runs nothing as root, and publishes only the API and the broker', () => {
    const services = Object.entries(compose.config());
    for (const [, { user }] of services) expect(user).toMatch(/^(?!root)[a-z]+$/);
    const published = services.filter(([, { ports }]) => ports).map(([name]) => name);
    expect(published).toEqual(['api', 'mosquitto']);
  });

  test('rotates every log, and keeps the data of an image that runs alone in a volume', () => {
    for (const { logging } of Object.values(compose.config()))
      expect(logging?.options).toEqual({ 'max-size': '20m', 'max-file': '5' });
    const image = readFileSync(join(compose.folder, 'Dockerfile'), 'utf8');
    const [, workdir, volume] = /AS server.*^WORKDIR (\S+).*^VOLUME (\S+)/ms.exec(image) ?? [];
    expect(volume).toBe(`${workdir}/tearbar-data`);
  });

  test('run natively, passes its health checks and prints, also over TLS', async () => {
    const postgres = await Postgres.start();
    cleanup.add(() => postgres.stop());
    compose.ports.set(5432, postgres.port);
    await compose.choosePorts();
    const { ca } = makeCertificates(join(compose.folder, 'tls'));
    const env = {
      POSTGRES_PASSWORD: postgres.password,
      TEARBAR_ADMIN_KEY: ADMIN_KEY,
      TEARBAR_PUBLIC_MQTT_URL: 'mqtts://localhost:8883',
    };
    const services = compose.config([], env);
    const secured = compose.config(['deploy/docker-compose.tls.yml'], env);

    // What the image's entry point does before it runs the command.
    const client = new pg.Client(postgres.url);
    await client.connect();
    await client.query(`CREATE DATABASE ${services.postgres!.environment.POSTGRES_DB}`);
    await client.end();
    await postgres.kill('SIGINT');
    expect(await compose.isHealthy(services.postgres!)).toBe(false);
    postgres.args = services.postgres!.command!.slice(1);
    await postgres.start();
    expect(await compose.isHealthy(services.postgres!)).toBe(true);

    const [redis, broker] = [await up(services.redis), await up(secured.mosquitto)];
    const [api] = await Promise.all([services.api, services.renderer, services.tracker].map(up));

    const [port = 0, mqttPort = 0] = [compose.ports.get(8080), compose.ports.get(1883)];
    const deployment = new Deployment(port, mqttPort, await Wire.to(mqttPort), [], {});
    cleanup.add(() => deployment.stop());
    const store = await Store.open(deployment, { env: { TEARBAR_CA: ca } });
    const printer = await store.addPrinter();
    expect((await printer.print('From the fleet')).state).toBe('printed');
    expect(printer.tickets()).toEqual(['From the fleet']);

    expect(await api!.program.stop()).toBe(0);
    await (await up(secured.api)).program.says(/listening on https:/);
    for (const container of [api!, redis, broker]) {
      await container.program.stop();
      expect(container.isHealthy()).toBe(false);
    }
  }, 240_000);
});
