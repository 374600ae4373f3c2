import { Body, Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { Database } from '@tearbar/database';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route } from '../http/route';
import { rowsOf } from './chain';
import { type ImportQuery, importQuery, type Report, reportSchema } from './import.schemas';
import { Importer } from './importer';
import { readChain } from './read-chain';
import { writeSheet } from './sheet';

@Controller('v1')
export class ImportController {
  constructor(
    private readonly database: Database,
    private readonly importer: Importer,
  ) {}

  @Post('import')
  @Route('Add or change stores, agents, printers and stations from a CSV file', {
    access: ['admin'],
    answers: reportSchema,
  })
  @ApiConsumes('text/csv')
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  import(
    @CurrentCaller() caller: Caller,
    @Query({ schema: importQuery }) query: ImportQuery,
    @Body() file: Buffer | undefined,
  ): Promise<Report> {
    caller.requireAllStores();
    return this.importer.import(file ?? Buffer.of(), query);
  }

  @Get('export')
  @Route('Get the chain as a file for the import', { access: ['read'], answers: 'text/csv' })
  async export(@CurrentCaller() caller: Caller): Promise<StreamableFile> {
    const stores = await readChain(this.database.prisma, caller.storeFilter());
    return new StreamableFile(Buffer.from(writeSheet(stores.flatMap(rowsOf))), {
      type: 'text/csv; charset=utf-8',
      disposition: 'attachment; filename="tearbar.csv"',
    });
  }
}
