import type { Connection } from '@tearbar/protocol';
import { isWindows } from '@tearbar/runtime';
import { openDevice } from './device';
import type { Port, PortListener } from './port';
import { openSerial } from './serial';
import { openTcp } from './tcp';
import { whyUnsupported } from './unsupported';
import { openUsb } from './usb';

export { type Attached, leadsTo, listAttached } from './attached-devices';
export { HangUpError } from './tcp';
export type { Port, PortListener };

/** Opens a connection, or rejects with the cause. */
export function openPort(connection: Connection, listener: PortListener): Promise<Port> {
  const unsupported = whyUnsupported(connection, isWindows);
  if (unsupported) return Promise.reject(new Error(unsupported));
  switch (connection.kind) {
    case 'tcp':
      return openTcp(connection, listener);
    case 'serial':
      return openSerial(connection, listener);
    case 'usb':
      return openUsb(connection, listener);
    case 'device':
      return openDevice(connection, listener);
  }
}
