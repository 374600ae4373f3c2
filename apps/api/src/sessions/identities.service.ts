import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database, type Transaction, type User, violationOf } from '@tearbar/database';
import { newSecret } from '@tearbar/runtime';
import { Problem } from '../http/problem';
import { singleLine } from '../http/validation';
import { spendLink } from '../users/invitations';
import { email as emailSchema } from '../users/user.schemas';
import type { Identity } from './oidc-client';

/** Finds the user behind a provider's identity. A provider never makes an account: an invitation does. */
@Injectable()
export class IdentitiesService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** By its subject, or the first time by its verified address. */
  async userOf(identity: Identity): Promise<User> {
    const { user } = this.database.prisma;
    const known = await user.findUnique({ where: { oidcSubject: identity.subject } });
    if (known) return known;
    const email = emailSchema.safeParse(identity.email).data;
    // An address that has passed to another person must not open its former holder's account.
    const unlinked = { email, oidcSubject: null };
    const invited = { invitations: { some: { expiresAt: { gt: new Date() } } } };
    const where = { ...unlinked, OR: [{ signedInAt: { not: null } }, invited] };
    const found = email && (await user.findFirst({ where }));
    if (!found) throw new Problem(403, 'not-invited', 'This identity has no account.');
    return this.database.transaction(async (transaction) => {
      await transaction.prisma.invitation.deleteMany({ where: { userId: found.id } });
      return link(transaction, found, identity);
    });
  }

  /** The link is the proof, so the address need not match. As in any reset, the old ways in end. */
  async accept(token: string, identity: Identity): Promise<User> {
    const user = await this.database.transaction(async (transaction) =>
      link(transaction, await spendLink(transaction, token), identity, {
        passwordHash: null,
        sessionEpoch: newSecret(),
      }),
    );
    this.bus.publish('key');
    return user;
  }
}

function link(
  { prisma }: Transaction,
  user: User,
  { subject, name }: Identity,
  more?: Pick<User, 'passwordHash' | 'sessionEpoch'>,
): Promise<User> {
  const data = {
    oidcSubject: subject,
    name: user.name ?? singleLine().safeParse(name).data,
    ...more,
  };
  return prisma.user.update({ where: { id: user.id }, data }).catch((error: unknown) => {
    if (violationOf(error) !== 'taken') throw error;
    throw new Problem(409, 'identity-taken', 'This identity belongs to another account.');
  });
}
