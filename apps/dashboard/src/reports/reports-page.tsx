import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { useNames, useStores } from '../api/lists';
import { useAll } from '../api/queries';
import type { Report } from '../api/types';
import { searchedTextOf } from '../stores/words';
import { SearchBox, TagFilter, useFilter } from '../ui/filters';
import { folded, matcher } from '../ui/format';
import { withQuery } from '../ui/links';
import { Page } from '../ui/page';
import { Loaded } from '../ui/states';
import { PeriodPicker, usePeriod } from './period-picker';
import { Ranking } from './ranking';
import { ReportActions } from './report-actions';
import { Summary } from './summary';

export function ReportsPage(): ReactNode {
  const chosen = usePeriod();
  const [[search, setSearch], [tag], [of, setOf]] = [
    useFilter('q'),
    useFilter('tag'),
    useFilter('of'),
  ];
  const byPrinter = of === 'printers';
  const path = byPrinter ? '/v1/stats/printers' : '/v1/stats/stores';
  const query = { ...chosen.query, tag };
  const reports = useAll<Report>(path, query);
  const stores = useStores();
  const storeName = useNames(stores);

  const typed = useDeferredValue(search);
  const found = useMemo(() => {
    const matches = matcher(typed);
    const texts = new Map(stores.data?.map((store) => [store.id, searchedTextOf(store)]));
    return reports.data?.filter(({ store, printer = '', name }) =>
      matches(`${texts.get(store) ?? ''} ${folded(`${printer} ${name}`)}`),
    );
  }, [reports.data, stores.data, typed]);

  return (
    <Page title="Reports" lead={chosen.words} actions={<ReportActions path={path} query={query} />}>
      <div className="report-filters">
        <PeriodPicker {...chosen} />
        <TagFilter stores={stores.data ?? []} />
        <SearchBox label="Search the report" value={search} onChange={setSearch} />
        <div className="segments" role="group" aria-label="Report on">
          <button aria-pressed={!byPrinter} onClick={() => setOf('')}>
            Stores
          </button>
          <button aria-pressed={byPrinter} onClick={() => setOf('printers')}>
            Printers
          </button>
        </div>
      </div>
      <Loaded query={{ ...reports, data: found }}>
        {(rows) => (
          <>
            <Summary rows={rows} />
            <Ranking
              of={byPrinter ? 'Printer' : 'Store'}
              rows={rows}
              linkTo={({ store }) => withQuery(`/reports/${store}`, { ...chosen.choice })}
              noteOn={({ store }) => (byPrinter ? storeName(store) : store)}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
