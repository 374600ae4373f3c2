import type { Printer, Status } from '../api/types';
import { type ConditionKind, en } from '../language/en';
import type { Tone } from '../ui/badge';
import { sentence } from '../ui/format';

/** A printer's status in the words of someone who stands next to it. */
export interface Condition {
  kind: ConditionKind;
  tone: Tone;
  label: string;
  /** What to do, for an operator. A manager is given the steps in `language/`. */
  advice?: string;
}

export const condition = (kind: ConditionKind, tone: Tone, advice?: string): Condition => ({
  kind,
  tone,
  label: en.conditions[kind].label,
  advice,
});

const bad = (kind: ConditionKind, advice: string): Condition => condition(kind, 'bad', advice);

export const STORE_OFFLINE = bad(
  'store-offline',
  'Check that the Tearbar box has power and that the store’s internet works.',
);

const OFFLINE = bad('offline', 'Check that the printer is switched on and plugged in.');

/** Of several reasons the first here is told, since mending it comes first. */
const BY_REASON: Record<string, Condition> = {
  'agent-offline': STORE_OFFLINE,
  'agent-silent': STORE_OFFLINE,
  'spool-area-full': bad(
    'disk-full',
    'Have room made on the Tearbar box’s disk, or replace the box.',
  ),
  'agent-too-old': bad('agent-too-old', 'Have the agent updated. It cannot drive a Star yet.'),
  'not-polling': bad(
    'not-polling',
    'Check that the printer is on, that the store’s internet works, and that it has its URL.',
  ),
  'connecting-to-device': OFFLINE,
  'timed-out': bad('not-answering', 'Check its cable, then switch the printer off and on.'),
  'media-empty': bad('paper-out', 'Load a new roll. Waiting tickets then print by themselves.'),
  'cover-open': bad('cover-open', 'Close the cover until it clicks.'),
  'cutter-error': bad(
    'cutter-jammed',
    'Open the cover, clear the paper from the cutter, and close it.',
  ),
  'hardware-error': bad(
    'printer-fault',
    'Switch it off and on. If the fault stays, it needs repair.',
  ),
  'recoverable-error': bad('hot-or-jammed', 'Check for a jam, and let it cool for a minute.'),
  paused: condition('paused', 'warn', 'Its tickets wait until it is resumed.'),
  'media-low': condition('paper-low', 'warn', 'Have a new roll ready.'),
  'status-unsupported': condition('connected', 'quiet'),
};

/** No event tells of a printer going from idle to printing, so both read the same. */
const BY_STATE: Record<Status['state'], Condition> = {
  idle: condition('ready', 'good'),
  printing: condition('ready', 'good'),
  stopped: bad('stopped', 'Check its paper and cover, then switch it off and on.'),
  offline: OFFLINE,
  unknown: condition('not-heard', 'quiet'),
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

export const canPrint = ({ status }: Printer): boolean =>
  ['ready', 'connected', 'paper-low'].includes(conditionOf(status).kind);

export const reasonLabel = (reason: string): string => BY_REASON[reason]?.label ?? sentence(reason);
