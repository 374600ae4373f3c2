import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery } from '../http/paging';
import { RequestOrigin } from '../http/public-url';
import { Id, Route } from '../http/route';
import { PollUrlsService } from './poll-urls.service';
import {
  type HistoryEntry,
  historyEntrySchema,
  historyQuery,
  type NewPrinter,
  newPrinter,
  type PrinterChange,
  printerChange,
  printerSchema,
  type PrintersQuery,
  printersQuery,
  type PrinterView,
  printerView,
  type PrinterWithPollUrl,
  printerWithPollUrl,
} from './printer.schemas';
import { PrintersService } from './printers.service';

@Controller('v1/printers')
export class PrintersController {
  constructor(
    private readonly printers: PrintersService,
    private readonly pollUrls: PollUrlsService,
  ) {}

  @Post()
  @Route('Add a printer', { access: ['admin'], answers: printerWithPollUrl, status: 201 })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newPrinter }) body: NewPrinter,
    @RequestOrigin() origin: string,
  ): Promise<PrinterWithPollUrl> {
    return this.pollUrls.view(await this.printers.create(caller, body), origin);
  }

  @Get()
  @Route('List printers, with their status', { access: ['read'], answers: pageOf(printerSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: printersQuery }) query: PrintersQuery,
  ): Promise<Page<PrinterView>> {
    return this.printers.list(caller, query);
  }

  @Get(':id')
  @Route('Read a printer, with its status', { access: ['read'], answers: printerSchema })
  async read(@CurrentCaller() caller: Caller, @Id() id: string): Promise<PrinterView> {
    return printerView(await this.printers.find(caller, id));
  }

  @Get(':id/history')
  @Route("List a printer's changes of status, newest first", {
    access: ['read'],
    answers: pageOf(historyEntrySchema),
  })
  history(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Query({ schema: historyQuery }) query: PageQuery,
  ): Promise<Page<HistoryEntry>> {
    return this.printers.history(caller, id, query);
  }

  @Patch(':id')
  @Route('Change, pause or redirect a printer', { access: ['admin'], answers: printerWithPollUrl })
  async change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: printerChange }) change: PrinterChange,
    @RequestOrigin() origin: string,
  ): Promise<PrinterWithPollUrl> {
    return this.pollUrls.view(await this.printers.change(caller, id, change), origin);
  }

  @Post(':id/poll-url')
  @Route('Replace the URL of a printer that polls. The old one stops working at once', {
    access: ['admin'],
    answers: printerWithPollUrl.required({ pollUrl: true }),
  })
  async replacePollUrl(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @RequestOrigin() origin: string,
  ): Promise<PrinterWithPollUrl> {
    const printer = await this.printers.find(caller, id);
    return this.pollUrls.view(await this.pollUrls.replace(printer), origin);
  }

  @Delete(':id')
  @Route('Remove a printer that has no unfinished jobs', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    return this.printers.remove(caller, id);
  }
}
