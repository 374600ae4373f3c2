import { type ComponentProps, type ReactNode, useState } from 'react';
import { number } from './format';
import { Table } from './table';

const PAGE_ROWS = 50;

/** A table of rows that are all loaded, and too many to draw at once. */
export function PagedTable<T>({ rows, ...table }: ComponentProps<typeof Table<T>>): ReactNode {
  const [wanted, setFirst] = useState(0);
  const first = wanted < rows.length ? wanted : 0;
  const end = Math.min(first + PAGE_ROWS, rows.length);
  return (
    <>
      <Table rows={rows.slice(first, end)} {...table} />
      {rows.length > PAGE_ROWS && (
        <footer className="row pages">
          <button disabled={first === 0} onClick={() => setFirst(first - PAGE_ROWS)}>
            Previous
          </button>
          <span className="muted" role="status">
            {number(first + 1)} to {number(end)} of {number(rows.length)}
          </span>
          <button disabled={end === rows.length} onClick={() => setFirst(end)}>
            Next
          </button>
        </footer>
      )}
    </>
  );
}
