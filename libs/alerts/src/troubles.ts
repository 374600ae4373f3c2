/** What is wrong in a store at this moment. Pure. */
import type { AlertType } from './alert';
import { type Hours, isOpen } from './hours';

export interface WatchedPrinter {
  id: string;
  name: string;
  state: string;
  reasons: string[];
  /** Whether a job has been due for too long. */
  stuck: boolean;
}

export interface WatchedStore {
  id: string;
  name: string;
  timezone: string;
  hours: Hours | null;
  /** None of its enrolled agents is online. */
  offline: boolean;
  printers: WatchedPrinter[];
}

export interface Observation {
  type: AlertType;
  storeId: string;
  printerId: string | null;
  message: string;
  /** False if the trouble is hidden, or out of hours: it then neither fires nor resolves. */
  counts: boolean;
}

export function observe(store: WatchedStore, now: Date): Observation[] {
  const open = isOpen(store.hours, store.timezone, now);
  const found: Observation[] = [];
  const note = (type: AlertType, printerId: string | null, message: string, seen: boolean): void =>
    void found.push({ type, storeId: store.id, printerId, message, counts: open && seen });

  if (store.offline) note('store-offline', null, `${store.name} is offline.`, true);
  for (const { id, name, state, reasons, stuck } of store.printers) {
    const says = (reason: string): boolean => reasons.includes(reason);
    const unheard = state === 'offline' || (state === 'unknown' && !says('status-unsupported'));
    const check = (type: AlertType, words: string, seen: boolean, hidden: boolean): void => {
      if (seen || hidden) note(type, id, `Printer ${name} in ${store.name} ${words}.`, seen);
    };
    check('paper-out', 'is out of paper', says('media-empty'), unheard);
    check('paper-low', 'is low on paper', says('media-low'), unheard || says('media-empty'));
    check('cover-open', 'has its cover open', says('cover-open'), unheard);
    // One alert speaks for a whole store, and none for a printer that someone has paused.
    const watched = !store.offline && !says('paused');
    check('printer-offline', 'is offline', watched && state === 'offline', unheard);
    check('job-stuck', 'has a job that is not printing', watched && stuck, stuck);
  }
  return found;
}
