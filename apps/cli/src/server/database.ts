import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { resolveDatabaseUrl, startEmbeddedPostgres } from '@tearbar/database';
import { type Cleanup, lockFolder, type Log } from '@tearbar/runtime';

/** Relative to the bundle, which is in `dist`. */
export const MIGRATIONS = fileURLToPath(new URL('../prisma/migrations', import.meta.url));

/** The URL for connections: to the server that is given, or else to the embedded one in `data`. */
export function openDatabase(
  { databaseUrl, data }: { databaseUrl?: string; data: string },
  access: 'read' | 'write',
  log: Log,
  cleanup: Cleanup,
): Promise<string> {
  return databaseUrl
    ? resolveDatabaseUrl(databaseUrl, access, log)
    : embeddedDatabase(data, log, cleanup);
}

/** Takes the folder and starts the PostgreSQL in it. Returns its URL. */
async function embeddedDatabase(data: string, log: Log, cleanup: Cleanup): Promise<string> {
  // Others may pass through, as PostgreSQL must when Tearbar is root, but not look inside.
  cleanup.add(await lockFolder(data, 0o711));
  const postgres = await startEmbeddedPostgres(join(data, 'postgres'), log);
  cleanup.add(() => postgres.stop());
  return postgres.url;
}
