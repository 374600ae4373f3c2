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
}

/** A name that the kernel gives to whichever device comes first. */
const UNSTABLE_NAME = /\/dev\/(ttyUSB|ttyACM|usb\/lp)\d+(?=\?|$)/;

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
    const located = printers.map((printer) => this.locate(printer, printers));
    return this.attached.slice(0, MOST_DEVICES).map((device) => {
      const { connection, usbId, manufacturer, model, serialNumber } = device;
      const printer = located.find((each) => isAt(each.connection, device))?.id;
      return { connection, usbId, manufacturer, model, serialNumber, printer };
    });
  }

  /** Remembers the device of each printer that can be reached under an unstable name. */
  learn(printers: PrinterSetup[], statuses: PrinterStatus[]): void {
    for (const printer of printers.filter(({ connection }) => UNSTABLE_NAME.test(connection))) {
      const { state, reasons = [] } = statuses.find(({ id }) => id === printer.id) ?? {};
      const known = this.lastKnownDeviceOf(printer);
      // Whatever opens passes for a printer that never answers, so its first device stays.
      const reached = state === 'idle' || (!known && reasons.includes('status-unsupported'));
      const device = this.deviceAt(this.locate(printer, printers).connection)?.connection;
      if (!reached || !device || device === known?.device) continue;
      const last = { written: printer.connection, device };
      this.lastKnown.set(printer.id, last);
      this.disk.defer([['sighting', printer.id], last]);
    }
  }

  /**
   * The printer, at the name that its device has now. If that device is gone, another under the
   * written name may be its replacement, unless it is known as one of the other `printers`.
   */
  locate(printer: PrinterSetup, printers: PrinterSetup[]): PrinterSetup {
    const known = this.lastKnownDeviceOf(printer)?.device;
    const own = known === undefined ? undefined : this.deviceAt(known);
    const named = this.deviceAt(printer.connection);
    if (own && own === named) return printer;
    const isTaken = printers.some((other) => {
      const device = other.id === printer.id ? undefined : this.lastKnownDeviceOf(other)?.device;
      return named && device !== undefined && isAt(device, named);
    });
    if (known === undefined || (named && !own && !isTaken)) return printer;

    if (known.startsWith('serial:')) {
      return { ...printer, connection: printer.connection.replace(/^[^?]+/, () => known) };
    }
    return { ...printer, connection: own?.file ? `device://${own.file}` : known };
  }

  deviceAt(connection: string): Attached | undefined {
    return this.attached.find((device) => isAt(connection, device));
  }

  private lastKnownDeviceOf({ id, connection }: PrinterSetup): LastKnownDevice | undefined {
    const last = this.lastKnown.get(id);
    return last?.written === connection ? last : undefined;
  }
}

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
