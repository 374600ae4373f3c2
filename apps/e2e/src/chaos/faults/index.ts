import type { World } from '../world';
import type { InjectableFault } from './injectable-fault';
import { printerFaults } from './printers';
import { processFaults } from './processes';
import { serviceFaults } from './services';

const SOURCES: ((world: World) => InjectableFault[])[] = [
  printerFaults,
  processFaults,
  serviceFaults,
];

/** Everything that can go wrong in this world. */
export const faultsOf = (world: World): InjectableFault[] =>
  SOURCES.flatMap((source) => source(world));
