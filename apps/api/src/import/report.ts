/** What a plan comes to, for the person who has to approve it. */
import { checkpoint } from '@tearbar/checkpoint';
import { differencesOf } from '../http/difference';
import type { Planned, StationFields } from './chain';
import type { Cells } from './columns';
import type { ImportReport } from './import.schemas';
import { type ImportPlan, isChange } from './plan';
import { agentCells, PRINTER_DEFAULTS, printerCells, stationCells, storeCells } from './settings';

type Summary = Pick<ImportReport, 'changes' | 'unchanged' | 'totals'>;
type Change = Summary['changes'][number];

/** These would be the same in thousands of new printers. */
const USUAL = printerCells({
  id: '',
  storeId: '',
  agentId: null,
  name: '',
  profile: '',
  connection: '',
  ...PRINTER_DEFAULTS,
});

export function summaryOf(plan: ImportPlan, withFields: boolean): Summary {
  const changes: Change[] = [];

  function add<T extends object>(
    kind: Change['kind'],
    records: Planned<T>[],
    idOf: (record: T) => string,
    cellsOf: (record: T) => Cells,
  ): Summary['totals']['store'] {
    const totals = { create: 0, update: 0, unchanged: 0 };
    for (const record of records) {
      checkpoint();
      const { row, before, after } = record;
      const action = before ? 'update' : 'create';
      if (!isChange(record)) {
        totals.unchanged++;
        continue;
      }
      totals[action]++;
      const fields = withFields
        ? differencesOf(before ? cellsOf(before) : {}, cellsOf(after)).filter(
            ({ field, after }) => before || after !== USUAL[field as keyof Cells],
          )
        : undefined;
      changes.push({ kind, id: idOf(after), action, row, fields });
    }
    return totals;
  }

  const ownId = ({ id }: { id: string }): string => id;
  const totals = {
    store: add('store', plan.stores, ownId, storeCells),
    agent: add('agent', plan.agents, ownId, agentCells),
    printer: add('printer', plan.printers, ownId, printerCells),
    station: add<StationFields>(
      'station',
      plan.stations,
      ({ storeId, name }) => `${storeId}/${name}`,
      (station) => ({ printer: station.printerId, ...stationCells(station) }),
    ),
  };
  const unchanged = Object.values(totals).reduce((sum, each) => sum + each.unchanged, 0);
  return { changes, unchanged, totals };
}
