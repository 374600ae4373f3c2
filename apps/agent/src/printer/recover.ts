import type { Ticket } from '../journal/print-queue';
import type { Link } from './link';
import { arming } from './plan';

/** Finishes the parameters of any command. A poll in their place could declare a huge picture. */
export const PARAMETER_PADDING = new Uint8Array(16);
const WORK_OFF_MS = 15_000;
const PADDING_BYTES_PER_MS = 1;
/** Longer than the cut that stands between an old answer and the new one. */
const QUIET_MS = 1500;

/**
 * Brings a printer that was cut off in mid-ticket to a known state. It would take the start of the
 * next ticket as the rest of its command, so NULs, which print nothing, finish that command first.
 * Then it is reset, and the fragment is cut off.
 */
export async function tearOff(link: Link, { framing }: Ticket): Promise<void> {
  const padding = new Uint8Array(framing.longestCommand);
  await link.send(padding, Buffer.from(framing.recovery, 'base64'), arming(link.setup));
}

/**
 * Waits until the printer has worked off what it held, so that the old ticket's confirmation cannot
 * pass for the next one's. Says whether that is so; a printer that stopped again is asked later.
 */
export async function workOff(link: Link, { framing }: Ticket): Promise<boolean> {
  if (link.setup.status.confirmation !== 'none') {
    // One that answers polls but never this has the wrong profile, and must not block for ever.
    await link.reachEnd(WORK_OFF_MS + framing.longestCommand / PADDING_BYTES_PER_MS, QUIET_MS);
  }
  return (await link.probe()) && !link.stopped && !link.error;
}
