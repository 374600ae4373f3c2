import { Body, Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { type Caller, CurrentCaller } from '../access/caller';
import { Id, Route } from '../http/route';
import { JSON_ANSWER, OK } from './http/routes';
import {
  integerId,
  type NewPrintNodeWebhook,
  newPrintNodeWebhook,
  printNodeWebhookChange,
} from './printnode.schemas';
import { PrintNodeWebhooksService, type PrintNodeWebhookView } from './webhooks.service';

@Controller('printnode')
@ApiExcludeController()
export class PrintNodeWebhooksController {
  constructor(private readonly webhooks: PrintNodeWebhooksService) {}

  @Get('webhooks')
  @Route('List webhooks', { access: ['admin'], answers: JSON_ANSWER })
  list(@CurrentCaller() caller: Caller): Promise<PrintNodeWebhookView[]> {
    return this.webhooks.list(caller);
  }

  @Post('webhook')
  @Route('Add a webhook', { access: ['admin'], answers: JSON_ANSWER, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newPrintNodeWebhook }) body: NewPrintNodeWebhook,
  ): Promise<PrintNodeWebhookView> {
    return this.webhooks.create(caller, body);
  }

  @Patch('webhook/:id')
  @Route('Change a webhook', { access: ['admin'], answers: JSON_ANSWER })
  change(
    @CurrentCaller() caller: Caller,
    @Id(integerId) id: number,
    @Body({ schema: printNodeWebhookChange }) change: Partial<NewPrintNodeWebhook>,
  ): Promise<PrintNodeWebhookView> {
    return this.webhooks.change(caller, id, change);
  }

  @Delete('webhook/:id')
  @Route('Remove a webhook', { access: ['admin'], answers: JSON_ANSWER })
  async remove(@CurrentCaller() caller: Caller, @Id(integerId) id: number): Promise<string> {
    await this.webhooks.remove(caller, id);
    return OK;
  }
}
