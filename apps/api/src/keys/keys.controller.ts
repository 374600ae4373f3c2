import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type ApiKey, Database } from '@tearbar/database';
import { Bus } from '@tearbar/bus';
import { hashOf, newSecret } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import type { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { pageById, type Page, page, pageOf, uuidPageQuery } from '../http/paging';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { Route, Uuid } from '../http/route';
import { mapWriteErrors } from '../http/error-mapping';
import { KEY_PREFIX } from './first-key';
import { createdKey, keyChange, keySchema, type KeyView, keyView, newKey } from './key.schemas';

@Controller('v1/keys')
export class KeysController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Post()
  @Route('Make a key', { access: ['admin'], answers: createdKey, status: 201 })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newKey }) body: z.infer<typeof newKey>,
  ): Promise<z.infer<typeof createdKey>> {
    caller.requireAllStores();
    checkLimits(body);
    await this.checkStores(body.stores);
    const key = newSecret(KEY_PREFIX);
    const data = { ...body, stores: body.stores ?? [], id: uuid(), hash: hashOf(key) };
    return { ...keyView(await this.database.prisma.apiKey.create({ data })), key };
  }

  @Get()
  @Route('List keys', { access: ['admin'], answers: pageOf(keySchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: uuidPageQuery }) query: z.infer<typeof uuidPageQuery>,
  ): Promise<Page<KeyView>> {
    caller.requireAllStores();
    const { after, window } = pageById(query);
    return page(
      (await this.database.prisma.apiKey.findMany({ where: after, ...window })).map(keyView),
      query,
    );
  }

  @Get(':id')
  @Route('Read a key', { access: ['admin'], answers: keySchema })
  async read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<KeyView> {
    caller.requireAllStores();
    return keyView(await this.find(id));
  }

  @Patch(':id')
  @Route('Change a key', { access: ['admin'], answers: keySchema })
  async change(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: keyChange }) change: z.infer<typeof keyChange>,
  ): Promise<KeyView> {
    refuseOwn(caller, id);
    checkLimits({ ...(await this.find(id)), ...change });
    await this.checkStores(change.stores);
    const data = { ...change, stores: change.stores === null ? [] : change.stores };
    const key = await mapWriteErrors(
      'key',
      id,
      this.database.prisma.apiKey.update({ where: { id }, data }),
    );
    this.bus.publish('key');
    return keyView(key);
  }

  @Post(':id/secret')
  @Route("Replace a key's secret. The key keeps its id, its limits and its jobs", {
    access: ['admin'],
    answers: createdKey,
    status: 201,
  })
  async rotate(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
  ): Promise<z.infer<typeof createdKey>> {
    refuseOwn(caller, id);
    const key = newSecret(KEY_PREFIX);
    const update = this.database.prisma.apiKey.update({
      where: { id },
      data: { hash: hashOf(key) },
    });
    const changed = await mapWriteErrors('key', id, update);
    this.bus.publish('key');
    return { ...keyView(changed), key };
  }

  @Delete(':id')
  @Route('Revoke a key', { access: ['admin'] })
  async remove(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<void> {
    refuseOwn(caller, id);
    await mapWriteErrors('key', id, this.database.prisma.apiKey.delete({ where: { id } }));
    this.bus.publish('key');
  }

  private async find(id: string): Promise<ApiKey> {
    return (await this.database.prisma.apiKey.findUnique({ where: { id } })) ?? notFound('key', id);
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

/** So that there is always a key left that can make others. */
function refuseOwn(caller: Caller, id: string): void {
  caller.requireAllStores();
  if (caller.key.id === id)
    throw new Problem(409, 'in-use', 'A key cannot change or revoke itself. Use another.');
}
