import type { Duplex } from 'node:stream';
import { control } from '@tearbar/escpos';
import { Pace } from './pace';

export interface CableOptions {
  /** It is a serial line; some models answer `DLE EOT` on no other. */
  serial?: boolean;
  /** The printer sends XOFF when its buffer is nearly full, and XON when it is nearly empty. */
  xonxoff?: boolean;
}

/** The printer's end of a cable. */
export interface Port {
  /** How many bytes it can take now. */
  room(): number;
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
  private readonly pace = new Pace(() => this.pull());
  private inFlight: Buffer | undefined;
  private pulling = false;
  private detached = false;
  private stopped = false;

  constructor(
    private readonly stream: Duplex,
    readonly options: CableOptions,
    private readonly port: Port,
    private readonly baud: number | undefined,
  ) {
    stream.on('readable', this.pull);
    // To a printer, a broken line is only a quiet one.
    stream.on('error', () => undefined);
  }

  readonly pull = (): void => {
    if (this.pulling || this.detached) return;
    this.pulling = true;
    try {
      while (!this.pace.waiting && (this.inFlight ??= this.take())) {
        if (this.pace.waiting) break;
        const piece = this.inFlight;
        this.inFlight = undefined;
        this.port.receive(piece);
      }
    } finally {
      this.pulling = false;
    }
  };

  send(bytes: Uint8Array): void {
    const { stream } = this;
    if (stream.writable && stream.writableLength < MAX_UNREAD_REPLIES) stream.write(bytes);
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
    this.pace.cancel();
    this.detached = true;
    if (this.inFlight) this.port.receive(this.inFlight);
  }

  private take(): Buffer | undefined {
    const { stream, baud } = this;
    const msPerByte = baud ? (1000 * BITS_PER_BYTE) / baud : 0;
    const count = Math.min(
      stream.readableLength,
      this.port.room(),
      Math.ceil(PIECE_MS / msPerByte),
    );
    // Reading nothing still asks the stream for more, and lets it end.
    const piece = stream.destroyed ? null : (stream.read(count) as Buffer | null);
    if (piece && baud) this.pace.spend(piece.length * msPerByte);
    return piece ?? undefined;
  }
}
