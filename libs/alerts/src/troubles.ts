/** What is wrong at this moment, in the words of an alert. Pure. */
import type { Alert, Printer, ReportedFault, Store } from '@tearbar/database';
import type { AlertType } from './alert';
import { type Hours, isOpen } from './hours';

export interface Trouble
  extends
    Pick<Alert, 'storeId' | 'printerId' | 'message'>,
    Partial<Pick<Alert, 'subject' | 'count' | 'latestLossAt'>> {
  type: AlertType;
  /** It cannot be seen just now, or the store is closed. It then neither fires nor resolves. */
  suspended?: boolean;
  /** Waiting would not make it pass, so it gets no grace. */
  immediate?: boolean;
}

export interface WatchedPrinter extends Pick<Printer, 'id' | 'name' | 'state' | 'reasons'> {
  /** Whether a job has been due for too long. */
  stuck: boolean;
}

export interface WatchedStore extends Pick<Store, 'id' | 'name' | 'timezone'> {
  hours: Hours | null;
  /** None of its enrolled agents is online. */
  offline: boolean;
  printers: WatchedPrinter[];
}

/** Of several errors, the first here is told. */
const ERRORS = Object.entries({
  'cutter-error': 'has a jammed cutter',
  'hardware-error': 'has a hardware fault',
  'recoverable-error': 'is jammed or too hot',
  'spool-area-full': "cannot print, because its box's disk is full",
  other: 'has stopped, and does not say why',
});

export function troublesOfStore(store: WatchedStore, now: Date): Trouble[] {
  const closed = !isOpen(store.hours, store.timezone, now);
  const found: Trouble[] = [];
  const place = { storeId: store.id, printerId: null, suspended: closed };

  if (store.offline)
    found.push({ ...place, type: 'store-offline', message: `${store.name} is offline.` });
  for (const { id, name, state, reasons, stuck } of store.printers) {
    const says = (reason: string): boolean => reasons.includes(reason);
    const unheard = state === 'offline' || (state === 'unknown' && !says('status-unsupported'));
    const check = (type: AlertType, words: string, seen: boolean, hidden: boolean): void => {
      if (!seen && !hidden) return;
      const message = `Printer ${name} in ${store.name} ${words}.`;
      // A job has served its grace by the time that it counts as stuck.
      const immediate = type === 'job-stuck';
      found.push({ ...place, type, printerId: id, message, suspended: closed || !seen, immediate });
    };
    check('paper-out', 'is out of paper', says('media-empty'), unheard);
    check('paper-low', 'is low on paper', says('media-low'), unheard || says('media-empty'));
    check('cover-open', 'has its cover open', says('cover-open'), unheard);
    const [, error] = ERRORS.find(([reason]) => says(reason)) ?? [];
    check('printer-error', error ?? 'has an error', error !== undefined, unheard);
    // One alert speaks for a whole store, and none for a printer that someone has paused.
    const watched = !store.offline && !says('paused');
    check('printer-offline', 'is offline', watched && state === 'offline', unheard);
    check('job-stuck', 'has a job that is not printing', watched && stuck, stuck);
  }
  return found;
}

/** The lost tickets of one printer that nobody has reprinted or dismissed. */
export interface Losses extends Record<(typeof LOST_STATES)[number], number> {
  storeId: string;
  storeName: string;
  printerId: string;
  printerName: string;
  latestLossAt: Date;
}

const LOST_STATES = ['expired', 'failed', 'unconfirmed'] as const;

export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

export function troubleOfLosses(losses: Losses): Trouble {
  const { storeId, storeName, printerId, printerName, latestLossAt, unconfirmed } = losses;
  const count = losses.expired + losses.failed + unconfirmed;
  const states = LOST_STATES.filter((state) => losses[state] > 0).map(
    (state) => `${losses[state]} ${state}`,
  );
  // An unconfirmed ticket may still be confirmed late.
  const immediate = count > unconfirmed;
  const lost = `${immediate ? 'has' : 'may have'} lost ${plural(count, 'ticket')}`;
  const message = `Printer ${printerName} in ${storeName} ${lost}: ${states.join(', ')}.`;
  return { type: 'ticket-lost', storeId, printerId, message, count, latestLossAt, immediate };
}

export interface NamedFault extends Omit<ReportedFault, 'lastAt' | 'mended'> {
  storeName: string | null;
  keyName: string | null;
}

export function troubleOfFault(fault: NamedFault): Trouble {
  const { storeId, storeName, subject, keyName, count } = fault;
  const type = fault.type as AlertType;
  const where = storeName === null ? '' : ` in ${storeName}`;
  const lead =
    type === 'template-fault'
      ? `Template "${subject}" failed on ${plural(count, 'ticket')}${where}, and the shipped one was used.`
      : `The app "${keyName ?? subject}" has had ${plural(count, 'request')} refused${where}.`;
  const message = `${lead} ${fault.message}`;
  return { type, storeId, printerId: null, subject, message, count, immediate: true };
}
