import { finalStates } from '@tearbar/jobs';
import { downCauses } from './downtime';
import type { Figures, Report } from './figures';
import { mapInSlices } from './slices';

type Column<T> = [name: string, cell: (row: T) => string | number | null | undefined];

const fields = <T>(...names: (keyof T & string)[]): Column<T>[] =>
  names.map((name) => [name, (row) => row[name] as string | number]);

/** Named by their paths in the JSON. */
const FIGURES: Column<Figures>[] = [
  ...fields<Figures>('jobs', ...finalStates, 'lost'),
  ['confirmedShare', ({ confirmedShare }) => confirmedShare?.toFixed(4)],
  ...(['mean', 'median', 'p95'] as const).map((name): Column<Figures> => [
    `timeToPrint.${name}`,
    ({ timeToPrint }) => timeToPrint?.[name],
  ]),
  ...fields<Figures>('paperUsed', 'openSeconds', 'downSeconds'),
  ...downCauses.map((cause): Column<Figures> => [
    `downCauses.${cause}`,
    (row) => row.downCauses[cause],
  ]),
];

const PREVIOUS = FIGURES.map(([name, cell]): Column<Report> => [
  `previous.${name}`,
  ({ previous }) => cell(previous),
]);

/** Excel reads a file without it in the computer's own code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** A name that a spreadsheet would run as a formula gets an apostrophe before it. */
export async function reportCsv(reports: Report[], of: 'stores' | 'printers'): Promise<string> {
  // Loaded late, since few servers ever need it.
  const { stringify } = await import('csv-stringify/sync');
  const line = (cells: unknown[]): string =>
    stringify([cells], { escape_formulas: true, record_delimiter: 'windows', quoted_match: /;/ });
  const columns: Column<Report>[] = [
    ...fields<Report>('store', ...(of === 'printers' ? (['printer'] as const) : []), 'name'),
    ...FIGURES,
    ...PREVIOUS,
  ];
  const lines = await mapInSlices(reports, (row) => line(columns.map(([, cell]) => cell(row))));
  return BYTE_ORDER_MARK + line(columns.map(([name]) => name)) + lines.join('');
}
