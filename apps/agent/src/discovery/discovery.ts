import type { Down, Up, UpMessage } from '@tearbar/protocol';
import { messageOf, repeat, type Repeating } from '@tearbar/runtime';
import type { Journal } from '../journal/journal';
import type { Printers } from '../printers';
import type { Locator } from './locator';
import { searchNetwork } from './search';

const SCAN_MS = 3000;
const NETWORK_SCAN_MS = 1000;
/** The list has no receipt, so it is sent again now and then. */
const REPEAT_MS = 300_000;

/** Keeps the printers on their devices, and tells the server what else there is to print on. */
export class Discovery {
  send: (message: UpMessage) => void = () => undefined;
  private readonly stopping = new AbortController();
  private scans: Repeating | undefined;
  private networkScans: Repeating | undefined;
  private seenOnNetwork: string | undefined;
  private seen: string | undefined;
  private sent = { devices: '', at: 0 };
  private latest: { search: string; result?: Up<'found'> } | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly printers: Printers,
    private readonly locator: Locator,
  ) {}

  /** Resolves once the printers are started, each on its device. */
  async start(): Promise<void> {
    await new Promise((started) => {
      this.scans = repeat(SCAN_MS, () => this.scan().then(started));
    });
    this.networkScans = repeat(NETWORK_SCAN_MS, () => this.scanNetwork());
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all([this.scans?.stop(), this.networkScans?.stop()]);
    await this.scan();
  }

  /** Sends the list of devices if it has changed, or in any case if `always`. */
  report(always = false): void {
    const devices = this.locator.devices.report(this.journal.setup.printers);
    const isDue = always || performance.now() - this.sent.at > REPEAT_MS;
    if (!isDue && JSON.stringify(devices) === this.sent.devices) return;
    this.sent = { devices: JSON.stringify(devices), at: performance.now() };
    this.send({ type: 'devices', session: this.journal.session.id, devices });
  }

  /** Runs one search at a time, and each once: a repeated request gets the same answer. */
  async search(request: Down<'search'>): Promise<void> {
    const { search } = request;
    if (this.latest && !this.latest.result) return;
    if (this.latest?.search !== search) {
      this.latest = { search };
      const outcome = await searchNetwork(request, this.stopping.signal).then(
        (devices) => ({ devices }),
        (error: unknown) => ({ devices: [], message: messageOf(error) }),
      );
      if (this.stopping.signal.aborted) return;
      if (!('message' in outcome)) this.locator.network.addRange(request.range);
      this.latest.result = { type: 'found', search, ...outcome };
    }
    if (this.latest.result) this.send(this.latest.result);
  }

  private async scan(): Promise<void> {
    const { printers } = this;
    const { devices } = this.locator;
    await devices.scan();
    const seen = JSON.stringify(devices.attached);
    const hasChanged = seen !== this.seen;
    // After a change, the statuses may still be those of other devices.
    devices.learn(this.journal.setup.printers, hasChanged ? [] : printers.statuses());
    if (hasChanged) printers.configure();
    this.seen = seen;
    this.report();
  }

  private async scanNetwork(): Promise<void> {
    const { network } = this.locator;
    const { signal } = this.stopping;
    await network.update(this.journal.setup.printers, this.printers.statuses(), signal);
    if (network.version !== this.seenOnNetwork && !signal.aborted) this.printers.configure();
    this.seenOnNetwork = network.version;
  }
}
