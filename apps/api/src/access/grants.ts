import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import type { Reach } from '@tearbar/fleet';
import { invalidAll, unknownReference } from '../http/problem';
import type { Caller } from './caller';

/** The columns of a key or a user that say which stores it reaches. */
export interface Grant extends Reach {
  limits: Reach[];
}

interface Wanted {
  stores?: string[] | null;
  tags?: string[] | null;
}

const refusal = (pointer: string, detail: string): Error =>
  invalidAll('forbidden', [{ pointer, detail }], 403);

/** Sees to it that nobody gives a key or a user more stores than they reach themselves. */
@Injectable()
export class Grants {
  constructor(private readonly database: Database) {}

  async grant(caller: Caller, wanted: Wanted): Promise<Grant> {
    const [stores, tags] = [wanted.stores ?? [], wanted.tags ?? []];
    if (caller.stores && stores.length + tags.length === 0)
      throw refusal('/stores', 'You reach only some stores. Choose among those, or your tags.');
    const foreign = tags.findIndex((tag) => !caller.holdsTag(tag));
    if (foreign >= 0)
      throw refusal(`/tags/${foreign}`, `You cannot give access by the tag "${tags[foreign]}".`);

    const found = await this.database.prisma.store.findMany({
      where: { id: { in: stores } },
      select: { id: true },
    });
    const known = new Set(found.map(({ id }) => id).filter((id) => caller.sees(id)));
    stores.forEach((id, i) => known.has(id) || unknownReference('store', id, `/stores/${i}`));
    // Otherwise a franchisee could keep a store that they are about to lose, by naming it.
    const limits = stores.length > 0 ? caller.withTagLimits([]) : [];
    return { stores: [...new Set(stores)], tags: [...new Set(tags)], limits };
  }

  /** Nothing for a change that names neither stores nor tags. */
  async change(caller: Caller, before: Reach, change: Wanted): Promise<Grant | undefined> {
    if (change.stores === undefined && change.tags === undefined) return undefined;
    const { stores = before.stores, tags = before.tags } = change;
    return this.grant(caller, { stores, tags });
  }
}
