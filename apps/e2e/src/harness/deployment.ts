import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Cleanup } from '@tearbar/runtime';
import { Program, scratchFolder, sparePort, Wire } from '@tearbar/testing';
import pg from 'pg';
import { Api } from './api';
import { Fleet } from './fleet';
import { bin } from './paths';

export const ADMIN_KEY = 'the-admin-key-of-the-tests';

/** The built programs, run as a user runs them, on ports and folders of their own. */
export class Deployment {
  readonly folder = scratchFolder();
  readonly cleanup = new Cleanup();
  readonly api: Api;
  server!: Program;
  /** The programs' scripts, from their next start. */
  scripts = { tearbar: bin('tearbar'), 'tearbar-agent': bin('tearbar-agent') };

  constructor(
    readonly port: number,
    readonly mqttPort: number,
    /** Every agent reaches the broker through this. */
    readonly internet: Wire,
    private readonly args: string[],
    private readonly env: Record<string, string>,
  ) {
    this.api = new Api(`http://127.0.0.1:${port}`, ADMIN_KEY);
    this.cleanup.add(() => rmSync(this.folder, { recursive: true, force: true, maxRetries: 20 }));
    this.cleanup.add(() => internet.close());
  }

  /** Chooses ports, and starts nothing. A fleet is stopped with the deployment. */
  static async plan(
    args: string[] = [],
    env: Record<string, string> = {},
    fleet?: Fleet,
  ): Promise<Deployment> {
    const [port, mqttPort] = [await sparePort(), fleet?.broker.port ?? (await sparePort())];
    const deployment = new Deployment(port, mqttPort, await Wire.to(mqttPort), args, {
      ...fleet?.env,
      ...env,
    });
    deployment.cleanup.add(() => fleet?.stop());
    return deployment;
  }

  /** `tearbar serve`: with its embedded stack, or in fleet mode if TEARBAR_TEST_MODE says `fleet`. */
  static async start(args?: string[], env?: Record<string, string>): Promise<Deployment> {
    const fleet = process.env.TEARBAR_TEST_MODE === 'fleet' ? await Fleet.start() : undefined;
    const deployment = await Deployment.plan(args, env, fleet);
    await deployment.restart().catch(async (error: unknown) => {
      await deployment.stop();
      throw error;
    });
    return deployment;
  }

  /** The fleet's database, or the embedded one of the running server. */
  get databaseUrl(): string {
    if (this.env.DATABASE_URL) return this.env.DATABASE_URL;
    const read = (...path: string[]): string =>
      readFileSync(join(this.folder, 'server', 'postgres', ...path), 'utf8');
    const [, , , port] = read('cluster', 'postmaster.pid').split('\n');
    return `postgresql://tearbar:${read('password')}@127.0.0.1:${port}/postgres`;
  }

  async sql(text: string, values: unknown[] = []): Promise<unknown[]> {
    const client = new pg.Client(this.databaseUrl);
    await client.connect();
    // The fleet's server writes dates in a style that the driver cannot read.
    await client.query(`SET datestyle = 'ISO'`);
    return (await client.query(text, values).finally(() => client.end())).rows;
  }

  async restart(): Promise<void> {
    this.server = await this.serve();
  }

  async serve(args: string[] = [], env: Record<string, string> = {}): Promise<Program> {
    const server = this.run(
      'tearbar',
      [
        ...['serve', '--data', join(this.folder, 'server')],
        ...['--port', `${this.port}`, '--mqtt-port', `${this.mqttPort}`],
        ...['--public-mqtt-url', `mqtt://127.0.0.1:${this.internet.port}`, ...this.args, ...args],
      ],
      { TEARBAR_ADMIN_KEY: ADMIN_KEY, ...this.env, ...env },
    );
    await server.says(/Tearbar is/);
    return server;
  }

  run(
    name: 'tearbar' | 'tearbar-agent',
    args: string[],
    env: Record<string, string> = {},
  ): Program {
    return this.adopt(
      new Program(process.execPath, [this.scripts[name], ...args], { env, cwd: this.folder }),
    );
  }

  /** Has a program stopped with the deployment. */
  adopt(program: Program): Program {
    this.cleanup.add(() => program.stop());
    return program;
  }

  stop(): Promise<void> {
    return this.cleanup.run();
  }
}
