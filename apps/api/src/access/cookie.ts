import type { FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';

const NAME = 'tearbar_session';
const VALUE = new RegExp(`(?:^|;\\s*)${NAME}=([\\w-]+)`);

export const SESSION_PATH = '/v1/session';

export const cookieOf = (request: FastifyRequest): string | undefined =>
  VALUE.exec(request.headers.cookie ?? '')?.[1];

/** The `Set-Cookie` header. Behind a proxy that ends TLS, the page's origin tells of it. */
export function sessionCookie(request: FastifyRequest, value: string, seconds: number): string {
  const secure = request.protocol === 'https' || request.headers.origin?.startsWith('https:');
  const attributes = `Max-Age=${seconds}; Path=/; HttpOnly; SameSite=Strict`;
  return `${NAME}=${value}; ${attributes}${secure ? '; Secure' : ''}`;
}

/**
 * SameSite lets another port or a sibling domain through, and any form's body counts as JSON here.
 * A browser names the site only over HTTPS and on loopback, but the origin on every write.
 */
export function refuseCrossSite({ headers }: FastifyRequest, publicUrl?: string): void {
  const { origin, host, 'sec-fetch-site': site } = headers;
  const ours = [`http://${host}`, `https://${host}`, publicUrl && new URL(publicUrl).origin];
  if (site ? site === 'same-origin' || site === 'none' : !origin || ours.includes(origin)) return;
  throw new Problem(403, 'cross-site', "A session works only on this server's own pages.");
}
