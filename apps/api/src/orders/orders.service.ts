import { Injectable } from '@nestjs/common';
import type { Order } from '@tearbar/database';
import { readBoolean } from '@tearbar/document';
import {
  type IdempotencyRecord,
  isFinal,
  type Job,
  JobRepository,
  supersedes,
} from '@tearbar/jobs';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { notFound, Problem, unknownReference } from '../http/problem';
import { idempotencyRecordOf, IdempotencyService } from '../jobs/idempotency';
import { LostTicketsService } from '../jobs/lost-tickets.service';
import { unknownStation } from '../stations/stations.service';
import { withoutBlanks } from './order-content';
import { OrderRepository } from './order.repository';
import type {
  NewOrder,
  OrderChange,
  OrderReprint,
  StoredOrder,
  VoidRequest,
} from './order.schemas';
import { reprintTickets } from './reprints';
import { route } from './routing';
import { type StoreWithStations, TicketJobService } from './ticket-job.service';
import { changeTickets, voidTickets, wholeOrderTickets } from './tickets';

/** Of the requests that change one order at once, one wins each round. */
const MOST_ROUNDS = 50;

/** Takes orders, and their changes, voids and reprints. Each is stored with all its jobs, or not at all. */
@Injectable()
export class OrdersService {
  constructor(
    private readonly idempotencyKeys: IdempotencyService,
    private readonly jobs: JobRepository,
    private readonly orders: OrderRepository,
    private readonly ticketJobs: TicketJobService,
    private readonly lostTickets: LostTicketsService,
  ) {}

  async find(caller: Caller, id: string): Promise<Order> {
    return caller.visible(await this.orders.find(id)) ?? notFound('order', id);
  }

  create(caller: Caller, request: NewOrder, key?: string): Promise<Order> {
    const { store: storeId, expediter, receipt, deliverySlip, templates = {}, ...rest } = request;
    const { expiresIn, printAt, onUnconfirmed, metadata, ...posted } = rest;
    if (!caller.sees(storeId)) unknownReference('store', storeId);
    const idempotency = idempotencyRecordOf(key, request);
    const content = withoutBlanks(posted);
    return this.once(storeId, idempotency, async () => {
      const store = await this.ticketJobs.storeWithStations(storeId);
      const hasExpediter = store.stations.some(({ name }) => name === 'expediter');
      const stored: StoredOrder = {
        content: { ...content, items: route(content.items, store) },
        options: { expiresIn, printAt, onUnconfirmed, metadata },
        templates,
        expediter: stationFor(store, 'expediter', expediter ?? hasExpediter) || undefined,
        deliverySlip: stationFor(store, 'deliverySlip', deliverySlip) || undefined,
        printers: [],
      };
      const tickets = wholeOrderTickets(stored, stationFor(store, 'receipt', receipt));
      const heldUntil = printAt === undefined ? undefined : new Date(printAt);
      const order = { id: uuid(), storeId, keyId: caller.key.id, revision: 1 };
      const made = await this.ticketJobs.make(caller, store, {
        ...order,
        stored,
        tickets,
        heldUntil,
      });
      return this.orders.saveRevision({ ...order, ...made, event: 'created', idempotency });
    });
  }

  change(caller: Caller, id: string, change: OrderChange, key?: string): Promise<Order> {
    const { receipt, deliverySlip, revision: expected, ...fields } = change;
    const idempotency = idempotencyRecordOf(key, { change: id, ...change });
    return this.onLatest(caller, id, idempotency, async (order) => {
      if (order.voidedAt) throw new Problem(409, 'voided', 'A void order cannot be changed.');
      const before = storedOf(order, expected);
      const store = await this.ticketJobs.storeWithStations(order.storeId);
      const content = withoutBlanks({ ...before.content, ...fields });
      content.items = route(content.items, store, before.content.items);
      const slip = stationFor(store, 'deliverySlip', deliverySlip);
      const tickets = changeTickets(before, content, {
        receipt: stationFor(store, 'receipt', receipt),
        deliverySlip: slip,
      });
      const stored = { ...before, content, deliverySlip: slip || before.deliverySlip };
      const heldUntil = behindHeld(await this.orders.jobsOf([id]));
      const next = { ...order, revision: order.revision + 1 };
      const made = await this.ticketJobs.make(caller, store, {
        ...next,
        stored,
        tickets,
        heldUntil,
      });
      return this.orders.saveRevision({ ...next, ...made, event: 'changed', idempotency });
    });
  }

