import { Inject, Injectable } from '@nestjs/common';
import { NO_STORE_IN_REACH } from '@tearbar/fleet';
import { type Log, messageOf } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { type Page, page } from '../http/paging';
import { AuditRepository } from './audit.repository';
import { type AuditEntryView, auditEntryView, type AuditQuery } from './audit.schemas';

const MOST_FIELDS = 50;
const LONGEST_PATH = 500;
const LONGEST_PARSED_ANSWER = 256 * 1024;

/** What apps do all day. Each job and order records its key. */
const ORDINARY_PRINTING = new Set([
  'POST /v1/jobs',
  'POST /v1/orders',
  'PATCH /v1/orders/:id',
  'POST /printnode/printjobs',
]);

const fieldOf = (value: unknown, name: string): unknown =>
  (Object(value) as Record<string, unknown>)[name];

function textAt(value: unknown, name: string): string | undefined {
  const field = fieldOf(value, name);
  return typeof field === 'string' ? field : undefined;
}

/** Who changed something with this request, if anyone did. */
function actorOf(request: FastifyRequest, status: number): Caller | undefined {
  const { signedIn, caller, method, access, routeOptions, query } = request;
  if (signedIn) return signedIn;
  if (!caller || status >= 300 || method === 'GET' || method === 'HEAD') return undefined;
  if (!caller.user && ORDINARY_PRINTING.has(`${method} ${routeOptions.url}`)) return undefined;
  return access?.includes('read') || fieldOf(query, 'dryRun') === 'true' ? undefined : caller;
}

function parsed(answer: unknown): unknown {
  if (typeof answer !== 'string' || answer.length > LONGEST_PARSED_ANSWER) return undefined;
  return answer.startsWith('{') ? JSON.parse(answer) : undefined;
}

/** Records every sign-in and every successful write, of whatever route, before it is answered. */
@Injectable()
export class AuditService {
  constructor(
    private readonly entries: AuditRepository,
    @Inject(LOG) private readonly log: Log,
  ) {}

  listenTo(fastify: FastifyInstance): void {
    fastify.addHook('onSend', (request, { statusCode }, payload, done) => {
      const actor = actorOf(request, statusCode);
      if (!actor) return done();
      void this.record(actor, request, statusCode, payload).finally(done);
    });
  }

  async list(caller: Caller, query: AuditQuery): Promise<Page<AuditEntryView>> {
    caller.requireAdminRole();
    return page((await this.entries.page(caller, query)).map(auditEntryView), query);
  }

  private async record(
    { key, user, stores }: Caller,
    request: FastifyRequest,
    status: number,
    answer: unknown,
  ): Promise<void> {
    const { method, url, ip, body, summary, signedIn, routeOptions } = request;
    const names = body?.constructor === Object && !signedIn ? Object.keys(body) : [];
    const data = {
      id: uuid(),
      keyId: key.id,
      keyName: key.name,
      email: user?.email,
      // A socket that has closed no longer knows its peer.
      address: ip ?? '',
      action: summary?.split('. ')[0],
      method,
      // A provider's answer comes in the query.
      path: (signedIn ? (routeOptions.url ?? '') : url).slice(0, LONGEST_PATH),
      status,
      subject: typeof answer === 'string' ? /^{"id":"([\w.-]+)"/.exec(answer)?.[1] : undefined,
      fields: names.filter((name) => /^\w{1,64}$/.test(name)).slice(0, MOST_FIELDS),
    };
    try {
      const about = await this.concerned(request, parsed(answer));
      const reach = about.storeId ? [] : stores?.filter((id) => id !== NO_STORE_IN_REACH);
      await this.entries.add({ ...data, ...about, reach });
    } catch (error) {
      // The change is made, so the caller has to hear that. The log then holds the entry.
      this.log.error({ audit: data }, `An audit entry was not stored: ${messageOf(error)}`);
    }
  }

  /** The store or the user that a request was about. */
  private async concerned(
    { params, routeOptions: { url = '' } }: FastifyRequest,
    answer: unknown,
  ): Promise<{ storeId?: string | null; subjectEmail?: string | null }> {
    const [list, id] = [url.split('/', 3).join('/'), textAt(params, 'id')];
    const storeId = list === '/v1/stores' ? (id ?? textAt(answer, 'id')) : textAt(answer, 'store');
    const subjectEmail = list === '/v1/users' ? textAt(answer, 'email') : undefined;
    if (storeId || subjectEmail || !id) return { storeId, subjectEmail };
    return (await this.entries.lastAbout(list, id)) ?? {};
  }
}
