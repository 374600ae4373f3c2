import { Inject, Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database, type Transaction, type User } from '@tearbar/database';
import { RateLimiter } from '@tearbar/rate-limit';
import { type Log, messageOf, newSecret } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { unauthorized } from '../access/authenticator';
import { mapWriteErrors } from '../http/error-mapping';
import { invalid, Problem } from '../http/problem';
import { baseUrlOf } from '../http/public-url';
import { ApiSettings } from '../settings';
import { issueLink, LINK_SECONDS, spendLink, userOfLink } from '../users/invitations';
import { LinkMailer } from '../users/link-mailer';
import { PasswordHasher } from './password-hasher';
import type { Acceptance, PasswordChange } from './session.schemas';
import { ThrottleRepository } from './throttle.repository';

/** Against one client that tries a password on many addresses. */
const ATTEMPTS_PER_CLIENT_MINUTE = 120;

function throttled(seconds: number): Problem {
  const minutes = Math.ceil(seconds / 60);
  const detail = `Too many attempts. Try again in ${minutes > 1 ? `${minutes} minutes` : 'a minute'}.`;
  return new Problem(429, 'too-many-attempts', detail, undefined, { 'retry-after': `${seconds}` });
}

/** Checks, sets and resets users' passwords. `client` is the address that a request came from. */
@Injectable()
export class PasswordsService {
  constructor(
    private readonly database: Database,
    private readonly hasher: PasswordHasher,
    private readonly throttles: ThrottleRepository,
    private readonly limiter: RateLimiter,
    private readonly mailer: LinkMailer,
    private readonly settings: ApiSettings,
    private readonly bus: Bus,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** A stranger chooses a request's Host, so a link that they ask for is never built from it. */
  get canMailResets(): boolean {
    return this.mailer.hasServer && this.settings.publicUrl !== undefined;
  }

  async signIn(email: string, password: string, client: string): Promise<User> {
    const user = await this.check(email, password, client);
    if (!user) throw unauthorized('The email address or the password is wrong.');
    return user;
  }

  invitee(token: string): Promise<User> {
    return userOfLink(this.database, token);
  }

  async accept({ token, password, name }: Acceptance): Promise<User> {
    const passwordHash = await this.hashFor(await this.invitee(token), password);
    const user = await this.database.transaction(async (transaction) =>
      setPassword(transaction, await spendLink(transaction, token), { passwordHash, name }),
    );
    await this.throttles.clear('password', user.email);
    this.bus.publish('key');
    return user;
  }

  async change(user: User, { current, password }: PasswordChange, client: string): Promise<User> {
    if (!(await this.check(user.email, current, client)))
      throw invalid('wrong-password', '/current', 'This is not your password.');
    const passwordHash = await this.hashFor(user, password);
    const changed = await this.database.transaction(async (transaction) => {
      await transaction.prisma.invitation.deleteMany({ where: { userId: user.id } });
      return setPassword(transaction, user, { passwordHash });
    });
    this.bus.publish('key');
    return changed;
  }

  /** Returns before it looks the address up, so that neither the answer nor its time tells of an account. */
  async requestReset(email: string, client: string): Promise<void> {
    if (!this.canMailResets)
      throw new Problem(409, 'no-mail', 'This server mails no resets. Ask an admin for a link.');
    await this.throttle('reset', email, client);
    this.mailReset(email).catch((error: unknown) =>
      this.log.warn(`A reset was not mailed: ${messageOf(error)}`),
    );
  }

  private async mailReset(email: string): Promise<void> {
    // Not for an invitation that has expired, nor for someone whom only the provider lets in.
    const where = { email, passwordHash: { not: null } };
    const user = await this.database.prisma.user.findFirst({ where });
    if (!user) return;
    const terms = { baseUrl: baseUrlOf(this.settings, ''), seconds: LINK_SECONDS.forgotten };
    await this.mailer.send(user, await issueLink(this.database, user.id, terms));
  }

  private async check(email: string, password: string, client: string): Promise<User | undefined> {
    await this.throttle('password', email, client);
    const user = await this.database.prisma.user.findUnique({ where: { email } });
    if (!(await this.hasher.verify(user?.passwordHash, password)) || !user) return undefined;
    await this.throttles.clear('password', email);
    return user;
  }

  private async throttle(
    purpose: 'password' | 'reset',
    email: string,
    client: string,
  ): Promise<void> {
    const waitMs = await this.limiter.take(`sign-in ${client}`, ATTEMPTS_PER_CLIENT_MINUTE);
    const seconds = Math.ceil(waitMs / 1000) || (await this.throttles.take(purpose, email));
    if (seconds > 0) throw throttled(seconds);
  }

  private hashFor({ email }: User, password: string): Promise<string> {
    if (password.toLowerCase() === email)
      throw invalid('invalid-body', '/password', 'A password cannot be your email address.');
    return this.hasher.hash(password);
  }
}

/** Ends the user's sessions too. */
function setPassword(
  { prisma }: Transaction,
  { id }: User,
  fields: { passwordHash: string; name?: string },
): Promise<User> {
  const data = { ...fields, sessionEpoch: newSecret() };
  return mapWriteErrors('user', id, prisma.user.update({ where: { id }, data }));
}
