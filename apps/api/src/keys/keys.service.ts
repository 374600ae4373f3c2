import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { type ApiKey, Database, type Prisma } from '@tearbar/database';
import { hashOf, newSecret } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { mapWriteErrors } from '../http/error-mapping';
import { type Page, page, pageById, type PageQuery } from '../http/paging';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { KEY_PREFIX } from './first-key';
import { type CreatedKey, type KeyChange, type KeyView, keyView, type NewKey } from './key.schemas';

/** A key is good in many stores, so only a caller that sees every store may manage keys. */
@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  async create(caller: Caller, body: NewKey): Promise<CreatedKey> {
    caller.requireAllStores();
    checkLimits(body);
    await this.checkStores(body.stores);
    const key = newSecret(KEY_PREFIX);
    const data = { ...body, stores: body.stores ?? [], id: uuid(), hash: hashOf(key) };
    const created = await this.database.prisma.apiKey.create({ data });
    if (created.origins.length > 0) this.bus.publish('key');
    return { ...keyView(created), key };
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<KeyView>> {
    caller.requireAllStores();
    const { after, window } = pageById(query);
    const keys = await this.database.prisma.apiKey.findMany({ where: after, ...window });
    return page(keys.map(keyView), query);
  }

  async read(caller: Caller, id: string): Promise<KeyView> {
    caller.requireAllStores();
    const key = await this.database.prisma.apiKey.findUnique({ where: { id } });
    return keyView(key ?? notFound('key', id));
  }

  async change(caller: Caller, id: string, change: KeyChange): Promise<KeyView> {
    refuseOwn(caller, id);
    checkLimits({ ...(await this.read(caller, id)), ...change });
    await this.checkStores(change.stores);
    return this.update(id, { ...change, stores: change.stores === null ? [] : change.stores });
  }

  async replaceSecret(caller: Caller, id: string): Promise<CreatedKey> {
    refuseOwn(caller, id);
    const key = newSecret(KEY_PREFIX);
    return { ...(await this.update(id, { hash: hashOf(key) })), key };
  }

  async remove(caller: Caller, id: string): Promise<void> {
    refuseOwn(caller, id);
    await mapWriteErrors('key', id, this.database.prisma.apiKey.delete({ where: { id } }));
    this.bus.publish('key');
  }

  private async update(id: string, data: Prisma.ApiKeyUpdateInput): Promise<KeyView> {
    const update = this.database.prisma.apiKey.update({ where: { id }, data });
    const key = await mapWriteErrors('key', id, update);
    this.bus.publish('key');
    return keyView(key);
  }

  private async checkStores(stores?: string[] | null): Promise<void> {
    if (!stores) return;
    const found = await this.database.prisma.store.findMany({
      where: { id: { in: stores } },
      select: { id: true },
    });
    const ids = new Set(found.map(({ id }) => id));
    stores.forEach((id, i) => ids.has(id) || unknownReference('store', id, `/stores/${i}`));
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

/** No key may change itself, so that there is always one left that can make others. */
function refuseOwn(caller: Caller, id: string): void {
  caller.requireAllStores();
  if (caller.key.id === id)
    throw new Problem(409, 'in-use', 'A key cannot change or revoke itself. Use another.');
}
