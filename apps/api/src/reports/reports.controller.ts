import { Controller, Get, Header, Query, Req, StreamableFile } from '@nestjs/common';
import type { Report } from '@tearbar/reports';
import type { FastifyRequest } from 'fastify';
import { type Caller, CurrentCaller } from '../access/caller';
import { prefersToJson } from '../http/accept';
import { type Page, pageOf } from '../http/paging';
import { Route } from '../http/route';
import {
  printerReportSchema,
  type ReportQuery,
  reportQuery,
  storeReportSchema,
} from './report.schemas';
import { type ReportKind, ReportsService } from './reports.service';

@Controller('v1/stats')
export class ReportsController {
  constructor(private readonly reports: ReportsService) {}

  @Get('stores')
  @Header('vary', 'accept')
  @Route('Report on each store over a period, as JSON or CSV', {
    access: ['read'],
    answers: pageOf(storeReportSchema),
  })
  stores(
    @CurrentCaller() caller: Caller,
    @Query({ schema: reportQuery }) query: ReportQuery,
    @Req() request: FastifyRequest,
  ): Promise<Page<Report> | StreamableFile> {
    return this.answer('stores', caller, query, request);
  }

  @Get('printers')
  @Header('vary', 'accept')
  @Route('Report on each printer over a period, as JSON or CSV', {
    access: ['read'],
    answers: pageOf(printerReportSchema),
  })
  printers(
    @CurrentCaller() caller: Caller,
    @Query({ schema: reportQuery }) query: ReportQuery,
    @Req() request: FastifyRequest,
  ): Promise<Page<Report> | StreamableFile> {
    return this.answer('printers', caller, query, request);
  }

  private async answer(
    kind: ReportKind,
    caller: Caller,
    query: ReportQuery,
    { headers }: FastifyRequest,
  ): Promise<Page<Report> | StreamableFile> {
    const csv = query.format ? query.format === 'csv' : prefersToJson('text/csv', headers.accept);
    if (!csv) return this.reports.page(kind, caller, query);
    return new StreamableFile(Buffer.from(await this.reports.csv(kind, caller, query)), {
      type: 'text/csv; charset=utf-8',
      disposition: `attachment; filename="tearbar-${kind}.csv"`,
    });
  }
}
