/** When a printer that polls counts as there, and what state it is in. Pure. */
import { type Condition, stopsPrinting } from '@tearbar/escpos';
import type { PrinterState } from '@tearbar/protocol';

/** The reason of a printer that has never polled, or has stopped. */
export const NOT_POLLING = 'not-polling';

/** How often each API process records which printers it has heard. */
export const HEARD_EVERY_SECONDS = 5;
/** Added to twice its interval: Star's advice of 5 s, and a record that a dying process loses. */
export const SILENCE_MARGIN_SECONDS = 5 + HEARD_EVERY_SECONDS;

const SHORTEST_INTERVAL = 5;
const LONGEST_INTERVAL = { reported: 7200, measured: 300 };
/** A poll that comes sooner was prompted by something, such as a change of status. */
const SHORTEST_GAP_MS = 2000;

/** How long a printer may be silent before it is offline. */
export const allowedSilenceOf = (interval: number): number => 2 * interval + SILENCE_MARGIN_SECONDS;

export interface Presence {
  /** Seconds between its polls. */
  interval: number;
  /** Its next poll is to be timed against `seenAt`. */
  measuring: boolean;
  /** The last request that was recorded, which most are not. */
  seenAt: Date | null;
}

export interface Heard {
  wasOffline: boolean;
  /** It asked for a job, as it does at each interval. */
  polled: boolean;
  /** The interval that it says it has. */
  interval?: number;
}

/**
 * The same object if there is nothing to record. An Epson never tells its interval, so that is
 * measured once after each silence. A slow printer is thus offline once, and then understood.
 */
export function presenceAfter(before: Presence, heard: Heard, now: Date): Presence {
  if (heard.interval !== undefined) {
    const interval = clamped(heard.interval, LONGEST_INTERVAL.reported);
    const known = interval === before.interval && !before.measuring && !heard.wasOffline;
    return known ? before : { interval, measuring: false, seenAt: now };
  }
  const gapMs = before.measuring && heard.polled && before.seenAt ? +now - +before.seenAt : 0;
  const measured = gapMs >= SHORTEST_GAP_MS;
  if (!measured && !heard.wasOffline) return before;
  return {
    interval: measured ? clamped(gapMs / 1000, LONGEST_INTERVAL.measured) : before.interval,
    // A gap that ended a silence may have been an outage, so the next one is measured too.
    measuring: heard.wasOffline,
    seenAt: now,
  };
}

const clamped = (seconds: number, longest: number): number =>
  Math.min(longest, Math.max(SHORTEST_INTERVAL, Math.round(seconds)));

/** The status of a printer that polls, in the terms in which an agent reports one. */
export function statusOf(
  conditions: Condition[],
  { paused, printing }: { paused: boolean; printing: boolean },
): { state: PrinterState; reasons: string[]; able: boolean } {
  const able = !conditions.some(stopsPrinting);
  const state = able && printing ? 'printing' : able && !paused ? 'idle' : 'stopped';
  return { state, reasons: paused ? [...conditions, 'paused'] : conditions, able };
}
