import { Injectable } from '@nestjs/common';
import { type IdempotencyRecord, isFinal, type Job, JobRepository } from '@tearbar/jobs';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { notFound, Problem, unknownReference } from '../http/problem';
import { idempotencyRecordOf, IdempotencyService } from '../jobs/idempotency';
import { noStation } from '../stations/stations.service';
import { type OrderRecord, OrderRecords, type Revision } from './order-records';
import type { Details, NewOrder, OrderChange, VoidRequest } from './order.schemas';
import { route } from './routing';
import { type Site, TicketJobs } from './ticket-jobs';
import { changeTickets, firstTickets, voidTickets } from './tickets';

/** Of the requests that change one order at once, one wins each round. */
const MOST_ROUNDS = 50;

const isHeld = ({ position, state }: Job): boolean => position === null && !isFinal(state);

/** Takes orders, their changes and their voids. Each is stored with all its jobs, or not at all. */
@Injectable()
export class OrdersService {
  constructor(
    private readonly idempotencyKeys: IdempotencyService,
    private readonly jobs: JobRepository,
    private readonly records: OrderRecords,
    private readonly ticketJobs: TicketJobs,
  ) {}

  async find(caller: Caller, id: string): Promise<OrderRecord> {
    return caller.visible(await this.records.find(id)) ?? notFound('order', id);
  }

  create(caller: Caller, request: NewOrder, key?: string): Promise<OrderRecord> {
    const { store, expediter, receipt, deliverySlip, templates = {}, ...rest } = request;
    const { expiresIn, printAt, onUnconfirmed, metadata, ...posted } = rest;
    if (!caller.sees(store)) unknownReference('store', store);
    const idempotency = idempotencyRecordOf(key, request);
    return this.once(store, idempotency, async () => {
      const site = await this.ticketJobs.site(store);
      const hasExpediter = site.stations.some(({ name }) => name === 'expediter');
      const details: Details = {
        content: withoutBlanks({ ...posted, items: route(posted.items, site) }),
        options: { expiresIn, printAt, onUnconfirmed, metadata },
        templates,
        expediter: stationFor(site, 'expediter', expediter ?? hasExpediter),
        deliverySlip: stationFor(site, 'deliverySlip', deliverySlip),
        printers: [],
      };
      const tickets = firstTickets(details, stationFor(site, 'receipt', receipt));
      const [id, heldUntil] = [uuid(), printAt === undefined ? undefined : new Date(printAt)];
      const made = await this.ticketJobs.make(caller, site, { id, details, heldUntil }, tickets);
      const order = { id, storeId: store, keyId: caller.key.id, revision: 1 };
      return this.records.save({ ...order, ...made, event: 'created', idempotency });
    });
  }

  async change(
    caller: Caller,
    id: string,
    change: OrderChange,
    key?: string,
  ): Promise<OrderRecord> {
    const { receipt, deliverySlip, revision, items, ...fields } = change;
    const idempotency = idempotencyRecordOf(key, { change: id, ...change });
    return this.revise(caller, id, idempotency, async (order) => {
      if (order.voidedAt) throw new Problem(409, 'voided', 'A void order cannot be changed.');
      const before = detailsOf(order, revision);
      const site = await this.ticketJobs.site(order.storeId);
      const content = withoutBlanks({
        ...before.content,
        ...fields,
        ...(items && { items: route(items, site, before.content.items) }),
      });
      const slip = stationFor(site, 'deliverySlip', deliverySlip);
      const tickets = changeTickets(before, content, {
        receipt: stationFor(site, 'receipt', receipt),
        deliverySlip: deliverySlip === false ? false : slip,
      });
      const details = { ...before, content, deliverySlip: slip ?? before.deliverySlip };
      // A change must not come out ahead of the ticket that it changes.
      const held = (await this.records.jobsOf([id])).findLast(isHeld);
      const heldUntil = held && new Date(Math.max(+held.dueAt + 1, Date.now() + 1000));
      const made = await this.ticketJobs.make(caller, site, { id, details, heldUntil }, tickets);
      return { ...made, event: 'changed' };
    });
  }

