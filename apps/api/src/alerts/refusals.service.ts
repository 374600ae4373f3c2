import { Inject, Injectable } from '@nestjs/common';
import { NO_STORE } from '@tearbar/alerts';
import { Database } from '@tearbar/database';
import { NO_STORE_IN_REACH } from '@tearbar/fleet';
import { idSchema } from '@tearbar/protocol';
import { type Log, Outage } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { basicUserOf, bearerOf } from '../access/authenticator';
import type { Caller } from '../access/caller';
import { CredentialCache } from '../access/credential-cache';
import { FaultsService } from './faults.service';

/** The requests whose refusal leaves a kitchen without a ticket. */
const WATCHED: Record<string, 'order' | 'job'> = {
  'POST /v1/orders': 'order',
  'PATCH /v1/orders/:id': 'order',
  'POST /v1/orders/:id/void': 'order',
  'POST /v1/jobs': 'job',
  'POST /printnode/printjobs': 'job',
};

/** A sound app meets these too, and knows what to do about them. */
const ORDINARY = ['revision-conflict', 'voided'];

/** Of one key's refusals, so many are being recorded at a time. The rest of a flood goes uncounted. */
const MOST_AT_ONCE = 20;

/** Notices an app's refused orders and jobs, whichever step refused them. */
@Injectable()
export class RefusalsService {
  private readonly recording = new Map<string, number>();
  private readonly outage: Outage;

  constructor(
    private readonly database: Database,
    private readonly credentials: CredentialCache,
    private readonly faults: FaultsService,
    @Inject(LOG) log: Log,
  ) {
    this.outage = new Outage(log, 'Recording a refusal');
  }

  listenTo(fastify: FastifyInstance): void {
    fastify.addHook('onSend', (request, { statusCode }, payload, done) => {
      if (statusCode >= 400 && statusCode < 500) this.notice(request, payload);
      done();
    });
  }

  private notice(request: FastifyRequest, payload: unknown): void {
    const what = WATCHED[`${request.method} ${request.routeOptions.url}`];
    // Someone at the dashboard sends no bearer key, and reads the refusal there.
    const key = what && (bearerOf(request) ?? basicUserOf(request));
    if (!what || !key) return;
    const count = this.recording.get(key) ?? 0;
    if (count >= MOST_AT_ONCE) return;
    this.recording.set(key, count + 1);
    void this.outage
      .attempt(() => this.record(request, key, what, String(payload)))
      .finally(() => {
        const left = (this.recording.get(key) ?? 0) - 1;
        if (left > 0) this.recording.set(key, left);
        else this.recording.delete(key);
      });
  }

  private async record(
    request: FastifyRequest,
    key: string,
    what: 'order' | 'job',
    problem: string,
  ): Promise<void> {
    const { code, detail } = JSON.parse(problem) as { code: string; detail: string };
    // A key that has expired or is over its rate is known, though it was not let in.
    const caller = request.caller ?? (await this.credentials.lookUp({ key }))?.caller;
    if (!caller || ORDINARY.includes(code)) return;
    // With no parsed body to compare, nothing could tell what these words quote of it.
    const reason = code === 'invalid-json' ? 'The body is not JSON.' : detail;
    const store = await this.storeOf(caller, request);
    await this.faults.requestRefused({
      key: caller.key,
      what,
      code,
      store,
      reason,
      data: request.body,
    });
  }

  /** The store that a request was meant for, as far as that can be told. */
  private async storeOf(
    caller: Caller,
    { body, params, routeOptions }: FastifyRequest,
  ): Promise<string> {
    const { prisma } = this.database;
    const named = Object(body) as Record<string, unknown>;
    const [store, printer] = [named.store, named.printer].map(
      (id) => idSchema.safeParse(typeof id === 'number' ? String(id) : id).data,
    );
    const printNodeId = routeOptions.url?.startsWith('/printnode/')
      ? z.coerce
          .number()
          .pipe(z.int32())
          .safeParse(named.printerId ?? named.printer).data
      : undefined;
    const target = printNodeId === undefined ? printer && { id: printer } : { printNodeId };
    const order = z.uuid().safeParse((params as { id?: string }).id).data;
    const select = { storeId: true };
    const found =
      (order && (await prisma.order.findUnique({ where: { id: order }, select }))?.storeId) ||
      (target && (await prisma.printer.findUnique({ where: target, select }))?.storeId) ||
      (store &&
        (await prisma.store.findUnique({ where: { id: store }, select: { id: true } }))?.id);
    if (found && caller.sees(found)) return found;
    const [only, ...others] = caller.stores?.filter((id) => id !== NO_STORE_IN_REACH) ?? [];
    return only !== undefined && others.length === 0 ? only : NO_STORE;
  }
}
