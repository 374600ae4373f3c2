import { Injectable } from '@nestjs/common';
import { RateLimiter } from '@tearbar/rate-limit';
import { ENROLMENT_PATH } from '@tearbar/protocol';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { EVENT_STREAM_PATH, PRINTNODE_PATHS, SESSION_PATH } from '../http/paths';
import { Problem } from '../http/problem';
import { ApiSettings } from '../settings';
import {
  type Credential,
  type Authentication,
  CredentialCache,
  hasExpired,
} from './credential-cache';
import { isCrossSite, refuseCrossSite, sessionCookieOf } from './session-cookie';
import { StreamWatcher } from './stream-watcher';

export const bearerOf = (request: FastifyRequest): string | undefined =>
  /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];

/** The user name of Basic authentication with no password. Some clients leave out the colon. */
export function basicUserOf({ headers }: FastifyRequest): string | undefined {
  const [, login = ''] = /^Basic +(\S+) *$/i.exec(headers.authorization ?? '') ?? [];
  return String(Buffer.from(login, 'base64')).replace(/:$/, '') || undefined;
}

export const unauthorized = (detail: string): Problem =>
  new Problem(401, 'unauthorized', detail, undefined, { 'www-authenticate': 'Bearer' });

/** Enrolment and sessions check their own credentials. */
const needsKey = (path: string): boolean =>
  path === '/metrics' ||
  (PRINTNODE_PATHS.test(path) && path !== '/printnode/ping') ||
  (path.startsWith('/v1/') && path !== ENROLMENT_PATH && path !== SESSION_PATH);

/** Finds the caller of each request that needs a key, or refuses it. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly credentials: CredentialCache,
    private readonly limiter: RateLimiter,
    private readonly settings: ApiSettings,
    private readonly streams: StreamWatcher,
  ) {}

  async identify(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const path = request.routeOptions.url ?? request.url;
    if (!needsKey(path)) return;
    const credential = PRINTNODE_PATHS.test(path)
      ? this.basicCredentialOf(request)
      : this.credentialOf(request);
    request.caller = (await this.verify(credential)).caller;
    if (path === EVENT_STREAM_PATH) this.streams.watch(reply, credential, request.caller);
  }

  credentialOf(request: FastifyRequest): Credential {
    const key = bearerOf(request);
    if (key) return { key };
    const session = sessionCookieOf(request);
    if (!session) throw unauthorized('Send a key in the header "Authorization: Bearer KEY".');
    refuseCrossSite(request, this.settings.publicUrl);
    return { session };
  }

  /** Refuses an unknown or expired credential, and counts one request against its key's rate. */
  async verify(credential: Credential): Promise<Authentication> {
    const found = await this.credentials.lookUp(credential);
    if ('session' in credential && (!found || hasExpired(found)))
      throw unauthorized('This session has ended. Sign in again.');
    if (!found) throw unauthorized('This key is unknown, or was revoked.');
    if (hasExpired(found))
      throw unauthorized(`This key expired at ${found.expiresAt?.toISOString()}.`);

    const { id, first, rateLimit } = found.caller.key;
    const perMinute = first ? 0 : (rateLimit ?? this.settings.rateLimit);
    const waitMs = perMinute > 0 ? await this.limiter.take(id, perMinute) : 0;
    if (waitMs === 0) return found;
    const detail = `This ${found.caller.user ? 'account' : 'key'} is limited to ${perMinute} requests a minute.`;
    const headers = { 'retry-after': `${Math.ceil(waitMs / 1000)}` };
    throw new Problem(429, 'rate-limited', detail, undefined, headers);
  }

  /** A browser remembers such a login, and would send it with a form on any other site. */
  private basicCredentialOf(request: FastifyRequest): Credential {
    const key = basicUserOf(request);
    if (!key)
      throw unauthorized('Send a key as the user name of Basic authentication, with no password.');
    if (isCrossSite(request, this.settings.publicUrl))
      throw new Problem(403, 'cross-site', 'A page of another origin cannot call this API.');
    return { key };
  }
}
