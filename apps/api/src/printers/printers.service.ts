import { Injectable } from '@nestjs/common';
import { type Agent, Database, type Prisma } from '@tearbar/database';
import { PrinterRepository, resolveProfile } from '@tearbar/fleet';
import { JobRepository } from '@tearbar/jobs';
import { TaskQueue } from '@tearbar/queue';
import { type ProfileOverrides, unknownProfileMessage } from '@tearbar/profiles';
import { MOST_PRINTERS_PER_AGENT } from '@tearbar/protocol';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { type Page, page, pageById, type PageQuery } from '../http/paging';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { resetForNewDevice, unreportedStatus } from './device-change';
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

  async create(caller: Caller, { id = uuid(), ...body }: NewPrinter): Promise<PrinterRecord> {
    const agent = await this.agentWithRoom(caller, body.agent);
    const profile = await this.profileFor(body.profile, body.overrides);
    await this.checkTargets(id, agent.storeId, body);
    const { connection, name = id } = body;
    const required = { id, name, profile, connection, storeId: agent.storeId, agentId: agent.id };
    const data = { ...columnsOf(body), ...required, ...unreportedStatus(agent) };
    const printer = await mapWriteErrors(
      'printer',
      id,
      this.database.prisma.printer.create({ data, include: WITH_AGENT }),
    );
    await this.reconfigure([agent.id]);
    return printer;
  }

  async change(caller: Caller, id: string, change: PrinterChange): Promise<PrinterRecord> {
    const before = await this.find(caller, id);
    const {
      agent = before.agentId,
      connection = before.connection,
    } = change;
    const movedTo = agent === before.agentId ? undefined : await this.agentWithRoom(caller, agent);
    if (movedTo && movedTo.storeId !== before.storeId) {
      throw invalid(
        'other-store',
        '/agent',
        'A printer can move only to an agent of its own store.',
      );
    }
    const overrides = change.overrides ?? (before.overrides as ProfileOverrides);
    const profile = await this.profileFor(change.profile ?? before.profile, overrides);
    await this.checkTargets(id, before.storeId, change);

    const data = {
      ...columnsOf(change),
      ...(change.profile !== undefined && { profile }),
      ...(movedTo && unreportedStatus(movedTo)),
      ...resetForNewDevice(before, { agentId: agent, profile, connection }),
    };
    const update = this.database.prisma.printer.update({
      where: { id },
      data,
      include: WITH_AGENT,
    });
    const after = await mapWriteErrors('printer', id, update);
    if (compiledFor(after) !== compiledFor(before)) await this.recompile(before);
    await this.reconfigure([before.agentId, after.agentId]);
    return after;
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

  /** Tells agents of a change to their printers. */
  async reconfigure(agents: string[]): Promise<void> {
    await this.database.prisma.agent.updateMany({
      where: { id: { in: agents } },
      data: { revision: { increment: 1 } },
    });
    this.tasks.send('configure', agents);
  }

  /** Has a printer's waiting jobs compiled and offered afresh, after a change that outdates them. */
  async recompile({ id, agent }: { id: string; agent: Pick<Agent, 'online'> }): Promise<void> {
    const jobs = await this.database.prisma.job.findMany({
      where: { printerId: id, finishedAt: null },
      orderBy: { position: 'asc' },
      select: { id: true },
    });
    const event = { type: 'reroute', from: id, to: id, agentOnline: agent.online } as const;
    await Promise.all(jobs.map((job) => this.jobs.apply(job.id, event)));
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

  /** The id of the profile with this name, which must suit the overrides. */
  private async profileFor(name: string, overrides: ProfileOverrides = {}): Promise<string> {
    const profile = await this.printerRepository.profileNamed(name);
    if (!profile) {
      const message = unknownProfileMessage(name, await this.printerRepository.profiles());
      throw invalid('unknown-profile', '/profile', message);
    }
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

type Columns = Partial<Prisma.PrinterUncheckedCreateInput>;

function columnsOf({ agent, backup, redirect, ...same }: PrinterChange): Columns {
  return { ...same, agentId: agent, backupId: backup, redirectId: redirect };
}

/** What a printer's jobs are compiled and offered for. */
const compiledFor = ({ agentId, profile, overrides }: PrinterRecord): string =>
  JSON.stringify([agentId, profile, overrides]);
