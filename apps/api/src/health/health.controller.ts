import { Controller, Get, Query } from '@nestjs/common';
import { Health, isReady, serviceNames } from '@tearbar/services';
import { z } from 'zod';
import { Problem } from '../http/problem';
import { Route } from '../http/route';

const aliveSchema = z.object({ status: z.literal('ok') });

// Not a strict object: load balancers and monitors add parameters of their own.
const readyQuery = z.object({
  strict: z.string().optional().describe('Unless it is `false`, any problem gives 503.'),
});

const readySchema = z.object({
  status: z.enum(['ok', 'degraded']).describe('When degraded, a job is accepted but may wait.'),
  problems: z.array(z.object({ service: z.enum(serviceNames), detail: z.string() })).optional(),
});

@Controller()
export class HealthController {
  constructor(private readonly health: Health) {}

  @Get('healthz')
  @Route('Whether the process runs', { access: 'open', answers: aliveSchema })
  alive(): z.infer<typeof aliveSchema> {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Route('Whether a job would be taken, and what keeps jobs from printing', {
    access: 'open',
    answers: readySchema,
  })
  async ready(
    @Query({ schema: readyQuery }) { strict }: z.infer<typeof readyQuery>,
  ): Promise<z.infer<typeof readySchema>> {
    const { status, problems } = await this.health.readiness();
    if (isReady(status, strict)) return { status, problems };
    const detail = problems?.map((problem) => problem.detail).join(' ') ?? '';
    throw new Problem(503, 'unavailable', detail, undefined, { 'retry-after': '1' });
  }
}
