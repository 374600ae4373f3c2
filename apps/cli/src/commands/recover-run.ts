import { recoverAdmin } from '@tearbar/api';
import { Database } from '@tearbar/database';
import { connected, existingDatabaseUrl } from '../server/existing-database';

export async function recover(email: string, data: string, baseUrl: string): Promise<void> {
  await connected(await existingDatabaseUrl(data), data, 'write', async (_client, url) => {
    const database = new Database(url);
    try {
      const link = await recoverAdmin(database, email, baseUrl);
      console.error(`This link works once, until ${link.expiresAt.toISOString()}.`);
      console.log(link.url);
    } finally {
      await database.close();
    }
  });
}
