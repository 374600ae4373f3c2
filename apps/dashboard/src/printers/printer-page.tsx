import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNames, usePrinters, useProfiles, useStores } from '../api/lists';
import { useOne, usePaged } from '../api/queries';
import { useRights } from '../api/session';
import type { Printer, Status } from '../api/types';
import { Activity } from '../fleet/activity';
import { JobsCard } from '../jobs/jobs-card';
import { StoreTime } from '../stores/store-time';
import { Badge, Notice } from '../ui/badge';
import { count, duration } from '../ui/format';
import { Card, Facts, Page, PendingPage } from '../ui/page';
import { Loaded, More } from '../ui/states';
import { Since } from '../ui/time';
import { type Step, Timeline } from '../ui/timeline';
import { AddressesCard } from './addresses-card';
import { conditionOf } from './condition';
import { DetectedCard } from './detected-card';
import { Maintenance } from './maintenance';
import { PaperCard } from './paper-card';
import { protocolOf, ReplacePollUrl } from './poll-url';
import { EditPrinter, PrinterActions, RemovePrinter } from './printer-actions';

/** No event tells of the drawer, or of what a printer was found to answer. */
const REFRESH_MS = 3000;

const stepsOf = (newestFirst: Status[]): Step[] =>
  newestFirst.map((status, index) => {
    const until = newestFirst[index - 1]?.at;
    const lasted = until && duration((Date.parse(until) - Date.parse(status.at)) / 1000);
    return { ...conditionOf(status), at: status.at, note: lasted ? `for ${lasted}` : 'now' };
  });

function History({ printer }: { printer: string }): ReactNode {
  const history = usePaged<Status>(`/v1/printers/${printer}/history`, { limit: 6 });
  return (
    <Card title="Status history">
      <Loaded query={history} empty={<p className="body muted">It has not reported yet.</p>}>
        {(statuses) => <Timeline steps={stepsOf(statuses)} />}
      </Loaded>
      <More query={history} />
    </Card>
  );
}

function Neighbour({ store, id }: { store: string; id: string }): ReactNode {
  return <Link href={`/printers/${id}`}>{useNames(usePrinters(store))(id)}</Link>;
}

function Settings({ printer }: { printer: Printer }): ReactNode {
  const { admin } = useRights();
  const modelName = useNames(useProfiles());
  const { id, store, profile, connection, backup, failoverAfter, shared, onUnconfirmed } = printer;
  const buttons = admin && (
    <>
      <EditPrinter printer={printer} />
      {printer.agent === null && <ReplacePollUrl {...printer} />}
      <RemovePrinter {...printer} />
    </>
  );
  return (
    <Card title="Settings" aside={buttons}>
      <div className="body">
        <Facts
          facts={{
            Model: modelName(profile),
            Connection: (
              <>
                <code>{connection}</code>
                {printer.agent === null && (
                  <small>It polls, by {protocolOf(connection).name}</small>
                )}
              </>
            ),
            Backup: backup ? (
              <>
                <Neighbour store={store} id={backup} />
                <small>Takes over after {count(failoverAfter, 'second')}</small>
              </>
            ) : (
              'None'
            ),
            'If unconfirmed':
              onUnconfirmed === 'reprint' ? 'Prints a marked copy' : 'A person decides',
            Shared: shared && 'With a till',
            ID: <code>{id}</code>,
            'PrintNode ID': <code>{printer.printNodeId}</code>,
          }}
        />
      </div>
    </Card>
  );
}

export function PrinterPage({ id }: { id: string }): ReactNode {
  const query = useOne<Printer>(`/v1/printers/${id}`, undefined, { refetchInterval: REFRESH_MS });
  const storeName = useNames(useStores());
  const { admin } = useRights();
  const printer = query.data;
  if (!printer) return <PendingPage title="Printer" query={query} />;

  const { name, store, status, redirect } = printer;
  const condition = conditionOf(status);
  return (
    <Page
      title={name}
      trail={[
        ['Stores', '/stores'],
        [storeName(store), `/stores/${store}`],
      ]}
      badge={<Badge {...condition} />}
      actions={admin && <PrinterActions printer={printer} />}
    >
      <StoreTime store={store}>
        {condition.advice && (
          <Notice tone={condition.tone}>
            <strong>
              {condition.label} for <Since at={status.at} />
            </strong>
            {condition.advice}
            <small>{status.message}</small>
          </Notice>
        )}
        {redirect && (
          <Notice tone="busy">
            Its tickets go to <Neighbour store={store} id={redirect} />.
          </Notice>
        )}
        <div className="columns">
          <div className="stack">
            <JobsCard printer={id} waiting />
            <Activity printer={id} />
            <JobsCard printer={id} />
            <History printer={id} />
          </div>
          <div className="stack">
            <PaperCard printer={id} />
            <Settings printer={printer} />
            <DetectedCard {...printer} />
            {admin && <AddressesCard printer={id} />}
            {admin && <Maintenance {...printer} />}
          </div>
        </div>
      </StoreTime>
    </Page>
  );
}
