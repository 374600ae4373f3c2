import { Controller, Get, Query, Res } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Metrics } from '@tearbar/services';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf, uuidPageQuery } from '../http/paging';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { timestamp } from '../http/validation';

const auditQuery = uuidPageQuery.extend({ key: z.uuid().optional().describe("A key's id.") });
const entrySchema = z
  .object({
    id: z.uuid(),
    at: timestamp,
    key: z.object({ id: z.uuid(), name: z.string() }),
    address: z.string().describe('Of the client, or of a proxy in between.'),
    method: z.string(),
    path: z.string(),
    status: z.int(),
    subject: z.string().nullable().describe('The id in the answer.'),
    fields: z.array(z.string()).describe('The names in the body, without their values.'),
  })
  .meta({ id: 'AuditEntry' });

@Controller()
export class OperationsController {
  constructor(
    private readonly database: Database,
    private readonly metrics: Metrics,
  ) {}

  @Get('v1/audit')
  @Route('List administrative changes, newest first', {
    access: ['admin'],
    answers: pageOf(entrySchema),
  })
  async audit(
    @CurrentCaller() caller: Caller,
    @Query({ schema: auditQuery }) query: z.infer<typeof auditQuery>,
  ): Promise<Page<z.infer<typeof entrySchema>>> {
    caller.requireAllStores();
    const entries = await this.database.prisma.auditEntry.findMany({
      where: { id: { lt: query.cursor }, keyId: query.key },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    const views = entries.map(({ id, at, keyId, keyName, ...request }) => ({
      id,
      at: at.toISOString(),
      key: { id: keyId, name: keyName },
      ...request,
    }));
    return page(views, query);
  }

  @Get('metrics')
  @Route('Metrics for Prometheus', { access: ['read'], answers: 'text/plain' })
  async scrape(
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    caller.requireAllStores();
    if (caller.onlyJobsOf)
      throw new Problem(403, 'forbidden', 'This needs a key that is not limited to its own jobs.');
    void reply.type(this.metrics.registry.contentType);
    return this.metrics.text();
  }
}
