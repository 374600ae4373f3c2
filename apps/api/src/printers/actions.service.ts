import { Injectable } from '@nestjs/common';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import type { Job, Rendering } from '@tearbar/jobs';
import { type Action, isLasting, RenderService } from '@tearbar/rendering';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { mapCompileErrors } from '../http/error-mapping';
import { invalid, invalidAll, notFound, Problem } from '../http/problem';
import { idempotencyRecordOf, IdempotencyService } from '../jobs/idempotency';
import { type Draft, SubmissionService } from '../jobs/submission.service';
import { ActionsRepository } from './actions.repository';

/** Nobody expects a printer to change its settings long after they asked. */
const EXPIRES_IN = 300;
const DAY_MS = 86_400_000;

/** Turns a test, a beep or a change of a printer's settings into a job. */
@Injectable()
export class ActionsService {
  constructor(
    private readonly repository: ActionsRepository,
    private readonly printerRepository: PrinterRepository,
    private readonly rendering: RenderService,
    private readonly idempotencyKeys: IdempotencyService,
    private readonly submissions: SubmissionService,
  ) {}

  async submit(caller: Caller, id: string, action: Action, key?: string): Promise<Job> {
    const printer =
      caller.visible(await this.printerRepository.find(id)) ?? notFound('printer', id);
    const idempotency = idempotencyRecordOf(key, { printer: id, action });
    const first =
      idempotency && (await this.idempotencyKeys.firstJob(printer.storeId, idempotency));
    if (first) return first;

    return this.accept(caller, printer, action, {
      ...(await this.draft(printer, action)),
      idempotency,
    });
  }

  /** Changes nothing, and throws why the printer cannot do it. `earlier` is used again if it fits. */
  async draft(printer: ResolvedPrinter, action: Action, earlier?: Rendering): Promise<Draft> {
    if (action.type === 'identify' && printer.agentId === null) {
      throw invalid('unsupported', '/type', 'A printer that polls cannot send back an answer.');
    }
    const content = Buffer.from(JSON.stringify(action));
    const rendering = await mapCompileErrors(action.type === 'store-logos' ? '/logos' : '', () =>
      this.rendering.render({ kind: 'action', content, copies: 1 }, printer, earlier),
    ).catch((error: unknown) => {
      const unsupported = error instanceof Problem && error.code === 'invalid-profile';
      throw unsupported ? invalidAll('unsupported', error.errors ?? []) : error;
    });
    if (action.type === 'store-logos' && !hasFlashWrite(printer)) throw flashBudgetSpent(printer);
    return { kind: 'action', content, rendering, expiresIn: EXPIRES_IN };
  }

  async accept(
    caller: Caller,
    printer: ResolvedPrinter,
    action: Action,
    draft: Draft,
  ): Promise<Job> {
    const id = uuid();
    await this.recordEffects(action, printer, id);
    return this.submissions.accept(await this.submissions.admit(caller, { ...draft, id }, printer));
  }

  /** Runs before the job is accepted, so that no job behind it is compiled for the printer as it was. */
  private async recordEffects(
    action: Action,
    printer: ResolvedPrinter,
    job: string,
  ): Promise<void> {
    const { id, model } = printer;
    if (isLasting(action)) await this.repository.mergeSettings(id, { [action.type]: action });
    if (action.type !== 'store-logos') return;
    const isSpent = !(await this.repository.spendFlashWrite(
      id,
      job,
      model.storedLogos?.writesPerDay,
    ));
    if (isSpent) throw flashBudgetSpent(printer);
  }
}

const hasFlashWrite = ({ logoWrites, model }: ResolvedPrinter): boolean =>
  logoWrites.filter((at) => +at > Date.now() - DAY_MS).length <
  (model.storedLogos?.writesPerDay ?? 0);

function flashBudgetSpent({ id, model }: ResolvedPrinter): Problem {
  const detail = `A printer's flash takes ${model.storedLogos?.writesPerDay} writes a day, and "${id}" has had them.`;
  return new Problem(429, 'flash-budget-spent', detail, undefined, { 'retry-after': '3600' });
}
