import type { Transaction, User } from '@tearbar/database';
import { hashOf, newSecret } from '@tearbar/runtime';
import { Problem } from '../http/problem';

const HOUR = 3600;
/** For a first invitation, for a reset that an admin passes on, and for one that its user asks for. */
export const LINK_SECONDS = { invitation: 7 * 24 * HOUR, reset: 24 * HOUR, forgotten: HOUR };

export interface Link {
  url: string;
  expiresAt: Date;
}

const spent = (): Problem =>
  new Problem(410, 'link-expired', 'This link has expired or was used. Ask for a new one.');

/** The token is in the fragment, which reaches no proxy's log, and which no link checker spends. */
export async function issueLink(
  { prisma }: Transaction,
  userId: string,
  { baseUrl, seconds, issuedBy }: { baseUrl: string; seconds: number; issuedBy?: string },
): Promise<Link> {
  const token = newSecret('tbi_');
  const expiresAt = new Date(Date.now() + seconds * 1000);
  await prisma.invitation.create({ data: { hash: hashOf(token), userId, issuedBy, expiresAt } });
  return { url: `${baseUrl}/invitation#token=${token}`, expiresAt };
}

/** Whose link this is, if it still works. */
export async function userOfLink({ prisma }: Transaction, token: string): Promise<User> {
  const link = { hash: hashOf(token), expiresAt: { gt: new Date() } };
  const user = await prisma.user.findFirst({ where: { invitations: { some: link } } });
  if (!user) throw spent();
  return user;
}

/** Ends this link and its user's others. Of two requests that come together, one is refused. */
export async function spendLink(transaction: Transaction, token: string): Promise<User> {
  const user = await userOfLink(transaction, token);
  const { invitation } = transaction.prisma;
  const { count } = await invitation.deleteMany({ where: { hash: hashOf(token) } });
  if (count === 0) throw spent();
  await invitation.deleteMany({ where: { userId: user.id } });
  return user;
}
