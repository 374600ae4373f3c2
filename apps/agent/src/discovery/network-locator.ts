import { lookup } from 'node:dns/promises';
import { isIP, isIPv4 } from 'node:net';
import type { PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import { Backoff } from '@tearbar/runtime';
import type { JournalFile } from '../journal/journal-file';
import { connectionOf } from './devices';
import { readArpTable } from './arp-table';
import { searchNetwork } from './search';

const MOST_RANGES = 4;
const LOOKUP_MS = 60_000;

/** The device behind an address that an operator wrote. */
interface KnownDevice {
  hardwareAddress: string;
  /** The address that it has now, if that is another. */
  movedTo?: string;
}

interface Missing {
  backoff: Backoff;
  searchAt: number;
  searchedInVain: boolean;
}

type Endpoint = { host: string; port: number };

function endpointOf({ connection }: Pick<PrinterSetup, 'connection'>): Endpoint | undefined {
  const parsed = connectionOf(connection);
  return parsed?.kind === 'tcp'
    ? { host: parsed.host.toLowerCase(), port: parsed.port }
    : undefined;
}

/**
 * Follows network printers that DHCP gives another address. It knows each by its hardware address,
 * and looks for a missing one only in the ranges that an operator has had this agent search.
 */
export class NetworkLocator {
  /** By the address that was written. */
  private readonly known: Map<string, KnownDevice>;
  private readonly missing = new Map<string, Missing>();
  private readonly names = new Map<string, { address?: string; at: number }>();
  private ranges: string[];

  constructor(private readonly disk: Pick<JournalFile, 'get' | 'list' | 'defer'>) {
    const saved = disk.list<KnownDevice>('hardware-address');
    this.known = new Map(saved.map(({ key, value }) => [String(key[1]), value]));
    this.ranges = disk.get<string[]>(['search-ranges']) ?? [];
  }

  /** Changes whenever `locate` or `addressOf` would answer otherwise. */
  get version(): string {
    return JSON.stringify([
      [...this.known],
      [...this.names.values()].map(({ address }) => address),
    ]);
  }

  addRange(range: string): void {
    this.ranges = [range, ...this.ranges.filter((each) => each !== range)].slice(0, MOST_RANGES);
    this.disk.defer([['search-ranges'], this.ranges]);
    this.missing.clear();
  }

  /** The printer, at the address that its device has now. */
  locate(printer: PrinterSetup): PrinterSetup {
    const { host = '' } = endpointOf(printer) ?? {};
    const movedTo = this.known.get(host)?.movedTo;
    return movedTo
      ? { ...printer, connection: printer.connection.replace(host, movedTo) }
      : printer;
  }

  /** The same for all printers that are one device, however their connections name it. */
  addressOf(printer: PrinterSetup): string | undefined {
    const endpoint = endpointOf(printer);
    if (!endpoint) return undefined;
    const host = this.names.get(endpoint.host)?.address ?? endpoint.host;
    const { hardwareAddress = '', movedTo = host } = this.known.get(host) ?? {};
    return `${movedTo}:${endpoint.port} ${hardwareAddress}`;
  }

  /** Learns the device that a printer has just connected to. Throws if it is not that printer's. */
  async verify(printer: PrinterSetup): Promise<void> {
    const { host = '' } = endpointOf(printer) ?? {};
    if (!isIPv4(host)) return;
    const own = this.known.get(host);
    const there = (await readArpTable(process.env.TEARBAR_HOST_ROOT)).get(own?.movedTo ?? host);
    if (there === undefined || there === own?.hardwareAddress) return;

    const isAnothers = [...this.known.values()].some((each) => each.hardwareAddress === there);
    const mayBeFound = this.ranges.length > 0 && !this.missing.get(host)?.searchedInVain;
    if (own && (isAnothers || mayBeFound || own.movedTo)) {
      throw new Error(`Another device (${there}) has taken the address ${own.movedTo ?? host}`);
    }
    // Its first device, or one that has replaced it.
    this.save(host, { hardwareAddress: there });
  }

  /** Forgets the addresses that no printer has any more. */
  keepOnly(printers: PrinterSetup[]): void {
    const hosts = new Set(printers.map((printer) => endpointOf(printer)?.host));
    for (const host of this.known.keys()) if (!hosts.has(host)) this.save(host, undefined);
    for (const name of this.names.keys()) if (!hosts.has(name)) this.names.delete(name);
  }

  /** Resolves host names, and searches for the printers that are offline. */
  async update(
    printers: PrinterSetup[],
    statuses: PrinterStatus[],
    signal: AbortSignal,
  ): Promise<void> {
    this.keepOnly(printers);
    const isOffline = ({ id }: PrinterSetup): boolean =>
      statuses.some((status) => status.id === id && status.state === 'offline');
    const inUse = printers.flatMap((each) =>
      isOffline(each) ? [] : (endpointOf(this.locate(each))?.host ?? []),
    );

    for (const printer of printers) {
      const endpoint = endpointOf(printer);
      if (!endpoint) continue;
      if (!isIP(endpoint.host)) await this.resolve(endpoint.host);
      else if (isOffline(printer)) await this.search(endpoint, inUse, signal);
      else this.missing.delete(endpoint.host);
    }
  }

  private async resolve(name: string): Promise<void> {
    const before = this.names.get(name);
    if (before && performance.now() - before.at < LOOKUP_MS) return;
    const { address } = await lookup(name, 4).catch(() => ({ address: before?.address }));
    this.names.set(name, { address, at: performance.now() });
  }

  private async search(
    { host, port }: Endpoint,
    skip: string[],
    signal: AbortSignal,
  ): Promise<void> {
    const own = this.known.get(host);
    const missing = this.missing.get(host) ?? {
      backoff: new Backoff(5000, 300_000),
      searchAt: 0,
      searchedInVain: false,
    };
    if (!own || this.ranges.length === 0 || performance.now() < missing.searchAt) return;

    // Trying to connect is what puts an address into the system's table.
    const open = new Set<string>();
    for (const range of this.ranges) {
      const devices = await searchNetwork({ range, port, identify: false, skip }, signal);
      for (const device of devices) open.add(endpointOf(device)?.host ?? '');
    }
    const arpTable = await readArpTable(process.env.TEARBAR_HOST_ROOT);
    if (signal.aborted || this.known.get(host) !== own) return;
    // A bridge may answer for several devices, and then tells none of them apart.
    const [found, another] = [...open].filter((each) => arpTable.get(each) === own.hardwareAddress);

    const searchAt = performance.now() + missing.backoff.next();
    this.missing.set(host, { ...missing, searchAt, searchedInVain: found === undefined });
    const { hardwareAddress } = own;
    if (found && !another)
      this.save(host, { hardwareAddress, ...(found !== host && { movedTo: found }) });
    else if (!found && open.has(host)) this.save(host, { hardwareAddress });
  }

  private save(host: string, device: KnownDevice | undefined): void {
    if (device) this.known.set(host, device);
    else this.known.delete(host);
    this.disk.defer([['hardware-address', host], device]);
  }
}
