import { Body, Controller, Get, Header, Param, Patch, StreamableFile } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { notFound } from '../http/problem';
import { Id, Route } from '../http/route';
import { ApiSettings } from '../settings';
import {
  type DemoPrinters,
  type Faults,
  faultsSchema,
  virtualPrinterSchema,
  type VirtualPrinterView,
} from './demo-printers';

/** Only `tearbar demo` has these routes. */
@Controller('v1/demo')
@ApiExcludeController()
export class DemoController {
  private readonly demo: DemoPrinters;

  constructor({ demo }: ApiSettings) {
    if (!demo) throw new Error("The demo routes need the demo's printers.");
    this.demo = demo;
  }

  @Get('printers')
  @Route('List the virtual printers', { access: ['read'], answers: pageOf(virtualPrinterSchema) })
  list(@CurrentCaller() caller: Caller): Page<VirtualPrinterView> {
    caller.requireAllStores();
    return { data: this.demo.printers(), next: null };
  }

  @Patch('printers/:id')
  @Route('Cause or mend a fault', { access: ['admin'] })
  change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: faultsSchema.partial() }) faults: Partial<Faults>,
  ): void {
    caller.requireAllStores();
    if (!this.demo.printers().some((printer) => printer.id === id)) notFound('printer', id);
    this.demo.setFaults(id, faults);
  }

  @Get('printers/:id/tickets/:ticket')
  @Header('cache-control', 'private, max-age=3600')
  @Route('See a ticket that came out', { access: ['read'], answers: 'image/png' })
  async ticket(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Param('ticket') ticket: string,
  ): Promise<StreamableFile> {
    caller.requireAllStores();
    const png = (await this.demo.picture(id, ticket)) ?? notFound('ticket', ticket);
    return new StreamableFile(png, { type: 'image/png' });
  }

  @Get('stores/:id/sample-order')
  @Route('Make up an order', { access: ['print'], answers: z.looseObject({}) })
  sampleOrder(@CurrentCaller() caller: Caller, @Id() id: string): object {
    caller.requireAllStores();
    return this.demo.sampleOrder(id);
  }
}
