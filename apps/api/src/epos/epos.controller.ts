import { Controller, Options, Param, Post, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Route } from '../http/route';
import { EposService } from './epos.service';
import { allowPreflight, dress } from './replies';

const SERVICE = 'cgi-bin/epos/service.cgi';

@ApiExcludeController()
@Controller('epos/:secret')
export class EposController {
  constructor(private readonly epos: EposService) {}

  @Post(SERVICE)
  @Route('Print ePOS-Print XML', { access: 'open', answers: 'text/xml' })
  async print(
    @Param('secret') secret: string,
    @Req() { body, headers, query }: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const hangUp = new AbortController();
    if (reply.raw.closed) hangUp.abort();
    reply.raw.once('close', () => hangUp.abort());
    const { devid, timeout } = query as Record<string, string | string[] | undefined>;
    const answer = await this.epos.answer({
      secret,
      body: (body as Buffer | undefined) ?? Buffer.alloc(0),
      charset: /charset="?([\w-]+)/i.exec(headers['content-type'] ?? '')?.[1],
      query: { devid: devid?.toString() || undefined, timeout: timeout?.toString() || undefined },
      hungUp: hangUp.signal,
    });
    if (answer) await reply.send(dress(reply, answer));
    else reply.hijack().raw.destroy();
  }

  /** Also for the customer display's path, so that Epson's SDK gets to see its 404. */
  @Options('*')
  @Route('Let a page of any origin post', { access: 'open' })
  preflight(@Res({ passthrough: true }) reply: FastifyReply): void {
    allowPreflight(reply);
  }
}
