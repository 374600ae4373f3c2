import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Bus } from '@tearbar/messaging';
import { ENROLMENT_PATH } from '@tearbar/protocol';
import { hashOf } from '@tearbar/runtime';
import type { FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';
import { Caller } from './caller';

/** A removed key is forgotten at once, or after this long by a process that missed the hint. */
const CACHE_MS = 5000;

export const bearerOf = (request: FastifyRequest): string | undefined =>
  /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];

export const unauthorized = (detail: string): Problem =>
  new Problem(401, 'unauthorized', detail, undefined, { 'www-authenticate': 'Bearer' });

/** Finds the caller of each request under `/v1`, or refuses it. */
@Injectable()
export class Authenticator {
  private known = new Map<string, { caller: Caller; until: number }>();

  constructor(
    private readonly database: Database,
    bus: Bus,
  ) {
    bus.on('key', () => (this.known = new Map()));
  }

  async identify(request: FastifyRequest): Promise<void> {
    const path = request.routeOptions.url ?? request.url;
    if (!path.startsWith('/v1/') || path === ENROLMENT_PATH) return;
    const key = bearerOf(request);
    if (!key) throw unauthorized('Send a key in the header "Authorization: Bearer KEY".');
    request.caller = await this.callerOf(hashOf(key));
    if (!request.caller) throw unauthorized('This key is unknown, or was removed.');
  }

  private async callerOf(hash: string): Promise<Caller | undefined> {
    const { known } = this;
    const cached = known.get(hash);
    if (cached && cached.until > performance.now()) return cached.caller;
    const key = await this.database.prisma.apiKey.findUnique({ where: { hash } });
    if (!key) return undefined;
    const caller = new Caller(key);
    known.set(hash, { caller, until: performance.now() + CACHE_MS });
    return caller;
  }
}
