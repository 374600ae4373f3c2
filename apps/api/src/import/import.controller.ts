import { Body, Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { type Caller, CurrentCaller } from '../access/caller';
import { RequestOrigin } from '../http/public-url';
import { Route } from '../http/route';
import {
  type FileFormat,
  type FileQuery,
  fileQuery,
  type ImportQuery,
  importQuery,
  reportSchema,
} from './import.schemas';
import { ImportService } from './import.service';

const TYPES: Record<FileFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const download = (file: Uint8Array, name: string, format: FileFormat): StreamableFile =>
  new StreamableFile(file, {
    type: TYPES[format],
    disposition: `attachment; filename="${name}.${format}"`,
  });

@Controller('v1')
export class ImportController {
  constructor(private readonly imports: ImportService) {}

  @Post('import')
  @Route('Add or change stores, agents, printers and stations from a CSV or .xlsx file', {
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
  async export(
    @CurrentCaller() caller: Caller,
    @Query({ schema: fileQuery }) { format }: FileQuery,
  ): Promise<StreamableFile> {
    return download(await this.imports.export(caller, format), 'tearbar', format);
  }

  @Get('import/sample')
  @Route('Get a small file for the import, to start from', {
    access: ['read'],
    answers: 'text/csv',
  })
  async sample(@Query({ schema: fileQuery }) { format }: FileQuery): Promise<StreamableFile> {
    return download(await this.imports.sample(format), 'tearbar-sample', format);
  }
}
