import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { type ApiKey, Database, type Prisma } from '@tearbar/database';
import { limitsOf } from '@tearbar/fleet';
import { hashOf, newSecret } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { Grants } from '../access/grants';
import { mapWriteErrors } from '../http/error-mapping';
import { filteredPage, type Page, type PageQuery } from '../http/paging';
import { invalid, invalidAll, notFound, Problem } from '../http/problem';
import { ApiSettings } from '../settings';
import { KEY_PREFIX } from './first-key';
import { type CreatedKey, type KeyChange, type KeyView, keyView, type NewKey } from './key.schemas';

/** An admin manages the keys that reach no store that the admin does not. */
@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly grants: Grants,
    private readonly settings: ApiSettings,
    private readonly bus: Bus,
  ) {}

  async create(caller: Caller, body: NewKey): Promise<CreatedKey> {
    caller.requireAdminRole();
    const grant = await this.grants.grant(caller, body);
    checkLimits(body);
    this.checkRate(caller, body.rateLimit);
    const key = newSecret(KEY_PREFIX);
    const data = { ...body, ...grant, id: uuid(), hash: hashOf(key) };
    const created = await this.database.prisma.apiKey.create({ data });
    if (created.origins.length > 0) this.bus.publish('key');
    return { ...keyView(created), key };
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<KeyView>> {
    caller.requireAdminRole();
    const { data, next } = await filteredPage(
      query,
      ({ after, window }) => this.database.prisma.apiKey.findMany({ where: after, ...window }),
      (key) => caller.manages(key),
    );
    return { data: data.map(keyView), next };
  }

  async read(caller: Caller, id: string): Promise<KeyView> {
    return keyView(await this.find(caller, id));
  }

  async change(caller: Caller, id: string, change: KeyChange): Promise<KeyView> {
    const before = await this.findOther(caller, id);
    const { stores, tags, ...rest } = change;
    checkLimits({ ...before, ...rest });
    if (rest.rateLimit !== before.rateLimit) this.checkRate(caller, rest.rateLimit);
    return this.update(id, {
      ...rest,
      ...(await this.grants.change(caller, before, { stores, tags })),
    });
  }

  /** The caller now holds the secret, so the key must not keep a store that the caller loses. */
  async replaceSecret(caller: Caller, id: string): Promise<CreatedKey> {
    const limits = caller.withTagLimits(limitsOf(await this.findOther(caller, id)));
    const key = newSecret(KEY_PREFIX);
    return { ...(await this.update(id, { hash: hashOf(key), limits })), key };
  }

  async remove(caller: Caller, id: string): Promise<void> {
    await this.findOther(caller, id);
    await mapWriteErrors('key', id, this.database.prisma.apiKey.delete({ where: { id } }));
    this.bus.publish('key');
  }

  private async find(caller: Caller, id: string): Promise<ApiKey> {
    caller.requireAdminRole();
    const key = await this.database.prisma.apiKey.findUnique({ where: { id } });
    return key && caller.manages(key) ? key : notFound('key', id);
  }

  /** No key may change itself, so that there is always one left that can make others. */
  private findOther(caller: Caller, id: string): Promise<ApiKey> {
    if (caller.key.id === id)
      throw new Problem(409, 'in-use', 'A key cannot change or revoke itself. Use another.');
    return this.find(caller, id);
  }

  private async update(id: string, data: Prisma.ApiKeyUpdateInput): Promise<KeyView> {
    const update = this.database.prisma.apiKey.update({ where: { id }, data });
    const key = await mapWriteErrors('key', id, update);
    this.bus.publish('key');
    return keyView(key);
  }

  private checkRate({ stores, key }: Caller, wanted?: number | null): void {
    const own = key.rateLimit ?? this.settings.rateLimit;
    if (!stores || own === 0 || typeof wanted !== 'number' || (wanted > 0 && wanted <= own)) return;
    const detail = `You may allow 1 to ${own} requests a minute, which is your own limit.`;
    throw invalidAll('forbidden', [{ pointer: '/rateLimit', detail }], 403);
  }
}

function checkLimits({
  scopes,
  ownJobsOnly = false,
  allowRaw = true,
  allowDrawer = true,
}: Pick<ApiKey, 'scopes'> &
  Partial<Pick<ApiKey, 'ownJobsOnly' | 'allowRaw' | 'allowDrawer'>>): void {
  if (!scopes.includes('admin') || (!ownJobsOnly && allowRaw && allowDrawer)) return;
  const detail =
    'An admin could get around ownJobsOnly, allowRaw and allowDrawer. Give this key print and read.';
  throw invalid('invalid-body', '/scopes', detail);
}
