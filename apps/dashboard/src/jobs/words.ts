import type { Job, JobState } from '../api/types';
import { en, type Words } from '../language/en';
import { reasonLabel } from '../printers/condition';
import type { Tone } from '../ui/badge';
import { isolated, sentence } from '../ui/format';

export const STATES: Record<JobState, { tone: Tone; label: string; meaning: string }> = {
  queued: { tone: 'busy', label: 'Queued', meaning: 'Tearbar has stored it.' },
  rendered: { tone: 'busy', label: 'Rendered', meaning: 'It is laid out for its printer.' },
  delivered: { tone: 'busy', label: 'Delivered', meaning: 'The agent in the store has it.' },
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
  'agent-lost': 'The agent stayed away',
  'agent-replaced': 'The store’s box was replaced',
  'agent-restarted': 'The agent restarted',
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
  'record-lost': 'The agent no longer knows of it',
  'refused-by-printer': 'The printer refused it',
  'stays-in-printer': 'Stays in its printer',
  'too-large-for-line': 'Too large for the store’s line',
};

export const inWords = (reasons: string[]): string =>
  reasons.map((reason) => REASONS[reason] ?? reasonLabel(reason)).join(' · ');

/** For a manager, to whom every state before the last means the same. */
export function plainStateOf({ state }: Job, { states }: Words): { tone: Tone; label: string } {
  const labels: Partial<Record<JobState, string>> = states;
  return { tone: STATES[state].tone, label: labels[state] ?? states.waiting };
}

/** What a person has done about it, and who. */
export function handlingOf(job: Job, { tickets } = en): string | undefined {
  const { reprint, acknowledgedAt, acknowledgedBy } = job;
  if (reprint) return reprint.by ? tickets.reprintedBy(isolated(reprint.by)) : tickets.reprinted;
  if (!acknowledgedAt) return undefined;
  return acknowledgedBy ? tickets.acknowledgedBy(isolated(acknowledgedBy)) : tickets.acknowledged;
}

/** Such as `Order 7`, `Order 7, change 2` or `Order 7, void, reprint`. */
export function plainTitleOf(job: Job, { tickets }: Words): string {
  const { order, template, kind, broadcast, notice, reprintOf } = job;
  if (order) {
    const parts = [
      tickets.order(isolated(order.number)),
      order.kind === 'change' && tickets.change((order.revision ?? 2) - 1),
      order.kind === 'void' && tickets.void,
      reprintOf !== null && tickets.copy,
    ];
    return parts.filter(Boolean).join(', ');
  }
  if (notice) return tickets.notice;
  if (broadcast) return tickets.broadcast;
  if (template) return sentence(template.id);
  return kind === 'action' ? tickets.maintenance : tickets.ticket;
}

export const titleOf = (job: Job): string =>
  job.kind === 'raw' && !job.broadcast ? 'Raw ticket' : plainTitleOf(job, en);
