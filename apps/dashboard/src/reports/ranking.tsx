import { SearchX } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { Link } from 'wouter';
import { ALERT_TYPES } from '../alerts/words';
import type { Report } from '../api/types';
import { useFilter } from '../ui/filters';
import { Card } from '../ui/page';
import { Empty } from '../ui/states';
import { type Column, Table } from '../ui/table';
import { Comparison } from './comparison';
import { causesOf, type Measure, MEASURES, ranked } from './measures';

const ROWS_AT_A_TIME = 25;

interface RankingProps {
  of: 'Store' | 'Printer';
  rows: Report[];
  linkTo: (row: Report) => string;
  /** Under a row's name. */
  noteOn: (row: Report) => string;
}

function MainCause({ row }: { row: Report }): ReactNode {
  const [main] = causesOf([row]);
  return main && ALERT_TYPES[main.cause].label;
}

export function Ranking({ of, rows, linkTo, noteOn }: RankingProps): ReactNode {
  const [sort, setSort] = useFilter('sort');
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const measures: [string, Measure][] = Object.entries(MEASURES);
  const chosen = measures.find(([key]) => key === sort)?.[1] ?? MEASURES.lost;
  const ordered = useMemo(() => ranked(rows, chosen), [rows, chosen]);

  // A phone has room for two measures: the chosen one, and the weightiest of the others.
  const beside = chosen === MEASURES.lost ? MEASURES.downtime : MEASURES.lost;
  const figures = measures.map(([, measure]): Column<Report> => ({
    name: measure.name,
    kind: measure === chosen || measure === beside ? undefined : 'minor',
    cell: (row) => <Comparison measure={measure} rows={[row]} />,
  }));
  const name = (row: Report): ReactNode => (
    <>
      <Link href={linkTo(row)}>{row.name}</Link>
      <small>{noteOn(row)}</small>
    </>
  );
  const order = (
    <label className="row">
      <span className="muted">Rank by</span>
      <select value={sort || 'lost'} onChange={({ target }) => setSort(target.value)}>
        {measures.map(([key, measure]) => (
          <option key={key} value={key}>
            {measure.name}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <div className="ranking">
      <Card title={`${of}s, ${chosen.worse ? 'worst' : 'most'} first`} aside={order}>
        {rows.length === 0 ? (
          <Empty icon={SearchX} title={`No ${of.toLowerCase()} to report on`} />
        ) : (
          <Table
            rows={ordered.slice(0, shown)}
            keyOf={({ store, printer }) => printer ?? store}
            columns={[
              { name: of, cell: name },
              ...figures.slice(0, 2),
              { name: 'Main cause', kind: 'minor', cell: (row) => <MainCause row={row} /> },
              ...figures.slice(2),
            ]}
          />
        )}
        {rows.length > shown && (
          <footer>
            <button onClick={() => setShown(shown * 4)}>Show more</button>
          </footer>
        )}
      </Card>
    </div>
  );
}
