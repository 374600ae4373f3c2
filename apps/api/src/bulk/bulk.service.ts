import { Injectable } from '@nestjs/common';
import { Database, type Printer, type Store } from '@tearbar/database';
import type { Job } from '@tearbar/jobs';
import { v5 as uuidFrom, v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { Problem, unknownReference } from '../http/problem';
import { idempotencyRecordOf } from '../jobs/idempotency';
import { JobWaitService } from '../jobs/job-wait.service';
import type { ActionOf, BulkQuery, BulkRequest, BulkResult, BulkView } from './bulk.schemas';
import { type JobGroup, PrinterStepsService } from './printer-steps.service';
import { SelectionService } from './selection.service';
import type { Planner, Step } from './step';
import { StoreStepsService } from './store-steps.service';

/** Leaves most of the database's connections to other requests. */
const AT_ONCE = 3;

interface Task extends Pick<BulkResult, 'store' | 'printer'> {
  plan(): Step | Promise<Step>;
}
type Result = Omit<BulkResult, 'job'> & { job?: Job };

async function perform({ plan, ...target }: Task, dryRun: boolean): Promise<Result> {
  try {
    const step = await plan();
    if ('print' in step)
      return {
        ...target,
        outcome: 'queued',
        changes: [],
        job: dryRun ? undefined : await step.print(),
      };
    if ('unchanged' in step)
      return { ...target, outcome: 'unchanged', changes: [], message: step.unchanged };
    const { changes } = step;
    if (changes.length > 0 && !dryRun) await step.save();
    return { ...target, outcome: changes.length > 0 ? 'changed' : 'unchanged', changes };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const message = error.errors?.[0]?.detail ?? error.message;
    return { ...target, outcome: 'refused', changes: [], code: error.code, message };
  }
}

/** Does one action for many stores or printers. One that refuses it keeps it from no other. */
@Injectable()
export class BulkService {
  constructor(
    private readonly database: Database,
    private readonly selections: SelectionService,
    private readonly storeSteps: StoreStepsService,
    private readonly printerSteps: PrinterStepsService,
    private readonly waiting: JobWaitService,
  ) {}

  async run(
    caller: Caller,
    request: BulkRequest,
    query: BulkQuery,
    key?: string,
  ): Promise<BulkView> {
    const dryRun = query.dryRun === 'true';
    const idempotency = idempotencyRecordOf(key, request);
    // A repeat has the same id, under which its first jobs are found.
    const id = idempotency ? uuidFrom(JSON.stringify(idempotency), uuidFrom.URL) : uuid();
    const tasks = await this.tasksOf(caller, request, { id, idempotency });

    const done: Result[] = [];
    for (let at = 0; at < tasks.length; at += AT_ONCE)
      done.push(
        ...(await Promise.all(tasks.slice(at, at + AT_ONCE).map((task) => perform(task, dryRun)))),
      );

    const results = await Promise.all(done.map((result) => this.viewOf(result, query.wait)));
    const totals = { changed: 0, queued: 0, unchanged: 0, refused: 0 };
    for (const { outcome } of results) totals[outcome]++;
    return { id, dryRun, totals, results };
  }

  private async tasksOf(
    caller: Caller,
    { select, action }: BulkRequest,
    group: JobGroup,
  ): Promise<Task[]> {
    const forStores = async (planner: Planner<Store>): Promise<Task[]> =>
      (await this.selections.stores(caller, select)).map((store) => ({
        store: store.id,
        plan: () => planner(store),
      }));
    const forPrinters = async (planner: Planner<Printer>): Promise<Task[]> =>
      (await this.selections.printers(caller, select)).map((printer) => ({
        store: printer.storeId,
        printer: printer.id,
        plan: () => planner(printer),
      }));

    switch (action.type) {
      case 'hours':
        return forStores(this.storeSteps.hours(caller, action));
      case 'tags':
        return forStores(this.storeSteps.tags(caller, action));
      case 'backup':
        return forPrinters(this.printerSteps.backup(caller, action));
      case 'roll-length':
        return forPrinters(this.printerSteps.rollLength(caller, action));
      case 'notice':
        return forPrinters(this.printerSteps.notice(caller, action, group));
      case 'store-logos':
        await this.checkAssets(action);
        return forPrinters(this.printerSteps.maintenance(caller, action, group));
      case 'test-page':
        return forPrinters(this.printerSteps.maintenance(caller, action, group));
    }
  }

  private async checkAssets({ logos }: ActionOf<'store-logos'>): Promise<void> {
    for (const [at, { asset: id }] of logos.entries()) {
      const exists = await this.database.prisma.asset.count({ where: { id } });
      if (!exists) unknownReference('asset', id, `/action/logos/${at}/asset`);
    }
  }

  private async viewOf({ job, ...result }: Result, seconds?: number): Promise<BulkResult> {
    const [latest] = await this.waiting.all(job ? [job] : [], seconds);
    if (!latest) return result;
    return { ...result, job: { id: latest.id, state: latest.state, reasons: latest.reasons } };
  }
}
