import { checkpoint } from '@tearbar/checkpoint';
import { MOST_STATIONS, sharedCategory } from '../stations/station.schemas';
import type { Planned, StationFields, StoreSetup } from './chain';
import type { Column } from './columns';
import type { Row } from './rows';

const union = (one: string[], other: string[] = []): string[] => [...new Set([...one, ...other])];

/** A store's stations, from the rows of each of its printers. */
export function planStations(
  store: StoreSetup,
  byPrinter: Map<string, Row[]>,
  fault: (place: { row: number }, column: Column, detail: string) => void,
): Planned<StationFields>[] {
  const planned = new Map<string, Planned<StationFields>>();
  for (const [printerId, rows] of byPrinter) {
    for (const row of rows) {
      checkpoint();
      const { station: names = [], categories, 'also categories': also } = row;
      if ((categories?.length || also?.length) && names.length !== 1) {
        fault(
          row,
          categories?.length ? 'categories' : 'also categories',
          'Categories need one station in their row.',
        );
        continue;
      }
      for (const name of names) {
        const before = store.stations.find((station) => station.name === name);
        const blank = { storeId: store.id, name, printerId, categories: [], alsoCategories: [] };
        const record = planned.get(name) ?? {
          row: row.row,
          before,
          after: blank as StationFields,
        };
        if (record.after.printerId !== printerId) {
          fault(row, 'station', `Row ${record.row} gives "${name}" another printer.`);
          continue;
        }
        const { after } = record;
        after.categories = union(after.categories, categories ?? before?.categories);
        after.alsoCategories = union(after.alsoCategories, also ?? before?.alsoCategories);
        planned.set(name, record);
      }
    }
  }
  const all = [
    ...[...planned.values()].map(({ after }) => after),
    ...store.stations.filter(({ name }) => !planned.has(name)),
  ];
  for (const record of planned.values()) {
    checkpoint();
    if (all.length > MOST_STATIONS) {
      fault(record, 'station', `A store has ${MOST_STATIONS} stations at most.`);
      break;
    }
    const shared = sharedCategory(record.after, all);
    if (shared) fault(record, 'categories', shared.detail);
  }
  return [...planned.values()];
}
