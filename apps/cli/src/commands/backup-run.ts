import { createWriteStream, existsSync } from 'node:fs';
import { open, readFile, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { connect } from '@tearbar/database';
import { Cleanup, createLog } from '@tearbar/runtime';
import type pg from 'pg';
import { dump } from '../backup/dump';
import { BackupReader } from '../backup/format';
import { load } from '../backup/load';
import { openDatabase } from '../server/database';
import { readServiceUrl } from '../server/service-urls';

export async function backup(file: string, data: string): Promise<void> {
  const given = readServiceUrl('DATABASE_URL', process.env);
  if (!given && !existsSync(join(data, 'postgres', 'cluster')))
    throw new Error(`There is no database in ${resolve(data)}. Use --data or DATABASE_URL.`);
  if (file !== '-' && existsSync(file)) throw new Error(`${file} exists. Choose a new name.`);

  await connected(given ?? (await runningIn(data)), data, 'read', async (client) => {
    if (file === '-') return pipeline(dump(client), createGzip(), process.stdout);
    // So that a file with the name of a backup is always a whole one.
    const draft = `${file}.${process.pid}.partial`;
    try {
      await pipeline(
        dump(client),
        createGzip(),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      await rename(draft, file);
    } finally {
      await rm(draft, { force: true });
    }
    console.error(`Saved ${file}.`);
  });
}

export async function restore(file: string, data: string): Promise<void> {
  const source = file === '-' ? process.stdin : (await open(file)).createReadStream();
  const reader = new BackupReader(source);
  const manifest = await reader.manifest();
  await connected(
    readServiceUrl('DATABASE_URL', process.env),
    data,
    'write',
    async (client, url) => {
      const doubtful = await load(reader, manifest, client, url);
      console.error(`Restored the backup of ${manifest.at}.`);
      if (doubtful > 0)
        console.error(
          `Unfinished jobs that may have printed since: ${doubtful}. None prints again unmarked.`,
        );
    },
  );
}

/** Without a URL, the embedded database is started for the length of `work`. */
async function connected(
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
