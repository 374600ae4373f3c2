import type { Job, JobState } from '../api/types';
import { reasonLabel } from '../printers/condition';
import type { Tone } from '../ui/badge';
import { sentence } from '../ui/format';

export const STATES: Record<JobState, { tone: Tone; label: string; meaning: string }> = {
  queued: { tone: 'busy', label: 'Queued', meaning: 'Tearbar has stored it.' },
  rendered: { tone: 'busy', label: 'Prepared', meaning: 'It is laid out for its printer.' },
  delivered: { tone: 'busy', label: 'At the store', meaning: 'The store’s box has it.' },
  printing: { tone: 'busy', label: 'Printing', meaning: 'It is going to the printer.' },
  printed: { tone: 'good', label: 'Printed', meaning: 'The printer confirmed it.' },
  sent: { tone: 'good', label: 'Sent', meaning: 'All of it went to a model that cannot confirm.' },
  unconfirmed: { tone: 'warn', label: 'Unconfirmed', meaning: 'It may or may not have come out.' },
  failed: { tone: 'bad', label: 'Failed', meaning: 'No whole ticket came out.' },
  expired: { tone: 'bad', label: 'Expired', meaning: 'It waited too long, and was not printed.' },
  canceled: { tone: 'quiet', label: 'Canceled', meaning: 'It was not printed.' },
};

export const WAITING = 'queued,rendered,delivered,printing';
export const isWaiting = ({ state }: Job): boolean => STATES[state].tone === 'busy';

const REASONS: Record<string, string> = {
  'aborted-by-system': 'Given up',
  'agent-lost': 'The store’s box stayed away',
  'agent-replaced': 'The store’s box was replaced',
  'agent-restarted': 'The store’s box restarted',
  'cancel-requested': 'Being canceled',
  'connection-lost': 'The printer was lost in mid-ticket',
  'document-unprintable-error': 'It cannot be printed',
  'job-canceled-by-user': 'Canceled on request',
  'job-expired': 'Its time ran out',
  'job-hold-until-specified': 'Held for later',
  'may-still-print': 'The first printer may still finish it',
  'move-requested': 'Being moved',
  'buffer-overrun': 'The printer stopped, and may have lost a part of it',
  'no-confirmation': 'The printer did not confirm it',
  'record-lost': 'The store’s box no longer knows of it',
  'refused-by-printer': 'The printer refused it',
  'stays-in-printer': 'Stays in its printer',
  'too-large-for-line': 'Too large for the store’s line',
};

export const inWords = (reasons: string[]): string =>
  reasons.map((reason) => REASONS[reason] ?? reasonLabel(reason)).join(' · ');

/** What a person has done about it, and who. */
export function handlingOf({ reprint, acknowledgedAt, acknowledgedBy }: Job): string | undefined {
  const by = (name: string | null): string => (name === null ? '' : ` by ${name}`);
  if (reprint) return `Reprinted${by(reprint.by)}`;
  return acknowledgedAt ? `Acknowledged${by(acknowledgedBy)}` : undefined;
}

/** `Order 7`, `Order 7, change 2` or `Order 7, void, reprint`. */
function orderTitleOf(
  { number, kind, revision }: NonNullable<Job['order']>,
  isReprint: boolean,
): string {
  const change = kind === 'change' && `change ${(revision ?? 2) - 1}`;
  return [`Order ${number}`, change, kind === 'void' && 'void', isReprint && 'reprint']
    .filter(Boolean)
    .join(', ');
}

export function titleOf({ order, template, kind, broadcast, notice, reprintOf }: Job): string {
  if (order) return orderTitleOf(order, reprintOf !== null);
  if (notice) return 'Notice to the staff';
  if (broadcast) return 'Broadcast';
  if (template) return sentence(template.id);
  return { document: 'Ticket', raw: 'Raw ticket', action: 'Maintenance' }[kind];
}
