import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';

const NAME = 'tearbar_session';

export const sessionCookieOf = ({ server, headers }: FastifyRequest): string | undefined =>
  server.parseCookie(headers.cookie ?? '')[NAME];

/** Behind a proxy that ends TLS, only the page's origin shows that HTTPS is in use. */
export const isHttps = ({ protocol, headers }: FastifyRequest): boolean =>
  protocol === 'https' || Boolean(headers.origin?.startsWith('https:'));

export function setSessionCookie(
  reply: FastifyReply,
  value: string,
  seconds: number,
  publicUrl?: string,
): void {
  void reply.setCookie(NAME, value, {
    maxAge: seconds,
    path: '/',
    httpOnly: true,
    sameSite: 'strict',
    // A redirect from an OpenID Connect provider has no origin.
    secure:
      isHttps(reply.request) ||
      (reply.request.method === 'GET' && /^https:/i.test(publicUrl ?? '')),
  });
}

/** A browser names the site only over HTTPS and on loopback, but the origin on every write. */
export function isCrossSite({ headers }: FastifyRequest, publicUrl?: string): boolean {
  const { origin, host, 'sec-fetch-site': site } = headers;
  if (site) return site !== 'same-origin' && site !== 'none';
  const ours = [`http://${host}`, `https://${host}`, publicUrl && new URL(publicUrl).origin];
  return Boolean(origin) && !ours.includes(origin);
}

/** SameSite lets another port or a sibling domain through, and any form's body counts as JSON here. */
export function refuseCrossSite(request: FastifyRequest, publicUrl?: string): void {
  if (isCrossSite(request, publicUrl))
    throw new Problem(403, 'cross-site', "A session works only on this server's own pages.");
}
