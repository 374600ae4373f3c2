import type { StoreFields, StoreSetup } from './chain';
import type { Column } from './columns';
import type { Issue } from './issues';
import { hasPrinter, type Row } from './rows';

/** `11:00-10:00` lasts 23 hours, and was more likely meant to end at ten in the evening. */
const lacksPm = (period: string): boolean =>
  /^(0\d|1[0-2]):..-1[0-2]/.test(period) && period.slice(6) <= period.slice(0, 5);

/** What a store's rows may mean, but more often is a slip. */
export function storeWarnings(rows: Row[], after: StoreFields, before?: StoreSetup): Issue[] {
  const warnings: Issue[] = [];
  const warn = (column: Column, detail: string): void =>
    void warnings.push({ row: rows[0]?.row, column, detail });
  const { id, defaultStation: name, hours } = after;

  if (!before && !rows.some(hasPrinter)) warn('store', `The new store "${id}" has no printer.`);

  const stations = [
    ...(before?.stations.map((station) => station.name) ?? []),
    ...rows.flatMap(({ station = [] }) => station),
  ];
  if (name && name !== before?.defaultStation && !stations.includes(name)) {
    warn('default station', `Store "${id}" has no station "${name}".`);
  }

  const overnight = Object.values(hours ?? {})
    .flat()
    .find(lacksPm);
  if (overnight && hours !== before?.hours) {
    warn('hours', `${overnight} ends on the next day. For the evening, write 22:00 or 10pm.`);
  }
  return warnings;
}
