/** What is different about serial ports on Windows. */
import { execFile } from 'node:child_process';
import { type Device, isComPort, labelOf } from '@tearbar/protocol';
import { messageOf, windowsProgram } from '@tearbar/runtime';

/** Every driver enters its ports here. The device manager's list lacks many a virtual one. */
const REGISTRY_KEY = 'HKLM\\HARDWARE\\DEVICEMAP\\SERIALCOMM';
const QUERY_MS = 10_000;
/** Each look starts a program, which costs a till more than a look at sysfs costs Linux. */
const FRESH_MS = 15_000;

export interface ComPort extends Device {
  file: string;
}

/** What the device manager knows of a port. */
export interface PortDetails {
  path: string;
  friendlyName?: string;
  manufacturer?: string;
  serialNumber?: string;
  vendorId?: string;
  productId?: string;
}

export interface Windows {
  /** The text of `reg query`, or nothing if that gave no answer. */
  queryRegistry(): Promise<string | undefined>;
  details(): Promise<PortDetails[]>;
  now(): number;
}

const thisWindows: Windows = {
  queryRegistry: () =>
    new Promise((resolve) => {
      const options = { timeout: QUERY_MS, windowsHide: true };
      // It exits with 1 on a machine that has had no port since it started.
      execFile(windowsProgram('reg'), ['query', REGISTRY_KEY], options, (error, stdout) =>
        resolve(!error || error.code === 1 ? stdout : undefined),
      );
    }),
  details: async () => (await import('serialport')).SerialPort.list(),
  now: () => performance.now(),
};

/** Lists the COM ports. It opens none, so it disturbs no till. */
export class ComPortList {
  private ports: ComPort[] = [];
  private listedAt = -Infinity;

  constructor(private readonly windows = thisWindows) {}

  async list(): Promise<ComPort[]> {
    if (this.windows.now() - this.listedAt < FRESH_MS) return this.ports;
    const text = await this.windows.queryRegistry().catch(() => undefined);
    this.listedAt = this.windows.now();
    if (text === undefined) return this.ports;

    const names = [...new Set(text.match(/(?<=\sREG_SZ\s+)COM\d+\b/g))]
      .filter(isComPort)
      .sort((a, b) => a.length - b.length || a.localeCompare(b));
    // Only after a change, because serialport's list leaks memory at each call.
    if (names.join() !== this.ports.map(({ file }) => file).join()) {
      const details = await this.windows.details().catch(() => []);
      this.ports = names.map((name) =>
        comPortOf(details.find(({ path }) => path === name) ?? { path: name }),
      );
    }
    return this.ports;
  }
}

function comPortOf({ path, vendorId, productId, ...details }: PortDetails): ComPort {
  // Windows' own drivers give a placeholder, such as "(Standard port types)", in its language.
  const manufacturer = details.manufacturer?.replace(/^\(.*\)$/, '');
  return {
    connection: `serial://${path}`,
    file: path,
    usbId: vendorId && productId ? `${vendorId}:${productId}`.toLowerCase() : undefined,
    manufacturer: labelOf(manufacturer ?? ''),
    model: labelOf(details.friendlyName?.replace(`(${path})`, '') ?? ''),
    serialNumber: labelOf(details.serialNumber ?? ''),
  };
}

/** Windows lets one program have a port at a time, and calls that "Access denied". */
export function comPortError(name: string, error: unknown): Error {
  const message = messageOf(error);
  if (/Access denied|error code 32$/.test(message)) {
    return new Error(`${name} is in use by another program`);
  }
  return new Error(/File not found|error code 3$/.test(message) ? `There is no ${name}` : message);
}
