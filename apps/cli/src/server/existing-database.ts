import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { connect } from '@tearbar/database';
import { Cleanup, createLog } from '@tearbar/runtime';
import type pg from 'pg';
import { openDatabase } from './database';
import { readServiceUrl } from './service-urls';

/** DATABASE_URL, or the running server's database. Nothing for an embedded one that is stopped. */
export async function existingDatabaseUrl(data: string): Promise<string | undefined> {
  const given = readServiceUrl('DATABASE_URL', process.env);
  if (!given && !existsSync(join(data, 'postgres', 'cluster')))
    throw new Error(`There is no database in ${resolve(data)}. Use --data or DATABASE_URL.`);
  return given ?? runningIn(data);
}

/** Without a URL, the embedded database is started for the length of `work`. */
export async function connected(
  databaseUrl: string | undefined,
  data: string,
  access: 'read' | 'write',
  work: (client: pg.Client, url: string) => Promise<void>,
): Promise<void> {
  const cleanup = new Cleanup();
  try {
    const url = await openDatabase(
      { databaseUrl, data: resolve(data) },
      access,
      createLog(),
      cleanup,
    );
    const client = await connect(url);
    cleanup.add(() => client.end());
    await work(client, url);
  } finally {
    await cleanup.run();
  }
}

/** The embedded database of a server that runs on this folder. Its lock file names the port. */
async function runningIn(data: string): Promise<string | undefined> {
  const read = (name: string): Promise<string> => readFile(join(data, 'postgres', name), 'utf8');
  try {
    const port = (await read('cluster/postmaster.pid')).split('\n')[3];
    const url = `postgresql://tearbar:${(await read('password')).trim()}@127.0.0.1:${port}/postgres?sslmode=disable`;
    await (await connect(url)).end();
    return url;
  } catch {
    return undefined;
  }
}
