import type { Alert } from '../api/types';
import type { Tone } from '../ui/badge';
import { withQuery } from '../ui/links';

export const ALERT_TYPES: Record<Alert['type'], { tone: Tone; label: string }> = {
  'ticket-lost': { tone: 'bad', label: 'Lost tickets' },
  'orders-refused': { tone: 'bad', label: 'Orders refused' },
  'paper-out': { tone: 'bad', label: 'Out of paper' },
  'printer-error': { tone: 'bad', label: 'Jam or fault' },
  'cover-open': { tone: 'bad', label: 'Cover open' },
  'job-stuck': { tone: 'bad', label: 'Tickets stuck' },
  'printer-offline': { tone: 'bad', label: 'Printer offline' },
  'store-offline': { tone: 'bad', label: 'Store offline' },
  'template-fault': { tone: 'warn', label: 'Template fault' },
  'paper-low': { tone: 'warn', label: 'Paper low' },
};

/** The page on which a person deals with it. */
export function placeOf({ type, state, store, printer, template }: Alert): string | undefined {
  if (type === 'ticket-lost' && printer)
    return withQuery('/jobs', {
      printer,
      ...(state === 'firing' ? { lost: 'true' } : { state: 'trouble' }),
    });
  if (template) return `/templates/${template}`;
  if (printer) return `/printers/${printer}`;
  return store ? `/stores/${store}` : undefined;
}
