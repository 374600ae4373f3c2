import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { isPrivateHost, PRIVATE_REFUSAL, WebhookSettings } from '@tearbar/webhooks';
import type { Caller } from '../access/caller';
import { invalid, Problem, unknownReference } from '../http/problem';

const MOST_RECEIVERS = 2000;
/** So that one store's key cannot take every place. */
const MOST_FOR_BOUND_KEY = 100;

/** The rules that a new or changed webhook or channel has to meet. */
@Injectable()
export class ReceiverRules {
  constructor(
    private readonly database: Database,
    private readonly settings: WebhookSettings,
  ) {}

  checkUrl(url: string, pointer: string): void {
    const { hostname } = new URL(url);
    if (!this.settings.allowPrivate && isPrivateHost(hostname))
      throw invalid('private-address', pointer, `${hostname} ${PRIVATE_REFUSAL}`);
  }

  /** Each of the stores once. All must exist, and be among those that the caller sees. */
  async knownStores(caller: Caller, stores: string[]): Promise<string[]> {
    const found = await this.database.prisma.store.findMany({
      where: { id: { in: stores } },
      select: { id: true },
    });
    const known = new Set(found.map(({ id }) => id).filter((id) => caller.sees(id)));
    const stranger = stores.findIndex((id) => !known.has(id));
    if (stranger >= 0) unknownReference('store', stores[stranger] ?? '', `/stores/${stranger}`);
    return [...known];
  }

  /** `own` counts those that the caller manages. */
  checkCount(caller: Caller, what: 'webhooks' | 'channels', own: number, all: number): void {
    const refuse = (detail: string): never => {
      throw new Problem(409, `too-many-${what}`, detail);
    };
    if (caller.stores && own >= MOST_FOR_BOUND_KEY)
      refuse(`A key that is bound to stores may have ${MOST_FOR_BOUND_KEY} ${what}.`);
    if (all >= MOST_RECEIVERS) refuse(`A server takes ${MOST_RECEIVERS} ${what}.`);
  }
}

/** Whether the caller sees all of these stores. An empty list stands for every store. */
export const seesAll = (caller: Caller, stores: string[]): boolean =>
  !caller.stores || (stores.length > 0 && stores.every((id) => caller.sees(id)));

/** The stores to write into a receiver that the caller makes. Where tags decide, its `limits` do that job. */
export const fixedStoresOf = (caller: Caller): string[] =>
  caller.dependsOnTags ? [] : (caller.stores ?? []);
