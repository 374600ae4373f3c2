import type { Printer } from '@tearbar/database';
import type { Profile } from '@tearbar/profiles';
import type { PrinterSetup } from '@tearbar/protocol';

/** What an agent is told of one printer. The agent itself knows no profiles. */
export function printerSetupOf({
  id,
  connection,
  shared,
  paused,
  model,
}: Printer & { model: Profile }): PrinterSetup {
  const { asb, confirmation, paperStatusEndBits, clearBuffer, stopAtPaperEnd } = model.status;
  const realtime =
    model.status.realtime && (!model.status.realtimeSerialOnly || connection.startsWith('serial:'));
  return {
    id,
    connection,
    shared,
    paused,
    receiveBuffer: model.receiveBuffer,
    status: { asb, realtime, confirmation, paperStatusEndBits, clearBuffer, stopAtPaperEnd },
  };
}
