import { Controller, Get, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { alertSchema, alertTypes, type AlertView, alertView } from '@tearbar/alerts';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf, pageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { Route, Uuid } from '../http/route';

const alertsQuery = pageQuery.extend({
  cursor: z.uuid().optional(),
  state: alertSchema.shape.state.optional(),
  type: z.enum(alertTypes).optional(),
  store: idSchema.optional(),
  printer: idSchema.optional(),
});

const FIRED = { firedAt: { not: null } };

@Controller('v1/alerts')
export class AlertsController {
  constructor(private readonly database: Database) {}

  @Get()
  @Route('List alerts, newest first', { access: ['read'], answers: pageOf(alertSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: alertsQuery }) query: z.infer<typeof alertsQuery>,
  ): Promise<Page<AlertView>> {
    const { cursor, state, type, store, printer, limit } = query;
    const alerts = await this.database.prisma.alert.findMany({
      where: {
        ...FIRED,
        id: { lt: cursor },
        type,
        storeId: caller.storeFilter(store),
        printerId: printer,
        resolvedAt: state && (state === 'firing' ? null : { not: null }),
      },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
    return page(alerts.map(alertView), query);
  }

  @Get(':id')
  @Route('Read an alert', { access: ['read'], answers: alertSchema })
  async read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<AlertView> {
    const alert = await this.database.prisma.alert.findUnique({ where: { id, ...FIRED } });
    return alertView(caller.visible(alert) ?? notFound('alert', id));
  }
}
