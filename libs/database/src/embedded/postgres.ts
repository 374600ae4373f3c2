import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync } from 'node:fs';
import { chown, mkdir, readFile, readlink, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort, lockFile, type Log, messageOf, newSecret, pause } from '@tearbar/runtime';
import pg from 'pg';
import { type Run, postgresRunner } from './programs';

const START_MS = 120_000;
/** How long the server of a Tearbar that was killed gets to stop. */
const LEFTOVER_MS = 30_000;
const RESTART_MS = 500;
const USER = 'tearbar';

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

/**
 * Runs a real PostgreSQL on a free loopback port, with its files in `folder`, and starts it again
 * if it dies. The caller must hold the folder's lock.
 */
export async function startEmbeddedPostgres(folder: string, log: Log): Promise<EmbeddedPostgres> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const cluster = join(folder, 'cluster');
  const lock = await lockCluster(folder, cluster, log);
  // Every process of PostgreSQL inherits the lock, so it is held for as long as one of them lives.
  const runner = postgresRunner(folder);
  const run: Run = (program, args, options) =>
    runner(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe', lock] });
  const passwordFile = join(folder, 'password');
  if (!existsSync(cluster)) await create(run, cluster, passwordFile);
  const port = await freePort();
  const password = (await readFile(passwordFile, 'utf8')).trim();
  const url = `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;

  const stopping = new AbortController();
  let server = await start(run, cluster, port, url);
  const supervising = (async () => {
    for (await server.exited; !stopping.signal.aborted; await server.exited) {
      log.error('PostgreSQL died. Starting it again.');
      await pause(RESTART_MS, stopping.signal);
      server = await start(run, cluster, port, url).catch((error: unknown) => {
        log.error(messageOf(error));
        return server;
      });
      if (stopping.signal.aborted) server.child.kill('SIGINT');
    }
  })();

  return {
    url,
    stop: async () => {
      stopping.abort();
      server.child.kill('SIGINT');
      await supervising;
      closeSync(lock);
    },
  };
}

/**
 * PostgreSQL's own lock is a process id, which means nothing in another container. A server that has
 * outlived its Tearbar there is known only by this lock.
 */
async function lockCluster(folder: string, cluster: string, log: Log): Promise<number> {
  let told = false;
  for (const deadline = Date.now() + LEFTOVER_MS; Date.now() < deadline; await pause(RESTART_MS)) {
    await stopLeftover(cluster);
    const lock = lockFile(join(folder, 'lock'));
    if (lock !== undefined) return lock;
    if (!told) log.warn('Waiting for the PostgreSQL of an earlier run to stop.');
    told = true;
  }
  throw new Error(
    `A PostgreSQL is still running on ${folder}, perhaps in another container. Stop it.`,
  );
}

interface Running {
  child: ChildProcess;
  /** Resolves with the end of what it wrote to stderr. */
  exited: Promise<string>;
}

function launch(run: Run, program: 'initdb' | 'postgres', args: string[]): Running {
  // In a process group of its own, or Ctrl-C would stop it under the roles that are still draining.
  const child = run(program, args, {
    cwd: '/',
    detached: true,
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
  });
  let output = '';
  child.stderr?.on('data', (chunk: Buffer) => (output = (output + String(chunk)).slice(-1000)));
  stopWithUs(child);
  return { child, exited: once(child, 'close').then(() => output.trim(), messageOf) };
}

/** Nothing here runs after a `kill -9`, so a shell waits for our pipe to close and does the stopping. */
function stopWithUs(child: ChildProcess): void {
  if (process.platform === 'win32' || child.pid === undefined) return;
  const watcher = spawn('sh', ['-c', 'read _; kill -INT "$0"', String(child.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watcher.on('error', () => undefined);
  child.once('exit', () => watcher.kill());
}

/** Built beside its place and then moved, so that an interrupted first start leaves no half. */
async function create(run: Run, cluster: string, passwordFile: string): Promise<void> {
  const draft = `${cluster}.new`;
  await rm(draft, { recursive: true, force: true, maxRetries: 10 });
  await writeFile(passwordFile, newSecret(), { mode: 0o600, flush: true });
  const { uid, gid } = await stat(join(cluster, '..'));
  if (process.getuid?.() === 0) await chown(passwordFile, uid, gid);
  const { child, exited } = launch(run, 'initdb', [
    ...['--pgdata', draft, '--username', USER, '--pwfile', passwordFile],
    ...['--auth', 'scram-sha-256', '--encoding', 'UTF8', '--locale', 'C'],
  ]);
  const output = await exited;
  if (child.exitCode !== 0) throw new Error(`The database could not be created: ${output}`);
  await rename(draft, cluster);
}

async function start(run: Run, cluster: string, port: number, url: string): Promise<Running> {
  await forgetProcessId(cluster);
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    // A failing statement would be logged with a ticket's contents in it.
    log_min_error_statement: 'panic',
    log_error_verbosity: 'terse',
    timezone: 'UTC',
    jit: 'off',
  };
  const args = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);

  for (const deadline = Date.now() + START_MS; ; await pause(RESTART_MS)) {
    const server = launch(run, 'postgres', ['-D', cluster, ...args]);
    let output: string | undefined;
    void server.exited.then((text) => (output = text));
    while (output === undefined) {
      if (await answers(url)) return server;
      if (Date.now() > deadline) server.child.kill('SIGQUIT');
      await pause(25);
    }
    // The workers of a killed server take a moment to notice and leave.
    if (!/still in use/.test(output) || Date.now() > deadline) {
      throw new Error(`PostgreSQL did not start: ${output}`);
    }
  }
}

async function answers(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on('error', () => undefined);
  return client.connect().then(
    () => client.end().then(() => true),
    () => false,
  );
}

/**
 * After a crash the lock file may name our old server, still running, or a stranger that has its
 * process id by now. A server works in its cluster's folder, which tells the two apart.
 */
async function stopLeftover(cluster: string): Promise<void> {
  const pidFile = join(cluster, 'postmaster.pid');
  const pid = parseInt(await readFile(pidFile, 'utf8').catch(() => ''));
  if (!existsSync('/proc/self') || !(pid > 0)) return;
  const { ino } = await stat(cluster);
  const isOurs = async (): Promise<boolean> =>
    /postgres/.test(await readlink(`/proc/${pid}/exe`).catch(() => '')) &&
    (await stat(`/proc/${pid}/cwd`).catch(() => undefined))?.ino === ino;

  if (await isOurs()) process.kill(pid, 'SIGINT');
  while (await isOurs()) await pause(25);
}

/** The file stays, since it names the shared memory that PostgreSQL checks for living workers. */
async function forgetProcessId(cluster: string): Promise<void> {
  if (!existsSync('/proc/self')) return;
  const pidFile = join(cluster, 'postmaster.pid');
  const text = await readFile(pidFile, 'utf8').catch(() => undefined);
  if (text) await writeFile(pidFile, text.replace(/^\d+/, String(NO_SUCH_PROCESS)));
}

/** Above the highest process id that Linux gives out. */
const NO_SUCH_PROCESS = 2 ** 22 + 1;
