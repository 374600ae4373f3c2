import type { FastifyReply, FastifyRequest } from 'fastify';
import type { SiteFile } from './site-files';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

export async function send(
  request: FastifyRequest,
  reply: FastifyReply,
  file: SiteFile,
  caching: string,
): Promise<void> {
  const gzip = /\bgzip\b/.test(request.headers['accept-encoding'] ?? '');
  const body = gzip ? await file.gzipped() : file.plain;
  void reply
    .type(file.type)
    .headers({
      'cache-control': caching,
      'content-security-policy': POLICY,
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      vary: 'accept-encoding',
      ...(gzip && { 'content-encoding': 'gzip' }),
    })
    .send(body);
}
