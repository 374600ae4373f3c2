import type { Queryable } from '@tearbar/database';
import { afterStatus, afterTicket, updatePaperUsage, type PaperUsageChange } from '@tearbar/paper';
import { type LoggedEvent } from '@tearbar/events';

export function recordPaperUsage(transaction: Queryable, events: LoggedEvent[]): Promise<void> {
  return updatePaperUsage(transaction, events.flatMap(changeFor));
}

function changeFor({ event, paperLength }: LoggedEvent): PaperUsageChange[] {
  const { type, store, data } = event;
  const { printer } = data;
  if (!printer || !store) return [];
  const at = Date.parse(event.at);
  if (type === 'printer.status')
    return [{ printer, store, change: (usage) => afterStatus(usage, data, at) }];
  if (!paperLength || (type !== 'job.printed' && type !== 'job.sent')) return [];
  return [{ printer, store, change: (usage) => afterTicket(usage, paperLength, at) }];
}
