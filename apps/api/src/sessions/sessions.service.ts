import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database, type User } from '@tearbar/database';
import { hashOf, newSecret } from '@tearbar/runtime';
import type { FastifyReply } from 'fastify';
import { unauthorized } from '../access/authenticator';
import { CredentialCache } from '../access/credential-cache';
import { setSessionCookie } from '../access/session-cookie';
import { ApiSettings } from '../settings';
import { type SessionView, sessionView } from './session.schemas';

const SESSION_SECONDS = 30 * 86_400;

@Injectable()
export class SessionsService {
  constructor(
    private readonly database: Database,
    private readonly credentials: CredentialCache,
    private readonly settings: ApiSettings,
    private readonly bus: Bus,
  ) {}

  /** Sets the cookie of a session that lasts no longer than this key's hash or user's epoch. */
  async start(keyHash: string, reply: FastifyReply): Promise<SessionView> {
    const session = newSecret();
    const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
    await this.database.prisma.session.create({
      data: { hash: hashOf(session), keyHash, expiresAt },
    });
    const found = await this.credentials.lookUp({ session });
    if (!found) throw unauthorized('This key or account has just been changed. Sign in again.');
    setSessionCookie(reply, session, SESSION_SECONDS, this.settings.publicUrl);
    reply.request.signedIn = found.caller;
    return sessionView(found);
  }

  async startFor({ sessionEpoch }: User, reply: FastifyReply): Promise<SessionView> {
    const data = { signedInAt: new Date() };
    await this.database.prisma.user.updateMany({ where: { sessionEpoch }, data });
    return this.start(sessionEpoch, reply);
  }

  async end(cookie: string): Promise<void> {
    const where = { hash: hashOf(cookie) };
    const { count } = await this.database.prisma.session.deleteMany({ where });
    if (count > 0) this.bus.publish('key');
  }

  async hasUsers(): Promise<boolean> {
    return (await this.database.prisma.user.findFirst({ select: { id: true } })) !== null;
  }
}
