import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { pause } from '@tearbar/runtime';

const START_MS = 90_000;
/** The settings of whoever runs the tests must not reach the programs under test. */
const FOREIGN = /^(TEARBAR_(?!LOG_LEVEL)|DATABASE_URL|REDIS_URL|MQTT_URL)/;

/** A real process, with all that it has written so far. */
export class Program {
  output = '';
  readonly exited: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor(command: string, args: string[], { env, ...options }: SpawnOptions = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !FOREIGN.test(name));
    this.child = spawn(command, args, {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...Object.fromEntries(inherited), ...env },
      ...options,
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => (this.output += text));
    }
    this.exited = once(this.child, 'close').then(([code]) => code as number | null);
  }

  get pid(): number {
    return this.child.pid ?? NaN;
  }

  get running(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  async says(pattern: RegExp): Promise<RegExpExecArray> {
    for (const deadline = Date.now() + START_MS; ; await pause(10)) {
      if (!this.running) await this.exited;
      const match = pattern.exec(this.output);
      if (match) return match;
      if (!this.running || Date.now() > deadline) {
        throw new Error(`${this.child.spawnargs.join(' ')} never said ${pattern}:\n${this.output}`);
      }
    }
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.signal(signal);
    return this.exited;
  }
}
