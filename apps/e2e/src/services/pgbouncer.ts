import { type ChildProcess, spawn } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Daemon, type Postgres } from '../harness/fleet';

const NOBODY = { uid: 65_534, gid: 65_534 };

/** The system's PgBouncer, in front of every database of a test's server. */
export class PgBouncer extends Daemon {
  readonly url = `postgresql://tearbar:${this.password}@127.0.0.1:${this.port}/postgres`;
  protected readonly ready = /process up/;

  constructor(
    port: number,
    private readonly postgres: Postgres,
    private readonly settings: string[],
  ) {
    super(port, postgres.password);
  }

  protected launch(): ChildProcess {
    const lines = [
      ...['[databases]', `* = host=127.0.0.1 port=${this.postgres.port}`, '[pgbouncer]'],
      ...['listen_addr = 127.0.0.1', `listen_port = ${this.port}`, 'unix_socket_dir ='],
      ...['auth_type = scram-sha-256', 'auth_file = users.txt', ...this.settings],
    ];
    chmodSync(this.folder, 0o755);
    writeFileSync(join(this.folder, 'pgbouncer.ini'), lines.join('\n'));
    writeFileSync(join(this.folder, 'users.txt'), `"tearbar" "${this.password}"\n`);
    return spawn('pgbouncer', ['pgbouncer.ini'], {
      cwd: this.folder,
      env: { PATH: `${process.env.PATH}:/usr/sbin` },
      // It refuses to run as root.
      ...(process.getuid?.() === 0 && NOBODY),
    });
  }
}
