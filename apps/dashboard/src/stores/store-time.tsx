import type { ReactNode } from 'react';
import { useOne } from '../api/queries';
import type { Store } from '../api/types';
import { useWords } from '../language/use-words';
import { TimeZone } from '../ui/time';
import { zoneName } from './time-zones';

/** Shows the times within it as the store's tickets print them, and says so underneath. */
export function StoreTime({ store, children }: { store: string; children: ReactNode }): ReactNode {
  const zone = useOne<Store>(`/v1/stores/${store}`).data?.timezone;
  const words = useWords().tickets;
  return (
    <TimeZone value={zone}>
      {children}
      {zone && <small>{words.zone(zoneName(zone))}</small>}
    </TimeZone>
  );
}
