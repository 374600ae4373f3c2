import { ChevronLeft, CircleCheck, Printer as PrinterIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useOne } from '../api/queries';
import type { Store } from '../api/types';
import { type TroubledFleet, useFleet } from '../fleet/use-fleet';
import { useWords } from '../language/use-words';
import { canPrint } from '../printers/condition';
import { Page, PendingPage } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { TimeZone } from '../ui/time';
import { PrintersCard } from './printers-card';
import { ProblemCard } from './problem-card';
import { TicketViewer } from './ticket-dialog';
import { TicketsCard } from './tickets-card';

function Problems({ troubles, printers }: TroubledFleet): ReactNode {
  const words = useWords();
  if (troubles.length > 0) {
    return troubles.map((trouble) => (
      <ProblemCard key={trouble.id} trouble={trouble} printers={printers} />
    ));
  }
  return printers.length > 0 ? (
    <div className="card good all-clear">
      <Empty icon={CircleCheck} title={words.problems.none}>
        {printers.every(canPrint) && words.printers.allReady}
      </Empty>
    </div>
  ) : (
    <div className="card">
      <Empty icon={PrinterIcon} title={words.printers.none} />
    </div>
  );
}

/** What is wrong in a store and what to do about it, then its printers and its tickets. */
export function StoreView({ id, isOnly }: { id: string; isOnly: boolean }): ReactNode {
  const words = useWords();
  const query = useOne<Store>(`/v1/stores/${id}`);
  const fleet = useFleet(id);
  const store = query.data;
  const problems = fleet.data?.troubles.length;

  const back = !isOnly && (
    <Link className="back" href="/manager">
      <ChevronLeft /> {words.stores.title}
    </Link>
  );
  const page = store && (
    <TimeZone value={store.timezone}>
      <Page
        title={store.name}
        problems={problems}
        lead={<span role="status">{problems ? words.problems.count(problems) : null}</span>}
      >
        <Loaded query={fleet}>
          {(loaded) => (
            <TicketViewer printers={loaded.printers}>
              <Problems {...loaded} />
              <PrintersCard store={id} printers={loaded.printers} />
              <TicketsCard store={store} printers={loaded.printers} />
            </TicketViewer>
          )}
        </Loaded>
      </Page>
    </TimeZone>
  );
  return (
    <>
      {back}
      {page ?? <PendingPage title={id} query={query} />}
    </>
  );
}
