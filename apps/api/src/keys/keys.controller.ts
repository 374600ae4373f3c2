import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type ApiKey, Database } from '@tearbar/database';
import { Bus } from '@tearbar/messaging';
import { idSchema } from '@tearbar/protocol';
import { hashOf, newSecret } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import { type Caller, type Scope, scopes, Who } from '../access/caller';
import { byId, type Page, page, pageOf, pageQuery } from '../http/paging';
import { notFound, Problem, unknown } from '../http/problem';
import { Route, Uuid } from '../http/route';
import { writing } from '../http/translate';
import { line, timestamp } from '../http/validation';
import { KEY_PREFIX } from './first-key';

const newKey = z.strictObject({
  name: line(),
  scopes: z.array(z.enum(scopes)).min(1).max(scopes.length),
  stores: z.array(idSchema).min(1).max(5000).optional().describe('Without this, every store.'),
});
const keyChange = newKey.partial();
const keysQuery = pageQuery.extend({ cursor: z.uuid().optional() });
const keySchema = newKey.extend({ id: z.uuid(), createdAt: timestamp }).meta({ id: 'Key' });
const createdKey = keySchema.extend({ key: z.string().describe('Shown this once.') });
type KeyView = z.infer<typeof keySchema>;

const view = ({ id, name, scopes, stores, createdAt }: ApiKey): KeyView => ({
  id,
  name,
  scopes: scopes as Scope[],
  stores: stores.length > 0 ? stores : undefined,
  createdAt: createdAt.toISOString(),
});

@Controller('v1/keys')
export class KeysController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Post()
  @Route('Make a key', { access: ['admin'], answers: createdKey, status: 201 })
  async create(
    @Who() caller: Caller,
    @Body({ schema: newKey }) body: z.infer<typeof newKey>,
  ): Promise<z.infer<typeof createdKey>> {
    caller.mustBeUnbound();
    await this.checkStores(body.stores);
    const key = newSecret(KEY_PREFIX);
    const data = { stores: [], ...body, id: uuid(), hash: hashOf(key) };
    return { ...view(await this.database.prisma.apiKey.create({ data })), key };
  }

  @Get()
  @Route('List keys', { access: ['admin'], answers: pageOf(keySchema) })
  async list(
    @Who() caller: Caller,
    @Query({ schema: keysQuery }) query: z.infer<typeof keysQuery>,
  ): Promise<Page<KeyView>> {
    caller.mustBeUnbound();
    const { after, window } = byId(query);
    return page(
      (await this.database.prisma.apiKey.findMany({ where: after, ...window })).map(view),
      query,
    );
  }

  @Get(':id')
  @Route('Read a key', { access: ['admin'], answers: keySchema })
  async read(@Who() caller: Caller, @Uuid() id: string): Promise<KeyView> {
    caller.mustBeUnbound();
    return view(
      (await this.database.prisma.apiKey.findUnique({ where: { id } })) ?? notFound('key', id),
    );
  }

  @Patch(':id')
  @Route('Change a key', { access: ['admin'], answers: keySchema })
  async change(
    @Who() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: keyChange }) data: z.infer<typeof keyChange>,
  ): Promise<KeyView> {
    refuseOwn(caller, id);
    await this.checkStores(data.stores);
    const key = await writing(
      'key',
      id,
      this.database.prisma.apiKey.update({ where: { id }, data }),
    );
    this.bus.publish('key');
    return view(key);
  }

  @Delete(':id')
  @Route('Revoke a key', { access: ['admin'] })
  async remove(@Who() caller: Caller, @Uuid() id: string): Promise<void> {
    refuseOwn(caller, id);
    await writing('key', id, this.database.prisma.apiKey.delete({ where: { id } }));
    this.bus.publish('key');
  }

  private async checkStores(stores: string[] = []): Promise<void> {
    const found = await this.database.prisma.store.findMany({
      where: { id: { in: stores } },
      select: { id: true },
    });
    const ids = new Set(found.map(({ id }) => id));
    stores.forEach((id, i) => ids.has(id) || unknown('store', id, `/stores/${i}`));
  }
}

/** So that there is always a key left that can make others. */
function refuseOwn(caller: Caller, id: string): void {
  caller.mustBeUnbound();
  if (caller.key.id === id)
    throw new Problem(409, 'in-use', 'A key cannot change or revoke itself. Use another.');
}
