import { Controller, Get } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { z } from 'zod';
import { Route } from '../http/route';

const healthSchema = z.object({ status: z.literal('ok') });
type Health = z.infer<typeof healthSchema>;

@Controller()
export class HealthController {
  constructor(private readonly database: Database) {}

  @Get('healthz')
  @Route('Whether the process runs', { access: 'open', answers: healthSchema })
  alive(): Health {
    return { status: 'ok' };
  }

  /** The queue and the broker are left out: a job is taken without them, and prints later. */
  @Get('readyz')
  @Route('Whether a job would be taken', { access: 'open', answers: healthSchema })
  async ready(): Promise<Health> {
    await this.database.query('SELECT 1');
    return { status: 'ok' };
  }
}
