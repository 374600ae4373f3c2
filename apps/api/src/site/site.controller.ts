import { Controller, Get, Param, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { notFound } from '../http/problem';
import { Route } from '../http/route';
import { type SiteFile, SiteFiles } from './site-files';

/** The first word of each of the dashboard's URLs. The page itself reads the rest. */
const SECTIONS = [
  'alerts',
  'stores',
  'printers',
  'jobs',
  'orders',
  'reports',
  'templates',
  'setup',
  'demo',
];

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

@Controller()
@ApiExcludeController()
export class SiteController {
  constructor(private readonly site: SiteFiles) {}

  @Get(['/', ...SECTIONS.flatMap((section) => [section, `${section}/*`])])
  @Route('The dashboard', { access: 'open', answers: 'text/html' })
  page(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return send(request, reply, this.site.page(), 'no-cache');
  }

  @Get('static/:name')
  @Route("One of the dashboard's files", { access: 'open', answers: '*/*' })
  file(
    @Param('name') name: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    // A file's name holds the hash of its contents.
    const forever = 'public, max-age=31536000, immutable';
    return send(request, reply, this.site.file(name) ?? notFound('file', name), forever);
  }
}

async function send(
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
