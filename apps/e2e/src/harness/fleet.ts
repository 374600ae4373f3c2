import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresRunner } from '@tearbar/database';
import { newSecret, pause } from '@tearbar/runtime';
import { lacks, scratchFolder, sparePort } from '@tearbar/testing';
import { Redis } from 'ioredis';
import pg from 'pg';
import { root } from './paths';

const START_MS = 90_000;

/** Far from UTC, by an odd amount, and in styles that no driver reads. Nothing may depend on them. */
const LOCAL_HABITS = [
  'timezone=Pacific/Chatham',
  'datestyle=SQL,DMY',
  'intervalstyle=sql_standard',
];

/** A server process on a loopback port and in a folder of its own, which outlive its restarts. */
export abstract class Daemon {
  readonly folder = scratchFolder();
  private child?: ChildProcess;
  private exited: Promise<unknown> = Promise.resolve();

  constructor(
    readonly port: number,
    readonly password = newSecret('p'),
  ) {}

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
  protected readonly ready = /ready to accept (read-only )?connections/;
  readonly home = join(this.folder, 'postgres');
  private readonly options = { cwd: '/', env: { PATH: process.env.PATH, LC_ALL: 'C' } };

  /** More arguments for the server, from its next start. */
  args: string[] = [];

  static async start(): Promise<Postgres> {
    const postgres = new Postgres(await sparePort());
    await postgres.create();
    await postgres.start();
    return postgres;
  }

  /** Runs each statement as the superuser, and returns the rows of the last. */
  async sql(statements: string | string[], database = 'postgres'): Promise<unknown[]> {
    const client = new pg.Client(this.url.replace(/postgres$/, database));
    client.on('error', () => undefined);
    await client.connect();
    try {
      let rows: unknown[] = [];
      for (const statement of [statements].flat()) ({ rows } = await client.query(statement));
      return rows;
    } finally {
      await client.end();
    }
  }

  /** Also for the connections that are open, as a managed service does it. */
  async setReadOnly(readOnly: boolean): Promise<void> {
    await this.sql([
      `ALTER SYSTEM SET default_transaction_read_only = ${readOnly}`,
      'SELECT pg_reload_conf()',
    ]);
  }

  /** Has the queue's table refuse every write, while all others take them. */
  async refuseTasks(refuse: boolean, database?: string): Promise<void> {
    const change = refuse
      ? 'ADD CONSTRAINT refuses CHECK (false) NOT VALID'
      : 'DROP CONSTRAINT refuses';
    await this.sql(`ALTER TABLE bullmq.job ${change}`, database);
  }

  /** Starts a streaming replica. This server is restarted, so that its files can be copied. */
  async startStandby(): Promise<Postgres> {
    const standby = new Postgres(await sparePort(), this.password);
    await this.kill('SIGINT');
    chmodSync(standby.folder, 0o711);
    cpSync(this.home, standby.home, { recursive: true });
    chmodSync(join(standby.home, 'cluster'), 0o700);
    writeFileSync(join(standby.home, 'cluster', 'standby.signal'), '');
    standby.args = ['-c', `primary_conninfo=${this.url}`];
    await this.start();
    await standby.start();
    return standby;
  }

  protected launch(): ChildProcess {
    const settings = [
      'unix_socket_directories=',
      'max_connections=300',
      'jit=off',
      ...LOCAL_HABITS,
    ];
    const args = ['-D', join(this.home, 'cluster'), '-h', '127.0.0.1', '-p', `${this.port}`];
    args.push(...settings.flatMap((setting) => ['-c', setting]), ...this.args);
    return postgresRunner(this.home)('postgres', args, this.options);
  }

  private async create(): Promise<void> {
    chmodSync(this.folder, 0o711);
    mkdirSync(this.home);
    writeFileSync(join(this.home, 'password'), this.password);
    const args = [
      ...['--pgdata', join(this.home, 'cluster'), '--pwfile', join(this.home, 'password')],
      ...['--username', 'tearbar', '--auth', 'scram-sha-256', '--encoding', 'UTF8', '--no-sync'],
    ];
    const initdb = postgresRunner(this.home)('initdb', args, {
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

  async command(name: string, ...args: (string | number)[]): Promise<unknown> {
    const redis = new Redis(this.url, { enableReadyCheck: false, retryStrategy: null });
    redis.on('error', () => undefined);
    return redis.call(name, ...args).finally(() => redis.disconnect());
  }

  async refuseWrites(way: keyof typeof REDIS_REFUSALS, refuse = true): Promise<void> {
    const line = REDIS_REFUSALS[way][refuse ? 'cause' : 'mend'].replace('PORT', `${this.port}`);
    const [name = '', ...args] = line.split(' ');
    await this.command(name, ...args);
  }

  async empty(): Promise<void> {
    await this.command('FLUSHALL');
  }

  protected launch(): ChildProcess {
    const args = ['--bind', '127.0.0.1', '--port', `${this.port}`, '--requirepass', this.password];
    args.push(...this.args);
    // A copy, since a Sentinel has Redis rewrite its configuration.
    const file = join(this.folder, 'redis.conf');
    cpSync(join(root, 'deploy/redis.conf'), file);
    return spawn('redis-server', [file, ...args], { cwd: this.folder });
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

/** The ways in which a Redis that is up refuses writes: the commands that cause and mend each. */
export const REDIS_REFUSALS = {
  // Its primary is its own port. No link ever comes up, which is how a failover's loser may be left.
  replica: { cause: 'REPLICAOF 127.0.0.1 PORT', mend: 'REPLICAOF NO ONE' },
  'out of memory': { cause: 'CONFIG SET maxmemory 1', mend: 'CONFIG SET maxmemory 512mb' },
  'too few replicas': {
    cause: 'CONFIG SET min-replicas-to-write 1',
    mend: 'CONFIG SET min-replicas-to-write 0',
  },
  ACL: { cause: 'ACL SETUSER default -@write', mend: 'ACL SETUSER default +@all' },
};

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
