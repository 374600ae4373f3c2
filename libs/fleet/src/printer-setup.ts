import type { Printer } from '@tearbar/database';
import { isStar, type Profile, type ProfileOverrides } from '@tearbar/profiles';
import { type PrinterSetup, printerSetupToSend } from '@tearbar/protocol';

/** What an agent is told of one printer. The agent itself knows no profiles. */
export function printerSetupOf({
  id,
  connection,
  shared,
  paused,
  profile,
  overrides,
  model,
}: Printer & { model: Profile }): PrinterSetup {
  const { asb, confirmation, paperStatusEndBits, clearBuffer, stopAtPaperEnd } = model.status;
  const realtime =
    model.status.realtime && (!model.status.realtimeSerialOnly || connection.startsWith('serial:'));
  const openLevel = model.status.drawerHighWhenOpen ? 'high' : 'low';
  return printerSetupToSend({
    id,
    connection,
    language: isStar(model) ? 'star' : undefined,
    shared,
    paused,
    profile,
    receiveBuffer: model.receiveBuffer,
    paperSpeed: model.paperSpeed,
    drawerOpenLevel: model.drawer.pins.length > 0 ? openLevel : undefined,
    overridden: Object.keys((overrides as ProfileOverrides).status ?? {}),
    status: { asb, realtime, confirmation, paperStatusEndBits, clearBuffer, stopAtPaperEnd },
  });
}
