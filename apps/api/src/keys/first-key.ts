import type { Database } from '@tearbar/database';
import { hashOf, newSecret } from '@tearbar/runtime';

export const KEY_PREFIX = 'tb_';

/** Fixed, so that replicas that start together agree on one first key. */
const FIRST_KEY_ID = '00000000-0000-7000-8000-000000000000';

/**
 * Makes `given` the first key, in place of any before it. Without it, a key is made if there is
 * none at all, and returned: that is the only time that it can be seen.
 */
export async function ensureFirstKey(
  { prisma }: Database,
  given?: string,
): Promise<string | undefined> {
  if (given === undefined && (await prisma.apiKey.count()) > 0) return undefined;
  const key = given ?? newSecret(KEY_PREFIX);
  const hash = hashOf(key);
  const data = {
    id: FIRST_KEY_ID,
    name: 'admin',
    hash,
    scopes: ['admin'],
    stores: [],
    first: true,
  };
  const { count } = await prisma.apiKey.createMany({ data, skipDuplicates: true });
  if (given === undefined) return count > 0 ? key : undefined;
  await prisma.apiKey.updateMany({ where: { id: FIRST_KEY_ID }, data: { hash } });
  return undefined;
}
