import { type ReactNode, useState } from 'react';
import type { Printer, Store } from '../api/types';
import { useJobs } from '../jobs/use-jobs';
import { useWords } from '../language/use-words';
import { zoneName } from '../stores/time-zones';
import { SearchBox } from '../ui/filters';
import { Card } from '../ui/page';
import { Loaded, More } from '../ui/states';
import { useSettled } from '../ui/time';
import { TicketList } from './ticket-list';

const LONGEST_ORDER_NUMBER = 40;

export function TicketsCard({ store, printers }: { store: Store; printers: Printer[] }): ReactNode {
  const words = useWords().tickets;
  const [typed, setTyped] = useState('');
  const search = useSettled(typed, 200).slice(0, LONGEST_ORDER_NUMBER);
  const jobs = useJobs({ store: store.id, limit: 10 }, search);
  const none = <p className="body muted">{search ? words.noMatch : words.none}</p>;
  return (
    <Card title={words.title}>
      <div className="body find">
        <SearchBox label={words.search} value={typed} onChange={setTyped} />
        <small>{words.zone(zoneName(store.timezone))}</small>
      </div>
      <Loaded query={jobs} empty={none}>
        {(found) => <TicketList jobs={found} printers={printers} />}
      </Loaded>
      <More query={jobs} />
    </Card>
  );
}
