import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startEmbeddedPostgres } from '@tearbar/database';
import { type Cleanup, lockFolder, type Log } from '@tearbar/runtime';

/** Relative to the bundle, which is in `dist`. */
export const MIGRATIONS = fileURLToPath(new URL('../prisma/migrations', import.meta.url));

/** Takes the folder and starts the PostgreSQL in it. Returns its URL. */
export async function embeddedDatabase(data: string, log: Log, cleanup: Cleanup): Promise<string> {
  // Others may pass through, as PostgreSQL must when Tearbar is root, but not look inside.
  cleanup.add(await lockFolder(data, 0o711));
  const postgres = await startEmbeddedPostgres(join(data, 'postgres'), log);
  cleanup.add(() => postgres.stop());
  return postgres.url;
}
