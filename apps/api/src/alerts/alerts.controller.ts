import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { alertSchema, type AlertView, alertView } from '@tearbar/alerts';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf } from '../http/paging';
import { Route, Uuid } from '../http/route';
import {
  type AlertsQuery,
  alertsQuery,
  DEFAULT_SNOOZE,
  type SnoozeRequest,
  snoozeRequest,
} from './alert.schemas';
import { AlertsService } from './alerts.service';

@Controller('v1/alerts')
export class AlertsController {
  constructor(private readonly alerts: AlertsService) {}

  @Get()
  @Route('List alerts, newest first', { access: ['read'], answers: pageOf(alertSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: alertsQuery }) query: AlertsQuery,
  ): Promise<Page<AlertView>> {
    return page((await this.alerts.list(caller, query)).map(alertView), query);
  }

  @Get(':id')
  @Route('Read an alert', { access: ['read'], answers: alertSchema })
  async read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<AlertView> {
    return alertView(await this.alerts.find(caller, id));
  }

  @Post(':id/take')
  @Route('Take an alert on, so that others see who is seeing to it', {
    access: ['print'],
    answers: alertSchema,
  })
  async take(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<AlertView> {
    return alertView(await this.alerts.take(caller, id));
  }

  @Post(':id/release')
  @Route('Hand an alert back', { access: ['print'], answers: alertSchema })
  async release(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<AlertView> {
    return alertView(await this.alerts.release(caller, id));
  }

  @Post(':id/snooze')
  @Route('Keep an alert out of the channels for a while', {
    access: ['print'],
    answers: alertSchema,
  })
  async snooze(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: snoozeRequest }) body: SnoozeRequest,
  ): Promise<AlertView> {
    return alertView(await this.alerts.snooze(caller, id, body?.seconds ?? DEFAULT_SNOOZE));
  }

  @Post(':id/dismiss')
  @Route('Dismiss lost tickets, a template fault or refused orders. The alert then resolves', {
    access: ['print'],
    answers: alertSchema,
    status: 202,
  })
  async dismiss(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<AlertView> {
    return alertView(await this.alerts.dismiss(caller, id));
  }
}
