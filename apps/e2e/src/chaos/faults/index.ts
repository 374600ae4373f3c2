import type { World } from '../world';
import type { InjectableFault } from './injectable-fault';
import { lineFaults } from './lines';
import { pollingFaults } from './polling';
import { printerFaults } from './printers';
import { processFaults } from './processes';
import { serviceFaults } from './services';

const SOURCES: ((world: World) => InjectableFault[])[] = [
  printerFaults,
  pollingFaults,
  processFaults,
  lineFaults,
  serviceFaults,
];

/** Everything that can go wrong in this world. */
export const faultsOf = (world: World): InjectableFault[] =>
  SOURCES.flatMap((source) => source(world));
