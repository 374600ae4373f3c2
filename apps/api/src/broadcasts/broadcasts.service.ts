import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database, type Store } from '@tearbar/database';
import { PrinterRepository } from '@tearbar/fleet';
import { type IdempotencyRecord, NewJobRepository, type NewJob } from '@tearbar/jobs';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { invalid, Problem, unknownReference } from '../http/problem';
import { JobContentService } from '../jobs/job-content.service';
import { idempotencyRecordOf, keyReused, takeKey } from '../jobs/idempotency';
import { draftOptions, SubmissionService } from '../jobs/submission.service';
import type { NewBroadcast } from './broadcast.schemas';

const MOST_STORES = 5000;
const MOST_MIB = 128;

const FIRST = `
  SELECT result_id FROM idempotency_keys
  WHERE store_id = ANY(coalesce($1, ARRAY(SELECT id FROM stores))) AND key = $2 AND fingerprint = $3
  LIMIT 1`;
const INSERT = `
  INSERT INTO broadcasts (id, key_id, tags, station, stores, skipped)
  VALUES ($1, $2, $3, $4, $5, $6)`;

/** Sends one job to a station in many stores: the jobs are stored together, or not at all. */
@Injectable()
export class BroadcastsService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly contents: JobContentService,
    private readonly newJobs: NewJobRepository,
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

  /** Looks in every store that the caller sees, since their tags may have changed meanwhile. */
  private async first(
    caller: Caller,
    { key, fingerprint }: IdempotencyRecord,
  ): Promise<string | undefined> {
    const values = [caller.stores, key, fingerprint];
    return (await this.database.query<{ resultId: string }>(FIRST, ...values))[0]?.resultId;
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
      await transaction.query(INSERT, id, caller.key.id, tags, station, stores, skipped);
      await this.newJobs.insert(transaction, jobs);
    });
    this.newJobs.announce(jobs);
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
    const contentFor = await this.contents.of(request);
    const printers = await this.printerRepository.findMany(
      targets.map(({ printerId }) => printerId),
    );
    const jobs: NewJob[] = [];
    let bytes = 0;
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
      const draft = { ...content, ...draftOptions(request), origin, groupId };
      try {
        jobs.push(await this.submissions.address(caller, draft, printer));
      } catch (error) {
        // One stuck printer must not keep a notice from the whole chain.
        if (!(error instanceof Problem && error.code === 'backlog-full')) throw error;
        backlog = error;
      }
      // Lets other requests in between.
      await setImmediate();
    }
    if (backlog && jobs.length === 0) throw backlog;
    return jobs;
  }
}

interface Target {
  store: Store;
  printerId: string;
}
