import type { Queryable } from '@tearbar/database';
import { afterStatus, afterTicket, changeMeters, type MeterChange } from '@tearbar/paper';
import { type LoggedEvent } from '@tearbar/events';

export function meterPaper(transaction: Queryable, events: LoggedEvent[]): Promise<void> {
  return changeMeters(transaction, events.flatMap(changeFor));
}

function changeFor({ event, paperLength }: LoggedEvent): MeterChange[] {
  const { type, store, data } = event;
  const { printer } = data;
  if (!printer) return [];
  const at = Date.parse(event.at);
  if (type === 'printer.status')
    return [{ printer, store, change: (meter) => afterStatus(meter, data, at) }];
  if (!paperLength || (type !== 'job.printed' && type !== 'job.sent')) return [];
  return [{ printer, store, change: (meter) => afterTicket(meter, paperLength, at) }];
}
