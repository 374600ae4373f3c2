import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { paceFor, useAll } from '../api/queries';
import type { PaperUse, Printer } from '../api/types';
import { Badge } from '../ui/badge';
import { count, dotted, duration } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { useNow } from '../ui/time';

const SOON = 86_400;
const MOST = 6;

interface RunningOutProps {
  printers: Printer[];
  /** How many there are in all: the server forecasts for each. */
  fleetSize: number;
  storeName: (id: string) => string;
}

/** Printers whose sensor says that paper is low, and those that the forecast expects to run out. */
export function RunningOut({ printers, fleetSize, storeName }: RunningOutProps): ReactNode {
  const forecasts = useAll<PaperUse>(
    '/v1/paper',
    { within: SOON },
    { refetchInterval: paceFor(fleetSize) },
  );
  const now = useNow(30_000);

  function list(soon: PaperUse[]): ReactNode {
    const ends = new Map(
      soon.map(({ printer, runsOutAt }) => [printer, Date.parse(runsOutAt ?? '')]),
    );
    const low = printers
      .filter(({ id, status }) => ends.has(id) || status.reasons.includes('media-low'))
      .filter(({ status }) => !status.reasons.includes('media-empty'))
      .sort((a, b) => (ends.get(a.id) ?? 0) - (ends.get(b.id) ?? 0));
    if (low.length === 0)
      return <p className="body muted">No printer is known to run out of paper within a day.</p>;
    return (
      <>
        <ul className="items">
          {low.slice(0, MOST).map(({ id, name, store }) => {
            const left = ((ends.get(id) ?? now) - now) / 1000;
            return (
              <li key={id}>
                <Link href={`/printers/${id}`}>{dotted(storeName(store), name)}</Link>
                <Badge tone="warn" label={left > 60 ? `In ${duration(left)}` : 'Paper low'} />
              </li>
            );
          })}
        </ul>
        {low.length > MOST && (
          <footer className="muted">and {count(low.length - MOST, 'more printer')}</footer>
        )}
      </>
    );
  }

  return (
    <Card title="Running out soon">
      <Loaded query={forecasts}>{list}</Loaded>
    </Card>
  );
}
