import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database, type User, violationOf } from '@tearbar/database';
import { limitsOf } from '@tearbar/fleet';
import { newSecret } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { Grants } from '../access/grants';
import { mapWriteErrors } from '../http/error-mapping';
import { filteredPage, type Page, type PageQuery } from '../http/paging';
import { invalidAll, notFound, Problem } from '../http/problem';
import { issueLink, LINK_SECONDS } from './invitations';
import { LinkMailer } from './link-mailer';
import {
  type InvitedUser,
  type ListedUser,
  type NewUser,
  type UserChange,
  userView,
} from './user.schemas';

const MOST_USERS = 50_000;

const NEWEST_LINK = {
  invitations: { select: { expiresAt: true }, orderBy: { expiresAt: 'desc' }, take: 1 },
} as const;
type WithLink = User & { invitations: { expiresAt: Date }[] };

function listed(user: WithLink): ListedUser {
  const live = user.invitations.find(({ expiresAt }) => +expiresAt > Date.now());
  return { ...userView(user), invitationExpiresAt: live?.expiresAt.toISOString() ?? null };
}

/** An admin manages the users who reach no store that the admin does not. */
@Injectable()
export class UsersService {
  constructor(
    private readonly database: Database,
    private readonly grants: Grants,
    private readonly mailer: LinkMailer,
    private readonly bus: Bus,
  ) {}

  async create(caller: Caller, body: NewUser, baseUrl: string): Promise<InvitedUser> {
    caller.requireAdminRole();
    const { user } = this.database.prisma;
    const grant = await this.grants.grant(caller, body);
    if ((await user.count()) >= MOST_USERS)
      throw new Problem(409, 'too-many-users', `A server takes ${MOST_USERS} users.`);
    const data = { ...body, ...grant, id: uuid(), sessionEpoch: newSecret() };
    const created = await user.create({ data }).catch((error: unknown) => {
      if (violationOf(error) !== 'taken') throw error;
      const detail = `${body.email} already has an account.`;
      throw invalidAll('email-taken', [{ pointer: '/email', detail }], 409);
    });
    return this.sendLink(caller, created, baseUrl);
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<ListedUser>> {
    caller.requireAdminRole();
    const { data, next } = await filteredPage(
      query,
      ({ after, window }) =>
        this.database.prisma.user.findMany({ where: after, include: NEWEST_LINK, ...window }),
      (user) => caller.manages(user),
    );
    return { data: data.map(listed), next };
  }

  async read(caller: Caller, id: string): Promise<ListedUser> {
    return listed(await this.find(caller, id));
  }

  async change(caller: Caller, id: string, change: UserChange): Promise<ListedUser> {
    const before = await this.find(caller, id);
    const { name, role } = change;
    const grant = await this.grants.change(caller, before, change);
    if (role ?? grant) refuseOwn(caller, id);
    const update = this.database.transaction(async ({ prisma }) => {
      // Whoever else was shown a link must not get the new rights through it.
      if (role ?? grant)
        await prisma.invitation.deleteMany({
          where: { userId: id, NOT: { issuedBy: caller.key.id } },
        });
      return prisma.user.update({
        where: { id },
        data: { name, role, ...grant },
        include: NEWEST_LINK,
      });
    });
    const after = await mapWriteErrors('user', id, update);
    this.bus.publish('key');
    return listed(after);
  }

  /** The user's password and sessions last until the new link is used. */
  async invite(caller: Caller, id: string, baseUrl: string): Promise<InvitedUser> {
    const user = await this.find(caller, id);
    // A session that was left open must not be enough to take the account over.
    refuseOwn(caller, id);
    // The caller could use the link, so the account must not keep a store that the caller loses.
    const limits = user.stores.length > 0 ? caller.withTagLimits(limitsOf(user)) : [];
    const update = this.database.prisma.user.update({ where: { id }, data: { limits } });
    const limited = await mapWriteErrors('user', id, update);
    this.bus.publish('key');
    return this.sendLink(caller, limited, baseUrl);
  }

  async remove(caller: Caller, id: string): Promise<void> {
    await this.find(caller, id);
    refuseOwn(caller, id);
    const removal = this.database.transaction(async ({ prisma }) => {
      // A link that they were shown would be their way back in.
      await prisma.invitation.deleteMany({ where: { issuedBy: id } });
      await prisma.user.delete({ where: { id } });
    });
    await mapWriteErrors('user', id, removal);
    this.bus.publish('key');
  }

  private async find(caller: Caller, id: string): Promise<WithLink> {
    caller.requireAdminRole();
    const user = await this.database.prisma.user.findUnique({
      where: { id },
      include: NEWEST_LINK,
    });
    return user && caller.manages(user) ? user : notFound('user', id);
  }

  private async sendLink(caller: Caller, user: User, baseUrl: string): Promise<InvitedUser> {
    const seconds = user.signedInAt ? LINK_SECONDS.reset : LINK_SECONDS.invitation;
    const issue = this.database.transaction(async (transaction) => {
      await transaction.prisma.invitation.deleteMany({ where: { userId: user.id } });
      return issueLink(transaction, user.id, { baseUrl, seconds, issuedBy: caller.key.id });
    });
    const link = await mapWriteErrors('user', user.id, issue);
    return {
      ...listed({ ...user, invitations: [link] }),
      invitationUrl: link.url,
      ...(await this.mailer.send(user, link, caller.user ? caller.key.name : 'An admin')),
    };
  }
}

/** So that an admin always remains. */
function refuseOwn(caller: Caller, id: string): void {
  if (caller.key.id === id)
    throw new Problem(409, 'in-use', 'You cannot do this to your own account. Ask another admin.');
}
