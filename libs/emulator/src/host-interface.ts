import type { Duplex } from 'node:stream';
import { Cable, type CableOptions } from './cable';
import type { Habits } from './habits/schema';
import type { Sensors } from './sensors';
import { RecentBytes } from './recent-bytes';

const RECEIVED_BYTES_KEPT = 1024 * 1024;

/** What stands behind the interface. */
interface Printer {
  habits: Habits;
  controller: { room: number; fullness: number; sensors: Sensors; receive(bytes: Buffer): void };
}

/** A printer's interface: it decides which bytes pass, and when the host is held back. */
export class HostInterface {
  powered = true;
  plugged = true;
  silent = false;
  stalled = false;
  readonly received = new RecentBytes(RECEIVED_BYTES_KEPT);
  private cable: Cable | undefined;
  private readonly startedAt = performance.now();

  constructor(private readonly printer: () => Printer) {}

  get reachable(): boolean {
    return this.powered && this.plugged;
  }

  get serial(): boolean {
    return this.cable?.options.serial ?? false;
  }

  /** Nothing holds the host back when the buffer is full. */
  get overruns(): boolean {
    const { dropsWhenFull } = this.printer().habits;
    return dropsWhenFull === 'always' || (dropsWhenFull === 'serial' && this.lacksFlowControl);
  }

  attach(stream: Duplex, options: CableOptions): void {
    this.cable?.detach();
    this.cable = new Cable(stream, options, {
      room: () => this.room(),
      baud: () => {
        const { baud, serialSpeed } = this.printer().habits;
        return baud ?? (serialSpeed ? options.baud : undefined);
      },
      stalledFor: () => this.stalledFor(),
      receive: (bytes) => {
        if (!this.reachable) return;
        this.received.add(bytes);
        this.printer().controller.receive(bytes);
      },
    });
  }

  send(bytes: Uint8Array): void {
    if (this.reachable && !this.silent) this.cable?.send(bytes);
  }

  /** Tells the host whether to go on, and takes what it has room for. */
  flow(): void {
    this.cable?.signal(this.busy ? 1 : this.printer().controller.fullness);
    this.cable?.pull();
  }

  private get lacksFlowControl(): boolean {
    const { serial = false, xonxoff, handshake } = this.cable?.options ?? {};
    return serial && !xonxoff && !handshake;
  }

  private get busy(): boolean {
    const { habits, controller } = this.printer();
    const applies = habits.busyWhenOffline === 'always' || (habits.busyWhenOffline && this.serial);
    return Boolean(applies) && !this.lacksFlowControl && controller.sensors.offline;
  }

  private room(): number {
    if (!this.reachable) return Infinity;
    // After XOFF it still takes what was on its way; the host stops the rest.
    if (this.busy && !this.cable?.options.xonxoff) return 0;
    return this.overruns ? Infinity : this.printer().controller.room;
  }

  private stalledFor(): number {
    if (this.stalled) return Infinity;
    const { stalls } = this.printer().habits;
    if (!stalls) return 0;
    const period = stalls.everyMs + stalls.forMs;
    const phase = (performance.now() - this.startedAt) % period;
    return phase < stalls.everyMs ? 0 : period - phase;
  }
}
