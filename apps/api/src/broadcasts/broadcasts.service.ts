import { Injectable } from '@nestjs/common';
import { Database, type Prisma, type Store } from '@tearbar/database';
import { PrinterRepository } from '@tearbar/fleet';
import {
  AcceptanceService,
  type IdempotencyRecord,
  type Job,
  JobRepository,
  type NewJob,
} from '@tearbar/jobs';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { type Page, page, type PageQuery } from '../http/paging';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { JobContentService } from '../jobs/job-content.service';
import { idempotencyRecordOf, keyReused, takeKey } from '../jobs/idempotency';
import { JobViewService } from '../jobs/job-view.service';
import { JobWaitService } from '../jobs/job-wait.service';
import { draftOptions, SubmissionService } from '../jobs/submission.service';
import type { BroadcastSummary, BroadcastView, NewBroadcast } from './broadcast.schemas';

const MOST_STORES = 5000;
const MOST_MIB = 128;

/** Sends one job to a station in many stores: the jobs are stored together, or not at all. */
@Injectable()
export class BroadcastsService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly contents: JobContentService,
    private readonly acceptance: AcceptanceService,
    private readonly jobs: JobRepository,
    private readonly views: JobViewService,
    private readonly waiting: JobWaitService,
    private readonly submissions: SubmissionService,
  ) {}

  /** The id of the new broadcast, or of the one that its idempotency key made before. */
  async send(caller: Caller, request: NewBroadcast, key?: string): Promise<string> {
    const idempotency = idempotencyRecordOf(key, request);
    const first = async (): Promise<string | undefined> =>
      idempotency && this.first(caller, idempotency);
    return (
      (await first()) ??
      this.accept(caller, request, idempotency).catch(
        async (refusal) => (await first()) ?? Promise.reject(refusal),
      )
    );
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<BroadcastSummary>> {
    return page(await this.summaries(caller, { lt: query.cursor }, query.limit + 1), query);
  }

  /** Waits up to `seconds` for all its jobs to be final. */
  async read(caller: Caller, id: string, seconds?: number): Promise<BroadcastView> {
    const [summary = notFound('broadcast', id)] = await this.summaries(caller, id, 1);
    const jobs = await this.waiting.all(await this.jobsOf(caller, id), seconds);
    return { ...summary, jobs: await this.views.many(jobs) };
  }

  async cancel(caller: Caller, id: string): Promise<void> {
    const [summary = notFound('broadcast', id)] = await this.summaries(caller, id, 1);
    const jobs = await this.jobsOf(caller, summary.id);
    await Promise.all(jobs.map((job) => this.jobs.apply(job.id, { type: 'cancel' })));
  }

  private async jobsOf(caller: Caller, id: string): Promise<Job[]> {
    const jobs = await this.jobs.findMany({ where: { groupId: id }, orderBy: { id: 'asc' } });
    return jobs.filter((job) => caller.visible(job));
  }

  /** A key that is bound to stores sees only their part of a broadcast. */
  private async summaries(
    caller: Caller,
    id: Prisma.BroadcastWhereInput['id'],
    take: number,
  ): Promise<BroadcastSummary[]> {
    const broadcasts = await this.database.prisma.broadcast.findMany({
      where: { id, keyId: caller.onlyJobsOf, stores: caller.stores && { hasSome: caller.stores } },
      orderBy: { id: 'desc' },
      take,
    });
    const seen = (stores: string[]): string[] => stores.filter((store) => caller.sees(store));
    return broadcasts.map(({ id, tags, station, stores, skipped, createdAt }) => ({
      id,
      tags,
      station,
      stores: seen(stores),
      skipped: seen(skipped),
      createdAt: createdAt.toISOString(),
    }));
  }

  /** Looks in every store that the caller sees, since their tags may have changed meanwhile. */
  private async first(
    caller: Caller,
    { key, fingerprint }: IdempotencyRecord,
  ): Promise<string | undefined> {
    const { prisma } = this.database;
    // With the stores named, the table's index serves.
    const stores =
      caller.stores ?? (await prisma.store.findMany({ select: { id: true } })).map(({ id }) => id);
    const first = await prisma.idempotencyKey.findFirst({
      where: { storeId: { in: stores }, key, fingerprint },
    });
    return first?.resultId;
  }

  private async accept(
    caller: Caller,
    request: NewBroadcast,
    idempotency?: IdempotencyRecord,
  ): Promise<string> {
    const { tags, station } = request;
    const { targets, chosen } = await this.choose(caller, request);
    const id = uuid();
    const jobs = await this.jobsFor(caller, request, id, targets);
    const stores = jobs.map(({ storeId }) => storeId);
    const reached = new Set(stores);
    const skipped = chosen.filter((store) => !reached.has(store));
    await this.database.transaction(async (transaction) => {
      if (idempotency && !(await takeKey(transaction, stores, idempotency, id))) throw keyReused();
      await transaction.prisma.broadcast.create({
        data: { id, keyId: caller.key.id, tags, station, stores, skipped },
      });
      await this.acceptance.insert(transaction, jobs);
    });
    this.acceptance.announce(jobs);
    return id;
  }

  private async choose(
    caller: Caller,
    { tags, match, station }: NewBroadcast,
  ): Promise<{ targets: Target[]; chosen: string[] }> {
    const tagged = match === 'any' ? { hasSome: tags } : { hasEvery: tags };
    const stores = await this.database.prisma.store.findMany({
      where: { id: caller.storeFilter(), tags: tags.length > 0 ? tagged : undefined },
      include: { stations: { where: { name: station } } },
      orderBy: { id: 'asc' },
      take: MOST_STORES + 1,
    });
    if (stores.length === 0) throw invalid('no-stores', '/tags', 'No store has these tags.');
    if (stores.length > MOST_STORES) {
      const detail = `A broadcast goes to ${MOST_STORES} stores at most. Part them by tags.`;
      throw invalid('too-many-stores', '/tags', detail);
    }
    const targets = stores.flatMap((store) =>
      store.stations.map(({ printerId }) => ({ store, printerId })),
    );
    if (targets.length === 0) {
      const detail = `None of these stores has a station "${station}".`;
      throw invalid('unknown-station', '/station', detail);
    }
    return { targets, chosen: stores.map(({ id }) => id) };
  }

  private async jobsFor(
    caller: Caller,
    request: NewBroadcast,
    groupId: string,
    targets: Target[],
  ): Promise<NewJob[]> {
    const contentFor = await this.contents.prepare(request);
    const printers = await this.printerRepository.findMany(
      targets.map(({ printerId }) => printerId),
    );
    const jobs: NewJob[] = [];
    let bytes = 0;
    const renderings = new Set<Uint8Array>();
    let renderedBytes = 0;
    let backlog: Problem | undefined;
    for (const { store, printerId } of targets) {
      const printer = printers.get(printerId) ?? unknownReference('printer', printerId, '/station');
      const content = await contentFor(printer, store);
      bytes += content.content.length;
      if (bytes > MOST_MIB * 2 ** 20) {
        const detail = `Its jobs come to more than ${MOST_MIB} MiB. Upload pictures as assets.`;
        throw new Problem(413, 'broadcast-too-large', detail);
      }
      const origin = { ...content.origin, station: request.station, role: 'broadcast' };
      const { rendering } = content;
      if (!renderings.has(rendering.bytes)) renderedBytes += rendering.bytes.length;
      // Those that would take too much memory here are left to the renderers.
      const kept = renderedBytes <= MOST_MIB * 2 ** 20 ? rendering : undefined;
      if (kept) renderings.add(kept.bytes);
      const draft = { ...content, ...draftOptions(request), rendering: kept, origin, groupId };
      try {
        jobs.push(await this.submissions.admit(caller, draft, printer));
      } catch (error) {
        // One stuck printer must not keep a notice from the whole chain.
        if (!(error instanceof Problem && error.code === 'backlog-full')) throw error;
        backlog = error;
      }
    }
    if (backlog && jobs.length === 0) throw backlog;
    return jobs;
  }
}

interface Target {
  store: Store;
  printerId: string;
}
