/** The rows that would import as a store, also into a deployment that lacks it. */
import {
  type AgentFields,
  agentNamed,
  idOf,
  nameIn,
  type PrinterFields,
  printerNamed,
  type StoreSetup,
} from './chain';
import type { Cells } from './columns';
import { agentCells, printerCells, stationCells, storeCells } from './settings';

/** One row for each station, and one for each printer, agent or store that would otherwise have none. */
export function rowsOf(store: StoreSetup): Cells[] {
  const { agents, printers, stations } = store;
  const printerRows = printers.flatMap((printer) => {
    const agent = agents.find(({ id }) => id === printer.agentId);
    const cells = {
      ...printerCells(printer),
      ...(agent && cellsOfAgent(store, agent)),
      'printer id': hasUsualId(store, printer) ? '' : printer.id,
      backup: nameOf(store, printer.backupId),
      redirect: nameOf(store, printer.redirectId),
    };
    const own = stations.filter(({ printerId }) => printerId === printer.id);
    if (own.length === 0) return cells;
    return own.map((station) => ({ ...cells, station: station.name, ...stationCells(station) }));
  });
  const spareAgents = agents.filter(({ id }) => !printers.some(({ agentId }) => agentId === id));
  const rows: Cells[] = [...printerRows, ...spareAgents.map((agent) => cellsOfAgent(store, agent))];
  const shared = { store: store.id, ...storeCells(store) };
  return rows.length > 0 ? rows.map((cells) => ({ ...shared, ...cells })) : [shared];
}

function cellsOfAgent(store: StoreSetup, agent: AgentFields): Cells {
  const isUsual = agentNamed({ ...store, agents: [] }, agent.id) === agent.id;
  return {
    agent: isUsual ? agent.id : '',
    'agent id': isUsual ? '' : agent.id,
    ...agentCells(agent),
  };
}

/** Whether its name alone gives its id. */
const hasUsualId = ({ id, printers }: StoreSetup, printer: PrinterFields): boolean =>
  printer.id === idOf(id, printer.name) &&
  !printers.some((other) => other !== printer && other.name === printer.name);

/** The shortest text that names one of the store's printers. */
function nameOf({ id: store, printers }: StoreSetup, id: string | null): string | undefined {
  const printer = printers.find((each) => each.id === id);
  return (
    printer &&
    [nameIn(store, printer.name), nameIn(store, printer.id), printer.id].find(
      (name) => name && printerNamed(printers, name) === printer,
    )
  );
}
