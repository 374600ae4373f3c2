import { Injectable } from '@nestjs/common';
import type { ResolvedPrinter } from '@tearbar/fleet';
import type { NewJob } from '@tearbar/jobs';
import { Problem } from '../http/problem';
import { IdempotencyService } from './idempotency';
import { ApiSettings } from '../settings';
import { BacklogService } from './backlog.service';
import type { Caller } from '../access/caller';

/** Every job passes here before it is stored, whichever route it came by. */
@Injectable()
export class Admission {
  constructor(
    private readonly backlog: BacklogService,
    private readonly idempotencyKeys: IdempotencyService,
    private readonly settings: ApiSettings,
  ) {}

  /** The job as this caller may print it. Throws a problem if it may not. */
  async admit(caller: Caller, job: NewJob, printer: ResolvedPrinter): Promise<NewJob> {
    checkPermissions(caller, job);
    if (!(await this.backlog.reserve(printer.id)) && !(await this.isRepeat(job))) {
      const detail =
        `Printer "${printer.id}" has ${this.settings.maxBacklog} unfinished jobs, which is the ` +
        'limit. It takes more when some have printed, expired or been canceled.';
      throw new Problem(429, 'backlog-full', detail, undefined, { 'retry-after': '10' });
    }
    return { ...job, keyId: caller.key.id };
  }

  /** A repeat adds no job, and its sender has to learn that the first was taken. */
  private async isRepeat({ storeId, idempotency }: NewJob): Promise<boolean> {
    return Boolean(idempotency && (await this.idempotencyKeys.firstResult(storeId, idempotency)));
  }
}

function checkPermissions({ key }: Caller, { kind, content, reprintOf }: NewJob): void {
  if (kind === 'raw' && !key.allowRaw)
    throw new Problem(403, 'raw-denied', 'This key may not print raw bytes.');
  if (key.allowDrawer) return;
  // No reading of one job's bytes can rule it out: a command may be split over two, or in a macro.
  if (kind === 'raw')
    throw new Problem(403, 'drawer-denied', 'This key may not open the drawer, as raw bytes can.');
  if (kind !== 'document' || reprintOf) return;
  const { blocks } = JSON.parse(String(content)) as { blocks: { type: string }[] };
  if (blocks.some(({ type }) => type === 'drawer'))
    throw new Problem(403, 'drawer-denied', 'This key may not open the drawer.');
}