  void(caller: Caller, id: string, request: VoidRequest, key?: string): Promise<OrderRecord> {
    return this.revise(
      caller,
      id,
      idempotencyRecordOf(key, { void: id, ...request }),
      async (order) => {
        if (order.voidedAt) return undefined;
        const details = detailsOf(order, request?.revision);
        const site = await this.ticketJobs.site(order.storeId);
        const told = await this.cancelHeld(id);
        const tickets = voidTickets(details, request?.reason || undefined).filter(({ station }) =>
          told.has(station),
        );
        const made = await this.ticketJobs.make(caller, site, { id, details }, tickets);
        return { ...made, event: 'voided' };
      },
    );
  }

  /** Cancels the tickets that are not due yet. Gives the stations that may have the order on paper. */
  private async cancelHeld(id: string): Promise<Set<string | undefined>> {
    const jobs = await Promise.all(
      (await this.records.jobsOf([id])).map(async (job) =>
        isHeld(job) ? ((await this.jobs.apply(job.id, { type: 'cancel' })) ?? job) : job,
      ),
    );
    return new Set(jobs.filter(({ state }) => state !== 'canceled').map((j) => j.origin?.station));
  }

  /** Stores what `plan` makes of the order, which it is shown afresh if another change came first. */
  private async revise(
    caller: Caller,
    id: string,
    idempotency: IdempotencyRecord | undefined,
    plan: (order: OrderRecord) => Promise<Pick<Revision, 'event' | 'details' | 'jobs'> | undefined>,
  ): Promise<OrderRecord> {
    const { storeId } = await this.find(caller, id);
    return this.once(storeId, idempotency, async () => {
      const order = await this.find(caller, id);
      const next = await plan(order);
      if (!next) return order;
      return this.records.save({ ...order, ...next, revision: order.revision + 1, idempotency });
    });
  }

  /** Repeats `attempt` until it has an order, or a request with the same key turns out to have one. */
  private async once(
    store: string,
    idempotency: IdempotencyRecord | undefined,
    attempt: () => Promise<OrderRecord | undefined>,
  ): Promise<OrderRecord> {
    const first = async (): Promise<OrderRecord | undefined> => {
      const id = idempotency && (await this.idempotencyKeys.firstResult(store, idempotency));
      return id ? ((await this.records.find(id)) ?? notFound('order', id)) : undefined;
    };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const order =
        (await first()) ??
        // Its twin may have got in meanwhile, and be the very cause of the refusal.
        (await attempt().catch(async (refusal) => (await first()) ?? Promise.reject(refusal)));
      if (order) return order;
    }
    throw new Problem(409, 'revision-conflict', 'Too many changes came at once. Try again.');
  }
}

function detailsOf({ details, revision }: OrderRecord, expected = revision): Details {
  if (expected !== revision) {
    const detail = `The order is at revision ${revision}, not ${expected}. Read it again.`;
    throw new Problem(409, 'revision-conflict', detail);
  }
  if (details === null) throw new Problem(410, 'erased', "The order's contents have been erased.");
  return JSON.parse(details) as Details;
}

const USUAL_STATIONS = { expediter: 'expediter', receipt: 'receipt', deliverySlip: 'delivery' };

function stationFor(
  { id, stations }: Site,
  field: keyof typeof USUAL_STATIONS,
  wish?: boolean | string,
): string | undefined {
  if (!wish) return undefined;
  const name = wish === true ? USUAL_STATIONS[field] : wish;
  const exists = stations.some((station) => station.name === name);
  return exists ? name : noStation(id, name, stations, `/${field}`);
}

/** Leaves out fields that are null or empty, so that a template has one thing to test for. */
function withoutBlanks<T extends { data?: unknown }>({ data, ...content }: T): T {
  const json = JSON.stringify(content, (_name, value: unknown) =>
    value === null || value === '' ? undefined : value,
  );
  return { ...(JSON.parse(json) as T), data: data ?? undefined };
}
