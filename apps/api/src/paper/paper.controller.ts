import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type NewRoll,
  newRoll,
  type PaperChange,
  paperChange,
  type PaperQuery,
  paperQuery,
  paperSchema,
  type PaperView,
} from './paper.schemas';
import { PaperService } from './paper.service';

@Controller('v1')
export class PaperController {
  constructor(private readonly paper: PaperService) {}

  @Get('paper')
  @Route("List printers' paper, with what runs out soonest first", {
    access: ['read'],
    answers: pageOf(paperSchema),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: paperQuery }) query: PaperQuery,
  ): Promise<Page<PaperView>> {
    return this.paper.list(caller, query);
  }

  @Get('printers/:id/paper')
  @Route('Read the paper that a printer has used and has left', {
    access: ['read'],
    answers: paperSchema,
  })
  read(@CurrentCaller() caller: Caller, @Id() printer: string): Promise<PaperView> {
    return this.paper.read(caller, printer);
  }

  @Patch('printers/:id/paper')
  @Route("State the length of a printer's rolls", { access: ['admin'], answers: paperSchema })
  change(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Body({ schema: paperChange }) { rollLength }: PaperChange,
  ): Promise<PaperView> {
    return this.paper.setRollLength(caller, printer, rollLength);
  }

  @Post('printers/:id/paper/roll')
  @Route('Note a roll change that the printer did not report', {
    access: ['print'],
    answers: paperSchema,
  })
  load(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Body({ schema: newRoll }) body: NewRoll,
  ): Promise<PaperView> {
    return this.paper.loadRoll(caller, printer, body?.remaining);
  }
}
