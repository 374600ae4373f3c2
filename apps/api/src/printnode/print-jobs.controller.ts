import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { StateEntry } from '@tearbar/printnode';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route } from '../http/route';
import { IdempotencyKey } from '../jobs/idempotency';
import { ANY_KEY, JSON_ANSWER } from './http/routes';
import { PrintJobSubmissionService } from './print-job-submission.service';
import { PrintJobsService, type PrintJobView } from './print-jobs.service';
import {
  type ListQuery,
  listQuery,
  type NewPrintJob,
  newPrintJob,
  PathSets,
  type Sets,
} from './printnode.schemas';

const JOB_PATHS = [
  'printjobs',
  'printjobs/:jobs',
  'printers/:printers/printjobs',
  'printers/:printers/printjobs/:jobs',
];

@Controller('printnode')
@ApiExcludeController()
export class PrintJobsController {
  constructor(
    private readonly jobs: PrintJobsService,
    private readonly submissions: PrintJobSubmissionService,
  ) {}

  @Post('printjobs')
  @Route('Print', { access: ['print'], answers: JSON_ANSWER, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newPrintJob }) request: NewPrintJob,
    @IdempotencyKey('X-Idempotency-Key') key?: string,
  ): Promise<number> {
    return this.submissions.submit(caller, request, key);
  }

  @Get(['printjobs/states', 'printjobs/:jobs/states'])
  @Route("List jobs' states", ANY_KEY)
  states(
    @CurrentCaller() caller: Caller,
    @PathSets() sets: Sets,
    @Query({ schema: listQuery }) query: ListQuery,
  ): Promise<StateEntry[][]> {
    return this.jobs.states(caller, sets, query);
  }

  @Get(JOB_PATHS)
  @Route('List jobs', ANY_KEY)
  list(
    @CurrentCaller() caller: Caller,
    @PathSets() sets: Sets,
    @Query({ schema: listQuery }) query: ListQuery,
  ): Promise<PrintJobView[]> {
    return this.jobs.list(caller, sets, query);
  }

  @Delete(JOB_PATHS)
  @Route('Cancel the jobs that have not started', { access: ['print'], answers: JSON_ANSWER })
  cancel(@CurrentCaller() caller: Caller, @PathSets() sets: Sets): Promise<number[]> {
    return this.jobs.cancel(caller, sets);
  }
}
