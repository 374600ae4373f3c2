import { NO_STORE } from '@tearbar/alerts';
import type { Alert, Channel, Store } from '@tearbar/database';
import { isWithin, limitsOf } from '@tearbar/fleet';

export const channelTypes = ['email', 'slack', 'teams', 'printer'] as const;
export type ChannelType = (typeof channelTypes)[number];

export const isChat = (type: string): boolean => type === 'slack' || type === 'teams';

/** As a channel's `to`: the contact of the alert's store, or a printer there that can print. */
export const OWN_STORE = '@store';

/** Among a channel's `types`. An empty list stands for every alert, and not for this. */
export const WEEKLY_REPORT = 'weekly-report';

export const contactAddressOf = (store?: Pick<Store, 'contact'>): string | undefined =>
  (store?.contact as { email?: string } | null | undefined)?.email;

type Filter = Pick<Channel, 'type' | 'to' | 'types' | 'stores' | 'tags' | 'within'> & {
  limits?: unknown;
};

export function coversStore(
  { stores, tags, within, limits }: Filter,
  store: { id: string; tags: string[] },
): boolean {
  const everywhere = stores.length === 0 && tags.length === 0;
  return (
    (within.length === 0 || within.includes(store.id)) &&
    isWithin(limitsOf({ limits }), store) &&
    (everywhere || stores.includes(store.id) || tags.some((tag) => store.tags.includes(tag)))
  );
}

/** Whether a channel is to be told of an alert, whose store has these tags. */
export function subscribesTo(
  channel: Filter,
  { type, storeId, printerId }: Pick<Alert, 'type' | 'storeId' | 'printerId'>,
  tags: string[],
): boolean {
  const unprintable = type === 'store-offline' || printerId === channel.to;
  if (channel.type === 'printer' && unprintable) return false;
  if (channel.to === OWN_STORE && storeId === NO_STORE) return false;
  return (
    (channel.types.length === 0 || channel.types.includes(type)) &&
    coversStore(channel, { id: storeId, tags })
  );
}
