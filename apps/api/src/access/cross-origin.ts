import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database } from '@tearbar/database';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';
import { ApiSettings } from '../settings';
import { bearerOf } from './authenticator';
import { CACHE_MS, CredentialCache } from './credential-cache';
import { isCrossSite } from './session-cookie';

const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
  'access-control-max-age': '600',
  // Chromium asks this before a public page may call a server on the local network.
  'access-control-allow-private-network': 'true',
};
const EXPOSED_HEADERS = 'Retry-After, Content-Disposition, WWW-Authenticate';

const denied = (detail: string): Problem => new Problem(403, 'origin-denied', detail);

/**
 * Lets pages of other origins call `/v1` with a key that names them (CORS). A preflight carries no
 * key, so it passes for an origin that any key names. Cookies are never allowed.
 */
@Injectable()
export class CrossOrigin {
  private cached?: { origins: Promise<Set<string>>; until: number };
  private lastRead = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly credentials: CredentialCache,
    private readonly settings: ApiSettings,
    bus: Bus,
  ) {
    bus.on('key', () => (this.cached = undefined));
  }

  /** Runs before the caller is identified, so that a page can read that refusal too. */
  async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    if (!(request.routeOptions.url ?? request.url).startsWith('/v1/')) return;
    void reply.header('vary', 'Origin');
    const { origin } = request.headers;
    if (!origin || !isCrossSite(request, this.settings.publicUrl)) return;

    const isNamed = (await this.namedOrigins()).has(origin);
    if (isNamed) {
      void reply.headers({
        'access-control-allow-origin': origin,
        'access-control-expose-headers': EXPOSED_HEADERS,
      });
    }
    if (request.method === 'OPTIONS') {
      if (!isNamed) throw denied(`No key has ${origin} among its origins.`);
      const asked = request.headers['access-control-request-headers'] ?? 'Authorization';
      const headers = { ...PREFLIGHT_HEADERS, 'access-control-allow-headers': asked };
      return void (await reply.status(204).headers(headers).send());
    }

    const key = bearerOf(request);
    const origins = key && (await this.credentials.lookUp({ key }))?.caller.key.origins;
    if (!origins || origins.includes(origin)) return;
    // With neither, no preflight passed here: the request is from a program, or through a proxy
    // that answers preflights itself.
    if (isNamed || origins.length > 0)
      throw denied(`This key does not have ${origin} among its origins.`);
  }

  private namedOrigins(): Promise<Set<string>> {
    if (!this.cached || this.cached.until <= performance.now())
      this.cached = { origins: this.read(), until: performance.now() + CACHE_MS };
    return this.cached.origins;
  }

  /** While the database is away the last answer holds, so that a page can read the 503. */
  private async read(): Promise<Set<string>> {
    const keys = await this.database.prisma.apiKey
      .findMany({ where: { origins: { isEmpty: false } }, select: { origins: true } })
      .catch(() => undefined);
    if (keys) this.lastRead = new Set(keys.flatMap(({ origins }) => origins));
    return this.lastRead;
  }
}
