import type { PrinterSetup } from '@tearbar/protocol';
import { PrinterConnection } from './printer-connection';
import { StarConnection } from './star/connection';

/** A connection, not yet open, in the status language that the server has named. */
export const connectionTo = (setup: PrinterSetup): PrinterConnection =>
  setup.language === 'star' ? new StarConnection(setup) : new PrinterConnection(setup);
