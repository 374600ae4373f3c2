import { createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { dump } from '../backup/dump';
import { BackupReader } from '../backup/format';
import { load } from '../backup/load';
import { connected, existingDatabaseUrl } from '../server/existing-database';
import { readServiceUrl } from '../server/service-urls';

export async function backup(file: string, data: string): Promise<void> {
  const databaseUrl = await existingDatabaseUrl(data);
  if (file !== '-' && existsSync(file)) throw new Error(`${file} exists. Choose a new name.`);

  await connected(databaseUrl, data, 'read', async (client) => {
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
