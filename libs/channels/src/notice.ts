/** The ticket that tells a store's staff of a trouble, in their language. Pure. */
import type { Alert, Printer, Store } from '@tearbar/database';
import type { Document } from '@tearbar/document';
import { ENGLISH, NOTICE_WORDS, type NoticeType } from './notice-words';

export interface NoticeFacts {
  store: Pick<Store, 'locale' | 'timezone'>;
  /** All are about the same printer, or about none. */
  alerts: Pick<Alert, 'type' | 'count'>[];
  printerName: string;
  waiting: number;
  /** The numbers of some of the orders whose tickets are lost. */
  lostOrders: string[];
  now: Date;
}

const fill = (phrase: string, value: string | number): string =>
  phrase.replace('%', () => String(value));

export function noticeDocument(facts: NoticeFacts): Document {
  const { store, alerts, printerName, waiting, lostOrders, now } = facts;
  const words = NOTICE_WORDS[new Intl.Locale(store.locale).language] ?? ENGLISH;
  const counted = (phrase: 'waiting' | 'lost', count: number): string[] =>
    count > 0 ? [(count === 1 && words[`${phrase}One`]) || fill(words[phrase], count)] : [];
  const name = printerName.toLocaleUpperCase(store.locale);
  const clock = { timeZone: store.timezone, timeStyle: 'short' } as const;
  return framed(
    alerts.map(({ type }) => fill(words[type as NoticeType], name)),
    [
      ...counted('waiting', waiting),
      ...counted('lost', alerts.find(({ type }) => type === 'ticket-lost')?.count ?? 0),
      ...(lostOrders.length > 0 ? [fill(words.orders, lostOrders.join(', '))] : []),
    ],
    now.toLocaleTimeString(store.locale, clock).replace(/\s/g, ' '),
  );
}

export const testNotice = (): Document =>
  framed(['THIS IS A TEST'], ['Notices will print here.'], 'Tearbar');

/** Between two rules, so that nobody takes it for an order. */
function framed(headlines: string[], details: string[], footer: string): Document {
  const line = { type: 'text', align: 'center' } as const;
  const rule = { type: 'rule', style: 'thick' } as const;
  return {
    blocks: [
      rule,
      ...headlines.map((text) => ({ ...line, text, size: 2, bold: true })),
      ...details.map((text) => ({ ...line, text, size: { height: 2 } })),
      rule,
      { ...line, text: footer },
      { type: 'cut' },
    ],
  };
}

type Candidate = Pick<Printer, 'id' | 'backupId' | 'redirectId' | 'paused' | 'unableSince'> & {
  stations: { name: string }[];
};

export const canPrint = ({ unableSince, paused, redirectId }: Candidate): boolean =>
  unableSince === null && !paused && redirectId === null;

/** The troubled printer's backup, or else one that the kitchen reads rather than a customer. */
export function bestNeighbour<P extends Candidate>(printers: P[], troubled?: P): P | undefined {
  const rankOf = ({ id, stations }: P): number => {
    const names = stations.map(({ name }) => name);
    if (id === troubled?.backupId) return 0;
    if (names.includes('expediter')) return 1;
    return names.some((name) => name !== 'receipt' && name !== 'delivery') ? 2 : 3;
  };
  return printers
    .filter((printer) => printer !== troubled && canPrint(printer))
    .sort((a, b) => rankOf(a) - rankOf(b))[0];
}
