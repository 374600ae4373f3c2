import { Inject, Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { type Log, messageOf } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { type Page, page } from '../http/paging';
import { type AuditEntryView, auditEntryView, type AuditQuery } from './audit.schemas';

const MOST_FIELDS = 50;
const LONGEST_PATH = 500;

const isAdministrative = ({ method, access }: FastifyRequest): boolean =>
  method !== 'GET' &&
  method !== 'HEAD' &&
  Array.isArray(access) &&
  access.every((scope) => scope === 'admin');

/** Records every successful write to a route that takes the admin scope, before it is answered. */
@Injectable()
export class AuditService {
  constructor(
    private readonly database: Database,
    @Inject(LOG) private readonly log: Log,
  ) {}

  listenTo(fastify: FastifyInstance): void {
    fastify.addHook('onSend', (request, { statusCode }, payload, done) => {
      if (!request.caller || statusCode >= 300 || !isAdministrative(request)) return done();
      void this.record(request.caller, request, statusCode, payload).finally(done);
    });
  }

  async list(query: AuditQuery): Promise<Page<AuditEntryView>> {
    const entries = await this.database.prisma.auditEntry.findMany({
      where: { id: { lt: query.cursor }, keyId: query.key },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    return page(entries.map(auditEntryView), query);
  }

  private async record(
    { key }: Caller,
    { method, url, ip, body }: FastifyRequest,
    status: number,
    answer: unknown,
  ): Promise<void> {
    const names = body?.constructor === Object ? Object.keys(body) : [];
    const data = {
      id: uuid(),
      keyId: key.id,
      keyName: key.name,
      // A socket that has closed no longer knows its peer.
      address: ip ?? '',
      method,
      path: url.slice(0, LONGEST_PATH),
      status,
      subject: typeof answer === 'string' ? /^{"id":"([\w.-]+)"/.exec(answer)?.[1] : undefined,
      fields: names.filter((name) => /^\w{1,64}$/.test(name)).slice(0, MOST_FIELDS),
    };
    // The change is made, so the caller has to hear that. The log then holds the entry.
    await this.database.prisma.auditEntry.create({ data }).catch((error: unknown) => {
      this.log.error({ audit: data }, `An audit entry was not stored: ${messageOf(error)}`);
    });
  }
}