  void(caller: Caller, id: string, request: VoidRequest, key?: string): Promise<Order> {
    const idempotency = idempotencyRecordOf(key, { void: id, ...request });
    return this.onLatest(caller, id, idempotency, async (order) => {
      if (order.voidedAt) return order;
      const stored = storedOf(order, request?.revision);
      const store = await this.ticketJobs.storeWithStations(order.storeId);
      const told = await this.cancelHeld(id);
      const tickets = voidTickets(stored, request?.reason || undefined).filter(({ station }) =>
        told.has(station),
      );
      const next = { ...order, revision: order.revision + 1 };
      const made = await this.ticketJobs.make(caller, store, { ...next, stored, tickets });
      return this.orders.saveRevision({ ...next, ...made, event: 'voided', idempotency });
    });
  }

  reprint(caller: Caller, id: string, request: OrderReprint, key?: string): Promise<Order> {
    const idempotency = idempotencyRecordOf(key, { reprintOrder: id, ...request });
    return this.onLatest(caller, id, idempotency, async (order) => {
      if (order.voidedAt) {
        const detail =
          'A void order is not reprinted. To repeat its VOID ticket, reprint that job.';
        throw new Problem(409, 'voided', detail);
      }
      const stored = storedOf(order);
      const store = await this.ticketJobs.storeWithStations(order.storeId);
      const earlier = await this.orders.jobsOf([id]);
      const tickets = reprintTickets(id, stored, earlier, request?.station);
      const heldUntil = behindHeld(earlier);
      const { jobs } = await this.ticketJobs.make(caller, store, {
        ...order,
        stored,
        tickets,
        heldUntil,
      });
      const saved = await this.orders.saveReprint(order, { jobs, idempotency });
      for (const job of saved ? jobs : []) {
        const replaced = earlier.filter((each) => supersedes(job, each));
        await this.lostTickets.noteReprint(caller, replaced, { id: job.id, createdAt: new Date() });
      }
      return saved;
    });
  }

  /** Cancels the tickets that are not due yet. Gives the stations that may have the order on paper. */
  private async cancelHeld(id: string): Promise<Set<string | undefined>> {
    const jobs = await Promise.all(
      (await this.orders.jobsOf([id])).map(async (job) =>
        isHeld(job) ? ((await this.jobs.apply(job.id, { type: 'cancel' })) ?? job) : job,
      ),
    );
    return new Set(jobs.filter(({ state }) => state !== 'canceled').map((j) => j.origin?.station));
  }

  /** Runs `attempt` on the order, and again on the order as it then is if another write came first. */
  private async onLatest(
    caller: Caller,
    id: string,
    idempotency: IdempotencyRecord | undefined,
    attempt: (order: Order) => Promise<Order | undefined>,
  ): Promise<Order> {
    const { storeId } = await this.find(caller, id);
    return this.once(storeId, idempotency, async () => attempt(await this.find(caller, id)));
  }

  /** Repeats `attempt` until it has an order, or a request with the same key turns out to have one. */
  private async once(
    store: string,
    idempotency: IdempotencyRecord | undefined,
    attempt: () => Promise<Order | undefined>,
  ): Promise<Order> {
    const first = async (): Promise<Order | undefined> => {
      const id = idempotency && (await this.idempotencyKeys.firstResult(store, idempotency));
      return id ? ((await this.orders.find(id)) ?? notFound('order', id)) : undefined;
    };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const order =
        (await first()) ??
        // A request with the same key may have got in meanwhile, and be the cause of the refusal.
        (await attempt().catch(async (refusal) => (await first()) ?? Promise.reject(refusal)));
      if (order) return order;
    }
    throw new Problem(409, 'revision-conflict', 'Too many changes came at once. Try again.');
  }
}

const isHeld = ({ position, state }: Job): boolean => position === null && !isFinal(state);

/** A change or a reprint must not come out ahead of a ticket that waits for its `printAt`. */
function behindHeld(jobs: Job[]): Date | undefined {
  const held = jobs.findLast(isHeld);
  return held && new Date(Math.max(+held.dueAt + 1, Date.now() + 1000));
}

function storedOf({ details, revision }: Order, expected = revision): StoredOrder {
  if (expected !== revision) {
    const detail = `The order is at revision ${revision}, not ${expected}. Read it again.`;
    throw new Problem(409, 'revision-conflict', detail);
  }
  if (details === null) throw new Problem(410, 'erased', "The order's contents have been erased.");
  return JSON.parse(details) as StoredOrder;
}

const USUAL_STATIONS = { expediter: 'expediter', receipt: 'receipt', deliverySlip: 'delivery' };

/** The station that a request chooses for a ticket, or false if it wants none. */
function stationFor(
  store: StoreWithStations,
  field: keyof typeof USUAL_STATIONS,
  choice?: boolean | string,
): string | false | undefined {
  if (!choice) return choice === undefined ? undefined : false;
  const name = choice === true ? USUAL_STATIONS[field] : choice;
  if (store.stations.some((station) => station.name === name)) return name;
  // Text such as "true" is a station's name only where the store has one of that name.
  const flag = readBoolean(name);
  if (flag !== undefined) return stationFor(store, field, flag);
  return unknownStation(store.id, name, store.stations, `/${field}`);
}
