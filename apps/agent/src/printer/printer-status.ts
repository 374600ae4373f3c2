import { type Condition, stopsPrinting } from '@tearbar/escpos';
import type { PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import { type Capabilities, describe, isMute } from './capabilities';
import type { PrinterConnection } from './printer-connection';

export const TAKES_NO_DATA =
  'The printer takes no data. Check its paper and its cover, or switch it off and on';

/** The printer has answered before and now does not, or it does not even take the question. */
export class SilenceError extends Error {
  constructor({ isStuck = false } = {}) {
    super(isStuck ? TAKES_NO_DATA : 'The printer does not answer');
  }
}

/** What is known of a printer. */
export interface Observed {
  /** What it last said, or why it cannot be reached. */
  health?: Condition[] | Error;
  capabilities?: Capabilities;
  /** It has stopped in mid-ticket without being able to say so. */
  blocked?: boolean;
  printing?: boolean;
  drawer?: PrinterStatus['drawer'];
  /** The connection at which it is, if that is not the one that was written. */
  movedTo?: string;
}

const BLOCKED = 'The printer takes no more data, and cannot say why. Check its paper and its cover';
const BLOCKED_ON_DSR = `${BLOCKED}, and that the cable joins its DTR to this box's DSR`;
const SILENT_ON_RTS = 'With RTS/CTS a stopped printer may not, so check its paper and its cover';

/** A printer with no switch to read gives one level for ever, so it must show "closed" first. */
export function drawerOf(
  { drawerLevel, setup }: PrinterConnection,
  before?: Observed['drawer'],
): Observed['drawer'] {
  if (!drawerLevel || !setup.drawerOpenLevel) return setup.drawerOpenLevel && before;
  return drawerLevel === setup.drawerOpenLevel ? before && 'open' : 'closed';
}

const printable = (text: string): string => text.replace(/[^ -~]/g, '?').slice(0, 300);

export function statusOf(setup: PrinterSetup, observed: Observed): PrinterStatus {
  const { health, capabilities, blocked, printing, drawer, movedTo } = observed;
  const detected = capabilities?.complete && {
    ...describe(capabilities, setup),
    ...(movedTo && { movedTo: printable(movedTo) }),
  };
  const is = (state: PrinterStatus['state'], ...reasons: string[]): PrinterStatus => ({
    id: setup.id,
    state,
    reasons: [...reasons, ...(setup.paused ? ['paused'] : [])],
    ...(drawer && state !== 'offline' && { drawer }),
    ...(detected && { detected }),
  });
  if (health === undefined) return is('unknown');
  if (health instanceof Error) {
    const message = printable(health.message);
    if (!(health instanceof SilenceError))
      return { ...is('offline', 'connecting-to-device'), message };
    // A printer that holds its CTS line low hears no poll.
    const mayBeBusy = setup.connection.includes('flow=rtscts') && message !== TAKES_NO_DATA;
    const hint = mayBeBusy ? `. ${SILENT_ON_RTS}` : '';
    return { ...is('offline', 'timed-out'), message: message + hint };
  }
  if (health.some(stopsPrinting)) return is('stopped', ...health);
  if (blocked) {
    const message = setup.connection.includes('flow=dsrdtr') ? BLOCKED_ON_DSR : BLOCKED;
    return { ...is('stopped', ...health, 'other'), message };
  }
  if (printing) return is('printing', ...health);
  if (setup.paused) return is('stopped', ...health);
  return capabilities && isMute(capabilities)
    ? is('unknown', 'status-unsupported')
    : is('idle', ...health);
}
