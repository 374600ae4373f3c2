import type { ReactNode } from 'react';

export interface Column<T> {
  name: string;
  cell: (row: T) => ReactNode;
  /** `minor` is left out at phone width. `tight` never wraps. `actions` has a heading for screen readers only. */
  kind?: 'minor' | 'tight' | 'actions';
}

interface TableProps<T> {
  rows: T[];
  columns: (Column<T> | false)[];
  keyOf: (row: T, index: number) => string | number;
}

export function Table<T>({ rows, columns, keyOf }: TableProps<T>): ReactNode {
  const shown = columns.filter((column) => column !== false);
  return (
    <table>
      <thead>
        <tr>
          {shown.map(({ name, kind }) => (
            <th key={name} scope="col" className={kind}>
              {kind === 'actions' ? <span className="unseen">{name}</span> : name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={keyOf(row, index)}>
            {shown.map(({ name, kind, cell }) => (
              <td key={name} className={kind}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export const idOf = ({ id }: { id: string }): string => id;
