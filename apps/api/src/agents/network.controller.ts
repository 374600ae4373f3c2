import { Controller, Get, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { brokerUrlOf } from '../http/public-url';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';

const LOOPBACK = /^(localhost|127\.[\d.]+|::1)$/;

const networkSchema = z.object({
  brokerUrl: z.string().describe('What an agent that enrols at this address is told.'),
  loopbackOnly: z
    .array(z.enum(['api', 'broker']))
    .describe('What listens on this computer only, as the default `--host` has it.'),
});

@Controller('v1/network')
export class NetworkController {
  constructor(private readonly settings: ApiSettings) {}

  @Get()
  @Route('Read what a box has to reach', { access: ['admin'], answers: networkSchema })
  read(@Req() { hostname }: FastifyRequest): z.infer<typeof networkSchema> {
    const { host, broker } = this.settings;
    // A broker with a URL of its own is reached in a way that this process cannot see.
    const onHost = 'port' in broker ? (['api', 'broker'] as const) : (['api'] as const);
    return {
      brokerUrl: brokerUrlOf(this.settings, hostname),
      loopbackOnly: LOOPBACK.test(host) ? [...onHost] : [],
    };
  }
}
