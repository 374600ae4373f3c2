import { Controller, Get, Query } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route } from '../http/route';
import { ANY_KEY } from './http/routes';
import type { ComputerView, PrinterView } from './printer-views';
import { PrintNodePrintersService } from './printers.service';
import { type ListQuery, listQuery, PathSets, type Sets } from './printnode.schemas';

@Controller('printnode')
@ApiExcludeController()
export class PrintNodePrintersController {
  constructor(private readonly service: PrintNodePrintersService) {}

  @Get(['computers', 'computers/:computers'])
  @Route('List computers', ANY_KEY)
  computers(
    @CurrentCaller() caller: Caller,
    @PathSets() sets: Sets,
    @Query({ schema: listQuery }) query: ListQuery,
  ): Promise<ComputerView[]> {
    return this.service.computers(caller, sets, query);
  }

  @Get([
    'printers',
    'printers/:printers',
    'computers/:computers/printers',
    'computers/:computers/printers/:printers',
  ])
  @Route('List printers', ANY_KEY)
  printers(
    @CurrentCaller() caller: Caller,
    @PathSets() sets: Sets,
    @Query({ schema: listQuery }) query: ListQuery,
  ): Promise<PrinterView[]> {
    return this.service.printers(caller, sets, query);
  }
}
