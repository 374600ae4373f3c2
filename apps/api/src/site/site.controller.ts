import { Controller, Get, Param, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { notFound } from '../http/problem';
import { Route } from '../http/route';
import { send } from './send';
import { MANIFEST, SiteFiles } from './site-files';

/** The first word of each of the dashboard's URLs. The page itself reads the rest. */
const SECTIONS = [
  'alerts',
  'stores',
  'bulk',
  'printers',
  'boxes',
  'jobs',
  'orders',
  'reports',
  'templates',
  'setup',
  'manager',
  'wall',
  'invitation',
  'demo',
];

@Controller()
@ApiExcludeController()
export class SiteController {
  constructor(private readonly site: SiteFiles) {}

  @Get(['/', ...SECTIONS.flatMap((section) => [section, `${section}/*`])])
  @Route('The dashboard', { access: 'open', answers: 'text/html' })
  page(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return send(request, reply, this.site.page(), 'no-cache');
  }

  @Get(MANIFEST)
  @Route('What a phone needs to add the dashboard to its home screen', {
    access: 'open',
    answers: 'application/manifest+json',
  })
  manifest(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return send(request, reply, this.site.manifest(), 'no-cache');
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
