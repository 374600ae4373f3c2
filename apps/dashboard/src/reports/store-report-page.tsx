import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAll, useOne } from '../api/queries';
import type { Report, Store } from '../api/types';
import { withQuery } from '../ui/links';
import { Page, PendingPage } from '../ui/page';
import { Loaded } from '../ui/states';
import { PeriodPicker, usePeriod } from './period-picker';
import { Ranking } from './ranking';
import { ReportActions } from './report-actions';
import { Summary } from './summary';

export function StoreReportPage({ id }: { id: string }): ReactNode {
  const chosen = usePeriod();
  const query = { ...chosen.query, store: id };
  const store = useOne<Store>(`/v1/stores/${id}`);
  const whole = useAll<Report>('/v1/stats/stores', query);
  const printers = useAll<Report>('/v1/stats/printers', query);
  if (!store.data) return <PendingPage title="Report" query={store} />;

  return (
    <Page
      title={store.data.name}
      trail={[['Reports', withQuery('/reports', { ...chosen.choice })]]}
      lead={chosen.words}
      actions={<ReportActions path="/v1/stats/printers" query={query} />}
    >
      <div className="report-filters">
        <PeriodPicker {...chosen} />
        <Link className="button" href={`/stores/${id}`}>
          Go to the store
        </Link>
      </div>
      <Loaded query={whole}>{(rows) => <Summary rows={rows} />}</Loaded>
      <Loaded query={printers}>
        {(rows) => (
          <Ranking
            of="Printer"
            rows={rows}
            linkTo={({ printer }) => `/printers/${printer}`}
            noteOn={({ printer = '' }) => printer}
          />
        )}
      </Loaded>
    </Page>
  );
}
