/** A two-way byte line to one printer. `ports.test.ts` holds every binding to these promises. */
export interface Port {
  /**
   * Sends all the bytes, unchanged and once. Resolves when the system has taken them, which says
   * nothing of the paper. Waits for as long as the printer takes no more, while replies still
   * arrive. Rejects if the port is lost or closed. Call it again only after it has settled.
   *
   * `urgent` is for status requests, which a busy printer still reads. They pass its XOFF and its
   * DSR line; nothing passes CTS, or the flow control of TCP and USB.
   */
  write(bytes: Uint8Array, options?: { urgent?: boolean }): Promise<void>;
  /**
   * Whether what was written is leaving the box. A serial port keeps bytes that a printer does not
   * take, so a finished write does not show that. It waits as long as a full buffer may need.
   */
  isSending?(): Promise<boolean>;
  /** Frees the printer for the next opener, also with a write stuck. Safe to repeat. */
  close(): Promise<void>;
}

export interface PortListener {
  /** What the printer sends, in any pieces. */
  onData(bytes: Uint8Array): void;
  /** The port is gone, and `close` was not the cause. Called at most once. */
  onLost(error: Error): void;
}

/** The life of a port, shared by the bindings: open until the first loss or close. */
export class PortState {
  private readonly ending = new AbortController();
  readonly signal = this.ending.signal;
  private closing: Promise<void> | undefined;

  constructor(private readonly listener: PortListener) {}

  get open(): boolean {
    return !this.signal.aborted;
  }

  receive(bytes: Uint8Array): void {
    if (this.open) this.listener.onData(bytes);
  }

  lose(error: Error): void {
    if (!this.open) return;
    this.ending.abort(error);
    this.listener.onLost(error);
  }

  /** Runs `free` once. Every caller waits for it. */
  close(free: () => Promise<void>): Promise<void> {
    this.ending.abort(new Error('The port is closed'));
    return (this.closing ??= free());
  }

  /** Runs a write, which fails when the port ends and ends the port when it fails. */
  write(send: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      const fail = (): void => reject(this.signal.reason);
      this.signal.addEventListener('abort', fail);
      send()
        .then(resolve, (error: Error) => this.lose(error))
        .finally(() => this.signal.removeEventListener('abort', fail));
    });
  }
}
