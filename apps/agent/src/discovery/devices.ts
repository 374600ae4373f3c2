import { isDeepStrictEqual } from 'node:util';
import { type Attached, leadsTo, listAttached } from '@tearbar/ports';
import {
  type Connection,
  type Device,
  MOST_DEVICES,
  parseConnection,
  type PrinterSetup,
  type PrinterStatus,
} from '@tearbar/protocol';
import type { JournalFile } from '../journal/journal-file';

/** The device that a printer answered on, while its connection was the one `written`. */
interface LastKnownDevice {
  written: string;
  device: string;
  usbId?: string;
  bySocket?: string;
  /** The ids and serial numbers of others of its model that have been seen beside it. */
  neighbours?: string[];
}

export interface DeviceLocation {
  /** The connection at which the printer's device is now. */
  connection: string;
  /** Why that connection must not be opened now: it may lead to another device. */
  absent?: string;
}

/** A name that the kernel gives to whichever device comes first. */
const NUMBERED_NAME = /\/dev\/(ttyUSB|ttyACM|usb\/lp)\d+(?=\?|$)/;
/** A name that fits a second device of the same model too. */
const SHAREABLE_NAME = /\/dev\/serial\/by-id\/|^usb:(?!.*[?&]port=)/;

const hasUnstableName = ({ connection }: PrinterSetup): boolean =>
  NUMBERED_NAME.test(connection) || SHAREABLE_NAME.test(connection);

/** What is plugged into the box, and which printer is which device. */
export class Devices {
  attached: Attached[] = [];
  private readonly lastKnown: Map<string, LastKnownDevice>;

  constructor(private readonly disk: Pick<JournalFile, 'list' | 'defer'>) {
    const saved = disk.list<LastKnownDevice>('sighting');
    this.lastKnown = new Map(saved.map(({ key, value }) => [String(key[1]), value]));
  }

  async scan(): Promise<void> {
    this.attached = await listAttached(process.env.TEARBAR_HOST_ROOT);
  }

  /** What is plugged in, each with the printer that is on it. */
  report(printers: PrinterSetup[]): Device[] {
    const located = printers.map((printer) => this.locate(printer, printers).device);
    return this.attached.slice(0, MOST_DEVICES).map((device) => {
      const { usbId, manufacturer, model, serialNumber, bySocket = device.connection } = device;
      const printer = printers[located.indexOf(device)]?.id;
      // Its usual name may be the written one of a printer that waits for another device.
      const isMisleading =
        !printer && printers.some((each) => each.connection === device.connection);
      const connection = isMisleading ? bySocket : device.connection;
      return { connection, usbId, manufacturer, model, serialNumber, printer };
    });
  }

  /** Remembers the device of each printer that can be reached under an unstable name. */
  learn(printers: PrinterSetup[], statuses: PrinterStatus[]): void {
    for (const printer of printers.filter(hasUnstableName)) {
      const { state, reasons = [] } = statuses.find(({ id }) => id === printer.id) ?? {};
      const known = this.lastKnownDeviceOf(printer);
      const { device } = this.locate(printer, printers);
      if (!device) continue;
      // Whatever opens passes for a printer that never answers, so its first device stays.
      const reached = state === 'idle' || (!known && reasons.includes('status-unsupported'));
      const isOwn = known
        ? this.ownDevice(known) === device
        : SHAREABLE_NAME.test(printer.connection);
      if (!reached && !isOwn) continue;

      const beside = this.attached.filter((each) => each !== device && each.usbId === device.usbId);
      const neighbours = [...new Set([...(known?.neighbours ?? []), ...beside.map(identityOf)])];
      // A name without a serial number fits every device of its model.
      const isUnique = device.serialNumber
        ? !neighbours.includes(identityOf(device))
        : neighbours.length === 0;
      const name = (!isUnique && device.bySocket) || device.connection;
      const last = {
        written: printer.connection,
        device: name,
        usbId: device.usbId,
        bySocket: device.bySocket,
        neighbours,
      };
      if (isDeepStrictEqual(last, known)) continue;
      this.lastKnown.set(printer.id, last);
      this.disk.defer([['sighting', printer.id], last]);
    }
  }

  /**
   * Where the printer's device is now. If that is gone, another under the written name may be its
   * replacement, unless it is one of the other `printers`, or has been seen beside it.
   */
  locate(printer: PrinterSetup, printers: PrinterSetup[]): DeviceLocation & { device?: Attached } {
    const { connection } = printer;
    const known = this.lastKnownDeviceOf(printer);
    const named = this.deviceAt(connection);
    if (!known) return { connection, device: named };
    const device = this.ownDevice(known);
    if (named && (device ? device === named : this.mayReplace(printer, named, printers))) {
      return { connection, device: named };
    }

    const name = device?.connection ?? known.device;
    const gone = { connection, absent: `Its device, ${name}, is not plugged in` };
    if (!device && this.deviceAt(name)) return gone;
    if (name.startsWith('serial:'))
      return { connection: connection.replace(/^[^?]+/, () => name), device };
    if (connection.startsWith('usb:')) return { connection: name, device };
    if (!device) return gone;
    if (device.file) return { connection: `device://${device.file}`, device };
    const absent = `The kernel has made no device file for ${name}. Plug it in again`;
    return { connection, device, absent };
  }

  /** The device that a connection leads to, if there is exactly one. */
  deviceAt(connection: string): Attached | undefined {
    const [device, another] = this.attached.filter((each) => isAt(connection, each));
    return another ? undefined : device;
  }

  private ownDevice({ device, usbId, bySocket }: LastKnownDevice): Attached | undefined {
    const named = this.attached.filter((each) => isAt(device, each) && each.usbId === usbId);
    const inSocket = bySocket === undefined ? undefined : this.deviceAt(bySocket);
    // An adapter's link in by-id goes to the twin that was plugged in last.
    if (inSocket && named.some((each) => identityOf(each) === identityOf(inSocket)))
      return inSocket;
    const found = this.deviceAt(device);
    // A socket's name leads to whatever is plugged in there.
    return usbId === undefined || found?.usbId === usbId ? found : undefined;
  }

  private mayReplace(printer: PrinterSetup, device: Attached, printers: PrinterSetup[]): boolean {
    const known = this.lastKnownDeviceOf(printer);
    if (known?.neighbours?.includes(identityOf(device))) return false;
    return !printers.some((other) => {
      const theirs = other.id === printer.id ? undefined : this.lastKnownDeviceOf(other);
      return theirs && this.ownDevice(theirs) === device;
    });
  }

  private lastKnownDeviceOf({ id, connection }: PrinterSetup): LastKnownDevice | undefined {
    const last = this.lastKnown.get(id);
    return last?.written === connection ? last : undefined;
  }
}

const identityOf = ({ usbId, serialNumber = '' }: Attached): string => `${usbId} ${serialNumber}`;

function isAt(text: string, device: Attached): boolean {
  const connection = connectionOf(text);
  return connection !== undefined && leadsTo(connection, device);
}

/** Undefined for a kind of connection that only a newer agent knows. */
export function connectionOf(text: string): Connection | undefined {
  try {
    return parseConnection(text);
  } catch {
    return undefined;
  }
}
