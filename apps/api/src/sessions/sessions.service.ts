import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database } from '@tearbar/database';
import { hashOf, newSecret } from '@tearbar/runtime';
import type { Caller } from '../access/caller';

export const SESSION_SECONDS = 30 * 86_400;

@Injectable()
export class SessionsService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** Returns the cookie's value, and when the session or its key expires. */
  async start({ key }: Caller): Promise<{ cookie: string; expiresAt: Date }> {
    const cookie = newSecret();
    const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
    await this.database.prisma.session.create({
      data: { hash: hashOf(cookie), keyHash: key.hash, expiresAt },
    });
    return {
      cookie,
      expiresAt: key.expiresAt && key.expiresAt < expiresAt ? key.expiresAt : expiresAt,
    };
  }

  async end(cookie: string): Promise<void> {
    const where = { hash: hashOf(cookie) };
    const { count } = await this.database.prisma.session.deleteMany({ where });
    if (count > 0) this.bus.publish('key');
  }
}
