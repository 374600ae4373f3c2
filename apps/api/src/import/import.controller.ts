import { Body, Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { type Caller, CurrentCaller } from '../access/caller';
import { RequestOrigin } from '../http/public-url';
import { Route } from '../http/route';
import { type ImportQuery, importQuery, reportSchema } from './import.schemas';
import { ImportService } from './import.service';

@Controller('v1')
export class ImportController {
  constructor(private readonly imports: ImportService) {}

  @Post('import')
  @Route('Add or change stores, agents, printers and stations from a CSV file', {
    access: ['admin'],
    answers: reportSchema,
  })
  @ApiConsumes('text/csv')
  @ApiBody({ schema: { type: 'string' } })
  async import(
    @CurrentCaller() caller: Caller,
    @Query({ schema: importQuery }) query: ImportQuery,
    @Body() file: Buffer | undefined,
    @RequestOrigin() origin: string,
  ): Promise<StreamableFile> {
    caller.requireAllStores();
    const report = await this.imports.import(file ?? Buffer.of(), query, origin);
    return new StreamableFile(Buffer.from(report), { type: 'application/json; charset=utf-8' });
  }

  @Get('export')
  @Route('Get the chain as a file for the import', { access: ['read'], answers: 'text/csv' })
  async export(@CurrentCaller() caller: Caller): Promise<StreamableFile> {
    return new StreamableFile(await this.imports.export(caller), {
      type: 'text/csv; charset=utf-8',
      disposition: 'attachment; filename="tearbar.csv"',
    });
  }
}
