import type { Database } from '@tearbar/database';
import { newSecret } from '@tearbar/runtime';
import { NIL, v7 as uuid } from 'uuid';
import { issueLink, type Link, LINK_SECONDS } from './invitations';
import { email as emailSchema } from './user.schemas';

/** For whoever can reach the database: makes an address an admin of all stores, and gives its link. */
export function recoverAdmin(database: Database, address: string, baseUrl: string): Promise<Link> {
  const email = emailSchema.safeParse(address).data;
  if (!email) throw new Error(`"${address}" is not an email address.`);
  return database.transaction(async (transaction) => {
    const { user, invitation, auditEntry } = transaction.prisma;
    // Whoever had the account before does not get these rights without the link.
    const rights = { role: 'admin', stores: [], tags: [], limits: [] };
    const access = { passwordHash: null, oidcSubject: null, sessionEpoch: newSecret() };
    const { id } = await user.upsert({
      where: { email },
      create: { id: uuid(), email, ...rights, ...access },
      update: { ...rights, ...access },
    });
    await invitation.deleteMany({ where: { userId: id } });
    await auditEntry.create({
      data: {
        ...{ id: uuid(), keyId: NIL, keyName: 'tearbar recover', address: '' },
        ...{ method: 'POST', path: `/v1/users/${id}/invitation`, status: 201, fields: [] },
        ...{ action: 'Make a user an admin of all stores', subject: id, subjectEmail: email },
      },
    });
    return issueLink(transaction, id, { baseUrl, seconds: LINK_SECONDS.reset });
  });
}
