import { Injectable } from '@nestjs/common';
import { type Agent, Database, Prisma } from '@tearbar/database';
import { PrinterRepository, resolveProfile } from '@tearbar/fleet';
import { JobRepository } from '@tearbar/jobs';
import { mismatchOf, pollingProtocolOf } from '@tearbar/polling';
import { TaskQueue } from '@tearbar/queue';
import { type ProfileOverrides, unknownProfileMessage } from '@tearbar/profiles';
import { MOST_PRINTERS_PER_AGENT } from '@tearbar/protocol';
import { hashOf } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { type Page, page, pageById, type PageQuery } from '../http/paging';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { resetForNewDevice, takerOf, unreportedStatus } from './device-change';
import { newPollSecret } from './poll-url';
import type { SavedPrinter } from './poll-urls.service';
import {
  type HistoryEntry,
  type NewPrinter,
  type PrinterChange,
  type PrinterRecord,
  type PrintersQuery,
  type PrinterView,
  printerView,
  WITH_AGENT,
} from './printer.schemas';

@Injectable()
export class PrintersService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly jobs: JobRepository,
    private readonly tasks: TaskQueue,
  ) {}

  async find(caller: Caller, id: string): Promise<PrinterRecord> {
    const printer = await this.database.prisma.printer.findUnique({
      where: { id },
      include: WITH_AGENT,
    });
    return caller.visible(printer) ?? notFound('printer', id);
  }

  async list(caller: Caller, query: PrintersQuery): Promise<Page<PrinterView>> {
    const { after, window } = pageById(query);
    const where = {
      ...after,
      storeId: caller.storeFilter(query.store),
      agentId: query.agent,
      state: query.state,
      reasons: query.reason ? { has: query.reason } : undefined,
    };
    const printers = await this.database.prisma.printer.findMany({
      where,
      include: WITH_AGENT,
      ...window,
    });
    return page(printers.map(printerView), query);
  }

  /** The printer's changes of status, newest first. */
  async history(caller: Caller, id: string, query: PageQuery): Promise<Page<HistoryEntry>> {
    const { storeId } = await this.find(caller, id);
    const events = await this.database.prisma.event.findMany({
      where: {
        subject: id,
        storeId,
        type: 'printer.status',
        id: query.cursor ? { lt: BigInt(query.cursor) } : undefined,
      },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    const entries = events.map(({ id, data, at }) => ({
      ...(data as HistoryEntry),
      id: String(id),
      at: at.toISOString(),
    }));
    return page(entries, query);
  }

  async create(caller: Caller, { id = uuid(), store, ...body }: NewPrinter): Promise<SavedPrinter> {
    checkAgent(body.connection, body.agent);
    const agent = body.agent ? await this.agentWithRoom(caller, body.agent) : undefined;
    const storeId = await this.storeOf(caller, store, agent);
    const profile = await this.profileFor(body.profile, body.connection, body.overrides);
    await this.checkTargets(id, storeId, body);
    const { connection, name = id } = body;
    const required = { id, name, profile, connection, storeId };
    const pollSecret = agent ? undefined : newPollSecret();
    const poller = pollSecret ? { create: { secretHash: hashOf(pollSecret) } } : undefined;
    const data = { ...columnsOf(body), ...required, ...unreportedStatus(agent), poller };
    const printer = await mapWriteErrors(
      'printer',
      id,
      this.database.prisma.printer.create({ data, include: WITH_AGENT }),
    );
    await this.reconfigure([printer.agentId]);
    return { ...printer, pollSecret };
  }

  async change(caller: Caller, id: string, change: PrinterChange): Promise<SavedPrinter> {
    const before = await this.find(caller, id);
    const { connection = before.connection } = change;
    const { agent = pollingProtocolOf(connection) ? null : before.agentId } = change;
    checkAgent(connection, agent);
    const moves = takerOf({ agentId: agent, connection }) !== takerOf(before);
    const movedTo = moves && agent ? await this.agentWithRoom(caller, agent) : undefined;
    if (movedTo && movedTo.storeId !== before.storeId) {
      throw invalid(
        'other-store',
        '/agent',
        'A printer can move only to an agent of its own store.',
      );
    }
    const overrides = change.overrides ?? (before.overrides as ProfileOverrides);
    const profile = await this.profileFor(change.profile ?? before.profile, connection, overrides);
    await this.checkTargets(id, before.storeId, change);

    const data = {
      ...columnsOf({ ...change, agent }),
      ...(change.profile !== undefined && { profile }),
      ...(moves && { ...unreportedStatus(movedTo), drawer: null, detected: Prisma.DbNull }),
      ...resetForNewDevice(before, { agentId: agent, profile, connection }),
    };
    const pollSecret = moves && !agent ? newPollSecret() : undefined;
    const poller = pollSecret ? { create: { secretHash: hashOf(pollSecret) } } : undefined;
    const update = this.database.transaction(async ({ prisma }) => {
      if (moves) await prisma.poller.deleteMany({ where: { printerId: id } });
      return prisma.printer.update({
        where: { id },
        data: { ...data, poller },
        include: WITH_AGENT,
      });
    });
    const after = await mapWriteErrors('printer', id, update);
    if (compiledFor(after) !== compiledFor(before)) await this.recompile(before);
    await this.reconfigure([before.agentId, after.agentId]);
    return { ...after, pollSecret };
  }

  async remove(caller: Caller, id: string): Promise<void> {
    const { prisma } = this.database;
    const { agentId } = await this.find(caller, id);
    const waiting = await prisma.job.count({ where: { printerId: id, finishedAt: null } });
    if (waiting > 0) {
      const advice = 'Cancel them, or redirect the printer, first.';
      throw new Problem(
        409,
        'in-use',
        `Printer "${id}" has unfinished jobs (${waiting}). ${advice}`,
      );
    }
    const inUse = `Printer "${id}" serves a station. Give the station another printer, or remove it, first.`;
    await mapWriteErrors('printer', id, prisma.printer.delete({ where: { id } }), inUse);
    await this.reconfigure([agentId]);
  }

  /** Tells agents of a change to their printers. One that polls has none, and needs no telling. */
  async reconfigure(ids: (string | null)[]): Promise<void> {
    const agents = ids.filter((id) => id !== null);
    if (agents.length === 0) return;
    await this.database.prisma.agent.updateMany({
      where: { id: { in: agents } },
      data: { revision: { increment: 1 } },
    });
    this.tasks.send('configure', agents);
  }

  /** Has a printer's waiting jobs compiled and offered afresh, after a change that outdates them. */
  async recompile({ id }: { id: string }): Promise<void> {
    const { prisma } = this.database;
    const jobs = await prisma.job.findMany({
      where: { printerId: id, finishedAt: null },
      orderBy: { position: 'asc' },
      select: { id: true, agentId: true },
    });
    // A job may still be on an agent that the printer had earlier.
    const holders = [...new Set(jobs.flatMap(({ agentId }) => agentId ?? []))];
    const online = await prisma.agent.findMany({ where: { id: { in: holders }, online: true } });
    await Promise.all(
      jobs.map((job) => {
        const agentOnline = online.some((agent) => agent.id === job.agentId);
        return this.jobs.apply(job.id, { type: 'reroute', from: id, to: id, agentOnline });
      }),
    );
  }

  private async storeOf(caller: Caller, store?: string, agent?: Agent): Promise<string> {
    if (agent) {
      if ((store ?? agent.storeId) === agent.storeId) return agent.storeId;
      throw invalid('other-store', '/store', `Agent "${agent.id}" is in another store.`);
    }
    if (!store) throw invalid('invalid-body', '/store', 'A printer that polls needs a store.');
    const exists = await this.database.prisma.store.count({ where: { id: store } });
    return exists && caller.sees(store) ? store : unknownReference('store', store);
  }

  private async agentWithRoom(caller: Caller, id: string): Promise<Agent> {
    const found = await this.database.prisma.agent.findUnique({
      where: { id },
      include: { _count: true },
    });
    const agent = caller.visible(found) ?? unknownReference('agent', id);
    if (agent._count.printers < MOST_PRINTERS_PER_AGENT) return agent;
    throw invalid(
      'too-many-printers',
      '/agent',
      `An agent drives ${MOST_PRINTERS_PER_AGENT} printers at most.`,
    );
  }

  /** The id of the profile with this name, which must suit the connection and the overrides. */
  private async profileFor(
    name: string,
    connection: string,
    overrides: ProfileOverrides = {},
  ): Promise<string> {
    const profile = await this.printerRepository.profileNamed(name);
    if (!profile) {
      const message = unknownProfileMessage(name, await this.printerRepository.profiles());
      throw invalid('unknown-profile', '/profile', message);
    }
    const mismatch = mismatchOf(connection, profile);
    if (mismatch) throw invalid('unsupported', '/connection', mismatch);
    await mapCompileErrors('/overrides', () => resolveProfile(profile, overrides));
    return profile.id;
  }

  private async checkTargets(id: string, store: string, body: PrinterChange): Promise<void> {
    if (!body.backup && !body.redirect) return;
    const printers = await this.printerRepository.inStores([store]);
    for (const field of ['backup', 'redirect'] as const) {
      const target = body[field];
      if (target === id)
        throw invalid('loop', `/${field}`, `A printer cannot be its own ${field}.`);
      if (target && !printers.has(target)) {
        throw invalid(
          'unknown-printer',
          `/${field}`,
          `Store "${store}" has no printer "${target}".`,
        );
      }
    }
    const reached = new Set([body.redirect]);
    for (const each of reached) reached.add(printers.get(each ?? '')?.redirectId);
    if (reached.has(id))
      throw invalid('loop', '/redirect', `"${body.redirect}" is redirected back to "${id}".`);
  }
}

function checkAgent(connection: string, agent?: string | null): void {
  const polls = pollingProtocolOf(connection) !== undefined;
  if (polls === !agent) return;
  const detail = polls
    ? 'A printer that polls has no agent.'
    : 'A printer needs an agent, unless its connection is "cloudprnt:" or "sdp:".';
  throw invalid('invalid-body', '/agent', detail);
}

type Columns = Partial<Prisma.PrinterUncheckedCreateInput>;

function columnsOf({ agent, backup, redirect, ...same }: PrinterChange): Columns {
  return { ...same, agentId: agent, backupId: backup, redirectId: redirect };
}

/** What a printer's jobs are compiled and offered for. */
const compiledFor = (printer: PrinterRecord): string =>
  JSON.stringify([takerOf(printer), printer.profile, printer.overrides]);
