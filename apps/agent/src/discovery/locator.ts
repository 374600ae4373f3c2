import { realpathSync } from 'node:fs';
import { isComPort, type PrinterSetup } from '@tearbar/protocol';
import type { JournalFile } from '../journal/journal-file';
import { connectionOf, type DeviceLocation, Devices } from './devices';
import { NetworkLocator } from './network-locator';

export interface Location extends DeviceLocation {
  /** The same for all printers that are one device. */
  address: string;
}

/** Knows where each printer's device is now: plugged into the box, or on its network. */
export class Locator {
  readonly devices: Devices;
  readonly network: NetworkLocator;

  constructor(
    disk: Pick<JournalFile, 'get' | 'list' | 'defer'>,
    private readonly printers: () => PrinterSetup[],
  ) {
    this.devices = new Devices(disk);
    this.network = new NetworkLocator(disk);
  }

  locate(printer: PrinterSetup): Location {
    const address = this.network.addressOf(printer);
    if (address) return { connection: this.network.locate(printer).connection, address };
    const { device, ...location } = this.devices.locate(printer, this.printers());
    const { connection, absent } = location;
    return { ...location, address: device?.connection ?? absent ?? fileOf(connection) };
  }

  /** Throws if the device that a printer has just connected to is not its own. */
  verify(printer: PrinterSetup): Promise<void> {
    this.network.keepOnly(this.printers());
    return this.network.verify(printer);
  }
}

function fileOf(text: string): string {
  const connection = connectionOf(text);
  if (!connection || !('path' in connection)) return text;
  if (isComPort(connection.path)) return connection.path;
  try {
    return realpathSync(connection.path);
  } catch {
    return connection.path;
  }
}
