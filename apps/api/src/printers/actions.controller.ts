import { Body, Controller, Post, Query } from '@nestjs/common';
import { type Action, actionSchema } from '@tearbar/rendering';
import { type Caller, CurrentCaller } from '../access/caller';
import { Id, Route } from '../http/route';
import { IdempotencyKey, Idempotent } from '../jobs/idempotency';
import { JobWaitService } from '../jobs/job-wait.service';
import { jobSchema, type JobView, type WaitQuery, waitQuery } from '../jobs/job.schemas';
import { ActionsService } from './actions.service';

@Controller('v1/printers')
export class ActionsController {
  constructor(
    private readonly actions: ActionsService,
    private readonly waiter: JobWaitService,
  ) {}

  @Post(':id/actions')
  @Route('Test, identify or set up a printer. The action takes its turn as a job', {
    access: ['admin'],
    answers: jobSchema,
    status: 202,
  })
  @Idempotent()
  async act(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: actionSchema }) action: Action,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<JobView> {
    return this.waiter.answer(await this.actions.submit(caller, id, action, key), wait);
  }
}
