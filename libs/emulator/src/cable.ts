import type { Duplex } from 'node:stream';
import { control } from '@tearbar/escpos';
import { Throttle } from './throttle';

export interface CableOptions {
  /** It is a serial line; some models answer `DLE EOT` on no other. */
  serial?: boolean;
  /** The speed that the serial line is set to. */
  baud?: number;
  /** The printer sends XOFF when its buffer is nearly full, and XON when it is nearly empty. */
  xonxoff?: boolean;
  /** The host heeds the printer's BUSY signal, on RTS/CTS or DTR/DSR. */
  handshake?: boolean;
}

/** The printer's end of a cable. */
export interface Port {
  /** How many bytes it can take now. */
  room(): number;
  /** Bits a second, or nothing if bytes take no time. */
  baud(): number | undefined;
  /** For how many more milliseconds no byte can move. */
  stalledFor(): number;
  receive(bytes: Buffer): void;
}

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
/** On a slow line, bytes come in pieces that take about this long. */
const PIECE_MS = 5;
/** Replies that the host has not read; any more are lost, as from a printer's own small buffer. */
const MAX_UNREAD_REPLIES = 64 * 1024;

/** Takes bytes from a stream no faster than the line carries them or the printer has room. */
export class Cable {
  private readonly throttle = new Throttle(() => this.pull());
  private inFlight: Buffer | undefined;
  private readonly heldReplies: Uint8Array[] = [];
  private stallEnd: NodeJS.Timeout | undefined;
  private pulling = false;
  private detached = false;
  private stopped = false;

  constructor(
    private readonly stream: Duplex,
    readonly options: CableOptions,
    private readonly port: Port,
  ) {
    stream.on('readable', this.pull);
    // To a printer, a broken line is only a quiet one.
    stream.on('error', () => undefined);
  }

  readonly pull = (): void => {
    if (this.pulling || this.detached || this.waitsOutStall()) return;
    this.pulling = true;
    try {
      this.sendHeld();
      while (!this.throttle.waiting && !this.waitsOutStall() && (this.inFlight ??= this.take())) {
        if (this.throttle.waiting) break;
        const piece = this.inFlight;
        this.inFlight = undefined;
        this.port.receive(piece);
      }
    } finally {
      this.pulling = false;
    }
  };

  send(bytes: Uint8Array): void {
    if (this.heldReplies.length < MAX_UNREAD_REPLIES) this.heldReplies.push(bytes);
    if (!this.waitsOutStall()) this.sendHeld();
  }

  /** Tells the host to stop or go on, given how full the buffer is, from 0 to 1. */
  signal(fullness: number): void {
    if (!this.options.xonxoff || (this.stopped ? fullness > 0.25 : fullness < 0.75)) return;
    this.stopped = !this.stopped;
    this.send(Uint8Array.of(this.stopped ? control.XOFF : control.XON));
  }

  /** Lets go of the stream. What has already left it still arrives. */
  detach(): void {
    this.stream.off('readable', this.pull);
    this.throttle.cancel();
    clearTimeout(this.stallEnd);
    this.detached = true;
    if (this.inFlight) this.port.receive(this.inFlight);
  }

  private sendHeld(): void {
    const { stream } = this;
    for (const bytes of this.heldReplies.splice(0)) {
      if (stream.writable && stream.writableLength < MAX_UNREAD_REPLIES) stream.write(bytes);
    }
  }

  /** Whether the line is stalled. If the stall has a known end, it goes on then. */
  private waitsOutStall(): boolean {
    const ms = this.port.stalledFor();
    if (ms === 0) return false;
    clearTimeout(this.stallEnd);
    if (ms < Infinity) this.stallEnd = setTimeout(this.pull, ms).unref();
    return true;
  }

  private take(): Buffer | undefined {
    const { stream } = this;
    const baud = this.port.baud();
    const msPerByte = baud ? (1000 * BITS_PER_BYTE) / baud : 0;
    const count = Math.min(
      stream.readableLength,
      this.port.room(),
      Math.ceil(PIECE_MS / msPerByte),
    );
    // Reading nothing still asks the stream for more, and lets it end.
    const piece = stream.destroyed ? null : (stream.read(count) as Buffer | null);
    if (piece && baud) this.throttle.spend(piece.length * msPerByte);
    return piece ?? undefined;
  }
}
