import { Body, Controller, Post, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import { type Action, actionSchema, isLasting, Press } from '@tearbar/rendering';
import { v7 as uuid } from 'uuid';
import { type Caller, CurrentCaller } from '../access/caller';
import { invalidAll, notFound, Problem } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapCompileErrors } from '../http/error-mapping';
import {
  idempotencyRecordOf,
  IdempotencyService,
  IdempotencyKey,
  Idempotent,
} from '../jobs/idempotency';
import { jobSchema, type JobView, type WaitQuery, waitQuery } from '../jobs/job.schemas';
import { SubmissionService } from '../jobs/submission.service';
import { JobWaitService } from '../jobs/job-wait.service';

/** Nobody expects a printer to change its settings long after they asked. */
const EXPIRES_IN = 300;

const SPEND_FLASH_WRITE = `
  UPDATE printers SET
    logos_job_id = $2,
    logo_writes = array(SELECT at FROM unnest(logo_writes) at WHERE at > now() - interval '1 day') || now()
  WHERE id = $1
    AND (SELECT count(*) FROM unnest(logo_writes) at WHERE at > now() - interval '1 day') < $3
  RETURNING id`;

@Controller('v1/printers')
export class ActionsController {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly press: Press,
    private readonly idempotencyKeys: IdempotencyService,
    private readonly submissions: SubmissionService,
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
    const printer =
      caller.visible(await this.printerRepository.find(id)) ?? notFound('printer', id);
    const idempotency = idempotencyRecordOf(key, { printer: id, action });
    const first =
      idempotency && (await this.idempotencyKeys.firstJob(printer.storeId, idempotency));
    if (first) return this.waiter.answer(first, wait);

    await mapCompileErrors(action.type === 'store-logos' ? '/logos' : '', () =>
      this.press.act(action, printer.model),
    ).catch((error: unknown) => {
      const unsupported = error instanceof Problem && error.code === 'invalid-profile';
      throw unsupported ? invalidAll('unsupported', error.errors ?? []) : error;
    });
    const jobId = uuid();
    await this.remember(action, printer, jobId);
    const content = Buffer.from(JSON.stringify(action));
    const job = { id: jobId, kind: 'action', content, idempotency, expiresIn: EXPIRES_IN } as const;
    return this.waiter.answer(
      await this.submissions.accept(await this.submissions.address(caller, job, printer)),
      wait,
    );
  }

  /** Before the job is accepted, so that no job behind it is compiled for the printer as it was. */
  private async remember(
    action: Action,
    { id, model }: ResolvedPrinter,
    job: string,
  ): Promise<void> {
    if (isLasting(action)) {
      const setting = JSON.stringify({ [action.type]: action });
      await this.database.query(
        'UPDATE printers SET settings = settings || $2 WHERE id = $1',
        id,
        setting,
      );
    }
    if (action.type !== 'store-logos') return;
    const budget = model.storedLogos?.writesPerDay;
    if ((await this.database.query(SPEND_FLASH_WRITE, id, job, budget)).length === 0) {
      const detail = `A printer's flash takes ${budget} writes a day, and "${id}" has had them.`;
      throw new Problem(429, 'flash-budget-spent', detail, undefined, { 'retry-after': '3600' });
    }
  }
}
