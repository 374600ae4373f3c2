import { Injectable } from '@nestjs/common';
import type { Printer } from '@tearbar/database';
import type { Document } from '@tearbar/document';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import type { IdempotencyRecord, Job, Rendering } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { differencesOf } from '../http/difference';
import { invalid, notFound } from '../http/problem';
import { printerNamed } from '../import/chain';
import { IdempotencyService } from '../jobs/idempotency';
import { JobContentService } from '../jobs/job-content.service';
import { type Draft, SubmissionService } from '../jobs/submission.service';
import { PaperService } from '../paper/paper.service';
import { ActionsService } from '../printers/actions.service';
import { PrintersService } from '../printers/printers.service';
import { caseless } from '../stations/station.schemas';
import { StationsService } from '../stations/stations.service';
import type { ActionOf } from './bulk.schemas';
import type { Planner } from './step';

/** What the jobs of one request share. */
export interface JobGroup {
  id: string;
  idempotency?: IdempotencyRecord;
}

const noticeOf = ({ title, text }: ActionOf<'notice'>): Document => ({
  blocks: [
    ...(title
      ? [
          { type: 'text', text: title, size: 2, bold: true, align: 'center' } as const,
          { type: 'rule' } as const,
        ]
      : []),
    { type: 'text', text },
    { type: 'cut' },
  ],
});

const metres = (millimetres?: number | null): string =>
  millimetres ? `${millimetres / 1000} m` : '';

/** The actions for printers. Each goes the way of the route that does it for one printer. */
@Injectable()
export class PrinterStepsService {
  constructor(
    private readonly printerRepository: PrinterRepository,
    private readonly printers: PrintersService,
    private readonly stations: StationsService,
    private readonly paper: PaperService,
    private readonly actions: ActionsService,
    private readonly contents: JobContentService,
    private readonly submissions: SubmissionService,
    private readonly idempotencyKeys: IdempotencyService,
  ) {}

  backup(caller: Caller, { backup: name, failoverAfter }: ActionOf<'backup'>): Planner<Printer> {
    return async (printer) => {
      const neighbours = await this.printerRepository.inStores([printer.storeId]);
      const backup = name && (await this.backupNamed(name, printer, [...neighbours.values()]));
      // Whoever selects whole stores selects their backups too.
      if (backup === printer.id) return { unchanged: 'This printer is the backup.' };
      const fields = (
        id: string | null,
        seconds = printer.failoverAfter,
      ): Record<string, string> => ({
        backup: id ?? '',
        'failover after': `${seconds}`,
      });
      return {
        changes: differencesOf(fields(printer.backupId), fields(backup, failoverAfter)),
        save: () => this.printers.change(caller, printer.id, { backup, failoverAfter }),
      };
    };
  }

  rollLength(caller: Caller, { rollLength }: ActionOf<'roll-length'>): Planner<Printer> {
    return async (printer) => {
      const before = (await this.paper.rollLengths([printer])).get(printer.id);
      return {
        changes: differencesOf(
          { 'roll length': metres(before) },
          { 'roll length': metres(rollLength) },
        ),
        save: () => this.paper.setRollLength(caller, printer.id, rollLength),
      };
    };
  }

  maintenance(
    caller: Caller,
    { expiresIn, ...action }: ActionOf<'store-logos' | 'test-page'>,
    group: JobGroup,
  ): Planner<Printer> {
    // Printers of one model nearly always share their bytes.
    const byModel = new Map<unknown, Rendering | undefined>();
    return this.jobs(
      group,
      async (printer) => {
        const draft = await this.actions.draft(printer, action, byModel.get(printer.model));
        byModel.set(printer.model, draft.rendering);
        return { ...draft, expiresIn: expiresIn ?? draft.expiresIn };
      },
      (printer, draft) => this.actions.accept(caller, printer, action, draft),
    );
  }

  notice(caller: Caller, action: ActionOf<'notice'>, group: JobGroup): Planner<Printer> {
    const contentFor = this.contents.ofDocument(noticeOf(action));
    return this.jobs(
      group,
      async (printer) => ({ ...(await contentFor(printer)), expiresIn: action.expiresIn }),
      async (printer, draft) =>
        this.submissions.accept(await this.submissions.admit(caller, draft, printer)),
    );
  }

  /** Each job takes a key of its own, so a request that broke off goes on where it stopped. */
  private jobs(
    group: JobGroup,
    draftFor: (printer: ResolvedPrinter) => Promise<Draft>,
    accept: (printer: ResolvedPrinter, draft: Draft) => Promise<Job>,
  ): Planner<Printer> {
    return async ({ id, storeId }) => {
      const idempotency = group.idempotency && {
        ...group.idempotency,
        key: `${group.idempotency.key}\n\n${id}`,
      };
      const first = idempotency && (await this.idempotencyKeys.firstJob(storeId, idempotency));
      if (first) return { print: async () => first };
      const printer = (await this.printerRepository.find(id)) ?? notFound('printer', id);
      const draft = {
        ...(await draftFor(printer)),
        idempotency,
        groupId: group.id,
        origin: { role: 'bulk' },
      };
      return { print: () => accept(printer, draft) };
    };
  }

  private async backupNamed(
    name: string,
    { storeId }: Printer,
    neighbours: Printer[],
  ): Promise<string> {
    const backup =
      printerNamed(neighbours, name)?.id ??
      (await this.stations.inStore(storeId)).find((station) => station.name === caseless(name))
        ?.printerId;
    if (backup) return backup;
    throw invalid('unknown-printer', '', `Store "${storeId}" has no printer or station "${name}".`);
  }
}
