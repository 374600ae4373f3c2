import { Injectable } from '@nestjs/common';
import { dismissibleTypes } from '@tearbar/alerts';
import { type Alert, Database, type Prisma } from '@tearbar/database';
import type { Caller } from '../access/caller';
import { mapWriteErrors } from '../http/error-mapping';
import { notFound, Problem } from '../http/problem';
import { LostTicketsService } from '../jobs/lost-tickets.service';
import type { AlertsQuery } from './alert.schemas';
import { FaultRepository } from './fault.repository';

const FIRED = { firedAt: { not: null } };

/** What people do with alerts. Only the tracker fires and resolves them. */
@Injectable()
export class AlertsService {
  constructor(
    private readonly database: Database,
    private readonly lostTickets: LostTicketsService,
    private readonly faults: FaultRepository,
  ) {}

  /** One more than the limit, if there are more. */
  list(caller: Caller, query: AlertsQuery): Promise<Alert[]> {
    const { cursor, state, type, store, printer, limit } = query;
    return this.database.prisma.alert.findMany({
      where: {
        ...FIRED,
        id: { lt: cursor },
        type,
        storeId: caller.storeFilter(store),
        printerId: printer,
        resolvedAt: state && (state === 'firing' ? null : { not: null }),
      },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
  }

  async find(caller: Caller, id: string): Promise<Alert> {
    const alert = await this.database.prisma.alert.findUnique({ where: { id, ...FIRED } });
    return caller.visible(alert) ?? notFound('alert', id);
  }

  async take(caller: Caller, id: string): Promise<Alert> {
    await this.findFiring(caller, id);
    return this.update(id, { takenBy: caller.key.name, takenAt: new Date() });
  }

  async release(caller: Caller, id: string): Promise<Alert> {
    await this.findFiring(caller, id);
    return this.update(id, { takenBy: null, takenAt: null });
  }

  async snooze(caller: Caller, id: string, seconds: number): Promise<Alert> {
    await this.findFiring(caller, id);
    if (seconds === 0) return this.update(id, { snoozedBy: null, snoozedUntil: null });
    const snoozedUntil = new Date(Date.now() + seconds * 1000);
    return this.update(id, { snoozedBy: caller.key.name, snoozedUntil });
  }

  async dismiss(caller: Caller, id: string): Promise<Alert> {
    const { type, storeId, printerId, subject } = await this.findFiring(caller, id);
    if (!dismissibleTypes.includes(type)) {
      const detail = `A ${type} alert resolves once its cause is mended. Until then it can be snoozed.`;
      throw new Problem(409, 'not-dismissible', detail);
    }
    if (printerId) await this.lostTickets.dismissAll(caller, storeId, printerId);
    if (subject) await this.faults.remove({ type, storeId, subject });
    return this.update(id, { dismissedBy: caller.key.name });
  }

  private async findFiring(caller: Caller, id: string): Promise<Alert> {
    // An app's key must not be able to silence the alerts about that app.
    if (!caller.has('read') || caller.onlyJobsOf) {
      const detail = 'This needs a key with the scopes print and read, which sees all jobs.';
      throw new Problem(403, 'forbidden', detail);
    }
    const alert = await this.find(caller, id);
    if (alert.resolvedAt) throw new Problem(409, 'resolved', 'This alert has resolved.');
    return alert;
  }

  private update(id: string, data: Prisma.AlertUpdateInput): Promise<Alert> {
    return mapWriteErrors('alert', id, this.database.prisma.alert.update({ where: { id }, data }));
  }
}
