/** Agents and printers as PrintNode's API shows them. Its libraries crash on a key that is missing. */
import type { Agent, Printer, Store } from '@tearbar/database';
import { documentLimits } from '@tearbar/document';
import { AGENT_TIMEOUT_MS } from '@tearbar/fleet';
import { isReachable } from '@tearbar/printnode';
import type { Profile } from '@tearbar/profiles';

/** PrintNode's lengths are in tenths of a millimetre. */
const UNITS_PER_INCH = 254;
const [SHORTEST, A4_LENGTH, LONGEST] = [100, 2970, documentLimits.paperLength * 10];

export interface ComputerView {
  id: number;
  name: string;
  inet: null;
  inet6: null;
  hostname: null;
  version: string | null;
  jre: null;
  createTimestamp: string;
  state: 'connected' | 'disconnected';
}

export interface PrinterView {
  id: number;
  computer: ComputerView;
  name: string;
  description: string;
  capabilities: object | null;
  default: boolean;
  createTimestamp: string;
  state: 'online' | 'offline';
}

type InStore<T> = T & { store: Pick<Store, 'name'> };
export type PrinterRow = InStore<Printer> & { agent: Agent | null };

function computerView(
  { printNodeId, createdAt }: Pick<Agent, 'printNodeId' | 'createdAt'>,
  name: string,
  connected: boolean,
  version: string | null = null,
): ComputerView {
  return {
    id: printNodeId,
    name,
    inet: null,
    inet6: null,
    hostname: null,
    version,
    jre: null,
    createTimestamp: createdAt.toISOString(),
    state: connected ? 'connected' : 'disconnected',
  };
}

/** Its name has its store's, since every store has a printer called Grill. */
export function computerOfAgent(agent: InStore<Agent>): ComputerView {
  const { id, name, store, online, seenAt, version } = agent;
  // With no tracker running, nobody records that an agent has gone.
  const isHeard = seenAt !== null && Date.now() - +seenAt <= AGENT_TIMEOUT_MS;
  return computerView(agent, `${store.name} (${name ?? id})`, online && isHeard, version);
}

/** A printer that polls has no agent, and is a computer of its own with the same id. */
export function computerOfPrinter(printer: PrinterRow): ComputerView {
  const { agent, store, name, state } = printer;
  return agent
    ? computerOfAgent({ ...agent, store })
    : computerView(printer, `${store.name} (${name})`, isReachable(state));
}

export function printerView(printer: PrinterRow, model: Profile): PrinterView {
  const computer = computerOfPrinter(printer);
  const canPrint = computer.state === 'connected' && !printer.unableSince && !printer.paused;
  return {
    id: printer.printNodeId,
    computer,
    name: printer.name,
    description: `${model.name} (${printer.id})`,
    capabilities: capabilitiesOf(model),
    default: false,
    createTimestamp: printer.createdAt.toISOString(),
    state: canPrint ? 'online' : 'offline',
  };
}

/** For a job that has outlived its printer. */
export function removedPrinterView(printNodeId: number, createdAt: Date): PrinterView {
  return {
    id: printNodeId,
    computer: computerView({ printNodeId, createdAt }, 'Removed', false),
    name: 'Removed',
    description: 'This printer has been removed.',
    capabilities: null,
    default: false,
    createTimestamp: createdAt.toISOString(),
    state: 'offline',
  };
}

function capabilitiesOf({ width: dots, dpi, dpiDown = dpi }: Profile): object {
  const width = Math.round((dots / dpi) * UNITS_PER_INCH);
  return {
    bins: [],
    collate: false,
    color: false,
    copies: documentLimits.copies,
    dpis: [`${dpi}x${dpiDown}`],
    duplex: false,
    extent: [
      [SHORTEST, SHORTEST],
      [width, LONGEST],
    ],
    medias: [],
    nup: [],
    papers: { [`Roll ${Math.round(width / 10)} mm`]: [width, A4_LENGTH] },
    printrate: null,
    supports_custom_paper_size: true,
  };
}
