import { Controller, Get, Query, Res } from '@nestjs/common';
import { Metrics } from '@tearbar/services';
import type { FastifyReply } from 'fastify';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import {
  auditEntrySchema,
  type AuditEntryView,
  type AuditQuery,
  auditQuery,
} from './audit.schemas';
import { AuditService } from './audit.service';

@Controller()
export class OperationsController {
  constructor(
    private readonly auditService: AuditService,
    private readonly metrics: Metrics,
  ) {}

  @Get('v1/audit')
  @Route('List changes and sign-ins, newest first', {
    access: ['admin'],
    answers: pageOf(auditEntrySchema),
  })
  audit(
    @CurrentCaller() caller: Caller,
    @Query({ schema: auditQuery }) query: AuditQuery,
  ): Promise<Page<AuditEntryView>> {
    return this.auditService.list(caller, query);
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
