import type { Status } from '../api/types';
import type { Tone } from '../ui/badge';
import { sentence } from '../ui/format';

/** A printer's status in the words of someone who stands next to it. */
export interface Condition {
  tone: Tone;
  label: string;
  /** What to do. */
  advice?: string;
}

const bad = (label: string, advice: string): Condition => ({ tone: 'bad', label, advice });

export const STORE_OFFLINE = bad(
  'Store offline',
  'Check that the Tearbar box has power and that the store’s internet works.',
);

const OFFLINE = bad('Offline', 'Check that the printer is switched on and plugged in.');

/** Of several reasons the first here is told, since mending it comes first. */
const BY_REASON: Record<string, Condition> = {
  'agent-offline': STORE_OFFLINE,
  'agent-silent': STORE_OFFLINE,
  'spool-area-full': bad(
    'Box’s disk full',
    'Have room made on the Tearbar box’s disk, or replace the box.',
  ),
  'agent-too-old': bad('Box too old', 'Have the Tearbar box updated. It cannot drive a Star yet.'),
  'not-polling': bad(
    'Offline',
    'Check that the printer is on, that the store’s internet works, and that it has its URL.',
  ),
  'connecting-to-device': OFFLINE,
  'timed-out': bad('Not answering', 'Check its cable, then switch the printer off and on.'),
  'media-empty': bad('Out of paper', 'Load a new roll. Waiting tickets then print by themselves.'),
  'cover-open': bad('Cover open', 'Close the cover until it clicks.'),
  'cutter-error': bad(
    'Cutter jammed',
    'Open the cover, clear the paper from the cutter, and close it.',
  ),
  'hardware-error': bad(
    'Printer fault',
    'Switch it off and on. If the fault stays, it needs repair.',
  ),
  'recoverable-error': bad('Too hot or jammed', 'Check for a jam, and let it cool for a minute.'),
  paused: { tone: 'warn', label: 'Paused', advice: 'Its tickets wait until it is resumed.' },
  'media-low': { tone: 'warn', label: 'Paper low', advice: 'Have a new roll ready.' },
  'status-unsupported': { tone: 'quiet', label: 'Connected' },
};

/** No event tells of a printer going from idle to printing, so both read the same. */
const BY_STATE: Record<Status['state'], Condition> = {
  idle: { tone: 'good', label: 'Ready' },
  printing: { tone: 'good', label: 'Ready' },
  stopped: bad('Stopped', 'Check its paper and cover, then switch it off and on.'),
  offline: OFFLINE,
  unknown: { tone: 'quiet', label: 'Not heard from' },
};

const RANKED = Object.keys(BY_REASON);

export function conditionOf({ state, reasons }: Pick<Status, 'state' | 'reasons'>): Condition {
  const reason = RANKED.find((each) => reasons.includes(each));
  const told = reason === undefined ? undefined : BY_REASON[reason];
  // Low paper does not explain a printer that has stopped.
  return told && (reason !== 'media-low' || BY_STATE[state].tone !== 'bad')
    ? told
    : BY_STATE[state];
}

export const reasonLabel = (reason: string): string => BY_REASON[reason]?.label ?? sentence(reason);
