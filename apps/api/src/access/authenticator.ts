import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { RateLimiter } from '@tearbar/rate-limit';
import { ENROLMENT_PATH } from '@tearbar/protocol';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';
import { ApiSettings } from '../settings';
import type { Caller } from './caller';
import { cookieOf, refuseCrossSite, SESSION_PATH } from './cookie';
import { CACHE_MS, type Credential, type Holder, Keyring } from './keyring';

export const STREAM_PATH = '/v1/events';

export const bearerOf = (request: FastifyRequest): string | undefined =>
  /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];

export const unauthorized = (detail: string): Problem =>
  new Problem(401, 'unauthorized', detail, undefined, { 'www-authenticate': 'Bearer' });

const hasExpired = ({ expiresAt }: Holder): boolean =>
  expiresAt !== null && +expiresAt <= Date.now();

/** Enrolment and sessions see to their own credentials. */
const needsKey = (path: string): boolean =>
  path === '/metrics' ||
  (path.startsWith('/v1/') && path !== ENROLMENT_PATH && path !== SESSION_PATH);

/** Finds the caller of each request that needs a key, or refuses it. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly keyring: Keyring,
    private readonly limiter: RateLimiter,
    private readonly settings: ApiSettings,
    private readonly bus: Bus,
  ) {}

  async identify(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const path = request.routeOptions.url ?? request.url;
    if (!needsKey(path)) return;
    const credential = this.credentialOf(request);
    request.caller = (await this.verify(credential)).caller;
    if (path === STREAM_PATH) this.endWithKey(reply, credential, request.caller);
  }

  credentialOf(request: FastifyRequest): Credential {
    const key = bearerOf(request);
    if (key) return { key };
    const session = cookieOf(request);
    if (!session) throw unauthorized('Send a key in the header "Authorization: Bearer KEY".');
    refuseCrossSite(request, this.settings.publicUrl);
    return { session };
  }

  /** Counts one request against the key's rate. */
  async verify(credential: Credential): Promise<Holder> {
    const holder = await this.keyring.holderOf(credential);
    if ('session' in credential && (!holder || hasExpired(holder)))
      throw unauthorized('This session has ended. Sign in again.');
    if (!holder) throw unauthorized('This key is unknown, or was revoked.');
    if (hasExpired(holder))
      throw unauthorized(`This key expired at ${holder.expiresAt?.toISOString()}.`);

    const { id, first, rateLimit } = holder.caller.key;
    const perMinute = first ? 0 : (rateLimit ?? this.settings.rateLimit);
    const waitMs = perMinute > 0 ? await this.limiter.take(id, perMinute) : 0;
    if (waitMs === 0) return holder;
    const detail = `This key is limited to ${perMinute} requests a minute.`;
    const headers = { 'retry-after': `${Math.ceil(waitMs / 1000)}` };
    throw new Problem(429, 'rate-limited', detail, undefined, headers);
  }

  /** Cuts a stream off once its key has ended or changed. Its client then has to ask afresh. */
  private endWithKey({ raw }: FastifyReply, credential: Credential, { key }: Caller): void {
    if (raw.closed) return;
    const check = (): void =>
      void this.keyring.holderOf(credential).then(
        (holder) => {
          if (!holder || hasExpired(holder) || !isDeepStrictEqual(holder.caller.key, key))
            raw.destroy();
        },
        // Without the database there are no events to withhold.
        () => undefined,
      );
    const timer = setInterval(check, CACHE_MS);
    const stopListening = this.bus.on('key', check);
    raw.once('close', () => {
      clearInterval(timer);
      stopListening();
    });
  }
}
