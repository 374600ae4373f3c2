import { Injectable } from '@nestjs/common';
import { type Address, Database } from '@tearbar/database';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import { hashOf, newSecret } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import { Caller } from '../access/caller';
import { mapWriteErrors } from '../http/error-mapping';
import { type Page, page, pageById, type PageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { baseUrlOf } from '../http/public-url';
import { ApiSettings } from '../settings';
import {
  addressView,
  type AddressView,
  type CreatedAddress,
  type NewAddress,
} from './address.schemas';

const SECRET_PREFIX = 'tbe_';

/** What the secret in a request's path stands for. */
export interface AddressHolder {
  address: Address;
  printer: ResolvedPrinter;
  caller: Caller;
}

/** Secret URLs, each of which prints to one printer and does nothing else. */
@Injectable()
export class AddressesService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly settings: ApiSettings,
  ) {}

  async create(
    caller: Caller,
    printerId: string,
    body: NewAddress,
    requestOrigin: string,
  ): Promise<CreatedAddress> {
    await this.checkPrinter(caller, printerId);
    const secret = newSecret(SECRET_PREFIX);
    const data = { ...body, id: uuid(), printerId, hash: hashOf(secret) };
    const created = this.database.prisma.address.create({ data });
    return {
      ...addressView(await mapWriteErrors('address', data.id, created)),
      url: `${baseUrlOf(this.settings, requestOrigin)}/${body.protocol}/${secret}`,
    };
  }

  async list(caller: Caller, printerId: string, query: PageQuery): Promise<Page<AddressView>> {
    await this.checkPrinter(caller, printerId);
    const { after, window } = pageById(query);
    const where = { printerId, ...after };
    const addresses = await this.database.prisma.address.findMany({ where, ...window });
    return page(addresses.map(addressView), query);
  }

  async remove(caller: Caller, printerId: string, id: string): Promise<void> {
    await this.checkPrinter(caller, printerId);
    const { count } = await this.database.prisma.address.deleteMany({ where: { id, printerId } });
    if (count === 0) notFound('address', id);
  }

  /** Nothing is cached, so a revoked address stops at once on every replica. */
  async holderOf(secret: string): Promise<AddressHolder | undefined> {
    const where = { hash: hashOf(secret) };
    const address = await this.database.prisma.address.findUnique({ where });
    const printer = address && (await this.printerRepository.find(address.printerId));
    return printer ? { address, printer, caller: callerOf(address, printer) } : undefined;
  }

  private async checkPrinter(caller: Caller, id: string): Promise<void> {
    if (!caller.visible(await this.printerRepository.find(id))) notFound('printer', id);
  }
}

/** An address submits as the narrowest of keys, and its jobs carry its id as their key's. */
function callerOf(address: Address, { storeId }: ResolvedPrinter): Caller {
  const { id, name, hash, allowDrawer, createdAt } = address;
  return new Caller({
    id,
    name: name ?? 'An address',
    hash,
    scopes: ['print'],
    stores: [storeId],
    tags: [],
    limits: [],
    ownJobsOnly: true,
    allowRaw: false,
    allowDrawer,
    origins: [],
    rateLimit: null,
    expiresAt: null,
    first: false,
    createdAt,
  });
}
