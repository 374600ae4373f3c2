import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerFor } from '@tearbar/database';
import { newSecret, pause } from '@tearbar/runtime';
import { lacks, scratchFolder, sparePort } from '@tearbar/testing';
import { Redis } from 'ioredis';
import { root } from './paths';

const START_MS = 90_000;

/** A server process on a loopback port and in a folder of its own, which outlive its restarts. */
abstract class Daemon {
  protected readonly folder = scratchFolder();
  readonly password = newSecret('p');
  private child?: ChildProcess;
  private exited: Promise<unknown> = Promise.resolve();

  constructor(readonly port: number) {}

  /** With its login. */
  abstract readonly url: string;
  protected abstract readonly ready: RegExp;
  protected abstract launch(): ChildProcess;

  get pid(): number {
    return this.child?.pid ?? NaN;
  }

  get running(): boolean {
    return this.child?.exitCode === null && this.child.signalCode === null;
  }

  /** Resolves when it takes connections. Does nothing if it runs. */
  async start(): Promise<void> {
    if (this.running) return;
    for (const deadline = Date.now() + START_MS; ; await pause(100)) {
      let output = '';
      const child = (this.child = this.launch());
      this.exited = once(child, 'close');
      const ready = new Promise<true>((resolve) => {
        for (const stream of [child.stdout, child.stderr]) {
          stream?.on('data', (chunk) => {
            output = output.slice(-2000) + String(chunk);
            if (this.ready.test(output)) resolve(true);
          });
        }
      });
      if ((await Promise.race([ready, this.exited])) === true) return;
      // The workers of a killed PostgreSQL take a moment to notice and leave.
      if (!/in use/.test(output) || Date.now() > deadline)
        throw new Error(`${child.spawnargs.join(' ')} did not start:\n${output}`);
    }
  }

  async kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    this.child?.kill(signal);
    await this.exited;
  }

  /** Ends it for good, and removes its files. */
  async stop(): Promise<void> {
    await this.kill('SIGINT');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 20 });
  }
}

/** The bundled PostgreSQL as a server apart from Tearbar, with `fsync` on. */
export class Postgres extends Daemon {
  readonly url = `postgresql://tearbar:${this.password}@127.0.0.1:${this.port}/postgres`;
  protected readonly ready = /ready to accept connections/;
  private readonly home = join(this.folder, 'postgres');
  private readonly options = { cwd: '/', env: { PATH: process.env.PATH, LC_ALL: 'C' } };

  /** More arguments for the server, from its next start. */
  args: string[] = [];

  static async start(): Promise<Postgres> {
    const postgres = new Postgres(await sparePort());
    await postgres.create();
    await postgres.start();
    return postgres;
  }

  protected launch(): ChildProcess {
    const settings = ['unix_socket_directories=', 'max_connections=300', 'jit=off'];
    const args = ['-D', join(this.home, 'cluster'), '-h', '127.0.0.1', '-p', `${this.port}`];
    args.push(...settings.flatMap((setting) => ['-c', setting]), ...this.args);
    return runnerFor(this.home)('postgres', args, this.options);
  }

  private async create(): Promise<void> {
    chmodSync(this.folder, 0o711);
    mkdirSync(this.home);
    writeFileSync(join(this.home, 'password'), this.password);
    const args = [
      ...['--pgdata', join(this.home, 'cluster'), '--pwfile', join(this.home, 'password')],
      ...['--username', 'tearbar', '--auth', 'scram-sha-256', '--encoding', 'UTF8', '--no-sync'],
    ];
    const initdb = runnerFor(this.home)('initdb', args, {
      ...this.options,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    if ((await once(initdb, 'close'))[0] !== 0) throw new Error('initdb failed.');
  }
}

/** The system's Redis, with the configuration in `deploy`. */
export class RedisServer extends Daemon {
  readonly url = `redis://:${this.password}@127.0.0.1:${this.port}`;
  /** More arguments for the server, from its next start. */
  args: string[] = [];
  protected readonly ready = /Ready to accept connections/;

  async empty(): Promise<void> {
    const redis = new Redis(this.url);
    await redis.flushall().finally(() => redis.disconnect());
  }

  protected launch(): ChildProcess {
    const args = ['--bind', '127.0.0.1', '--port', `${this.port}`, '--requirepass', this.password];
    args.push(...this.args);
    return spawn('redis-server', [join(root, 'deploy/redis.conf'), ...args], { cwd: this.folder });
  }
}

/** The system's Mosquitto, with the script and configuration in `deploy`. */
export class Mosquitto extends Daemon {
  readonly url = `mqtt://tearbar:${this.password}@127.0.0.1:${this.port}`;
  /** More settings for the script, from its next start. */
  env: Record<string, string> = {};
  protected readonly ready = /mosquitto version \S+ running/;

  /** Kills it and deletes every login. `start` then brings up a fresh broker. */
  async wipe(): Promise<void> {
    await this.kill();
    rmSync(join(this.folder, 'dynamic-security.json'), { force: true });
  }

  protected launch(): ChildProcess {
    const env = { MQTT_PASSWORD: this.password, MQTT_PORT: `${this.port}`, ...this.env };
    return spawn('sh', [join(root, 'deploy/mosquitto/start.sh')], {
      cwd: this.folder,
      env: { PATH: process.env.PATH, ...env },
    });
  }
}

export const lacksFleet = (suite: string): boolean =>
  lacks('redis-server', suite) || lacks('mosquitto_ctrl', suite, 'mosquitto');

/** The three services of fleet mode. */
export class Fleet {
  private constructor(
    readonly postgres: Postgres,
    readonly redis: RedisServer,
    readonly broker: Mosquitto,
  ) {}

  static async start(): Promise<Fleet> {
    const postgres = await Postgres.start();
    const [redis, broker] = [new RedisServer(await sparePort()), new Mosquitto(await sparePort())];
    const fleet = new Fleet(postgres, redis, broker);
    try {
      await redis.start();
      await broker.start();
    } catch (error) {
      await fleet.stop();
      throw error;
    }
    return fleet;
  }

  /** What puts a server on these services. */
  get env(): Record<'DATABASE_URL' | 'REDIS_URL' | 'MQTT_URL', string> {
    const { postgres, redis, broker } = this;
    return { DATABASE_URL: postgres.url, REDIS_URL: redis.url, MQTT_URL: broker.url };
  }

  async stop(): Promise<void> {
    await Promise.allSettled([this.postgres, this.redis, this.broker].map((each) => each.stop()));
  }
}
