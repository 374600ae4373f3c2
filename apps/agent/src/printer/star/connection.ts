import type { Condition } from '@tearbar/escpos';
import { starRequests, StatusFrameReader } from '@tearbar/star';
import { PrinterConnection } from '../printer-connection';
import { pollIntervalMs } from '../status-poller';

/** An open connection to a Star, whose every answer is a whole status frame. */
export class StarConnection extends PrinterConnection {
  private frames = new StatusFrameReader();
  private awaitsFrame = false;
  /** Of the polls that a stopped printer may still have in its buffer. */
  private bufferedBytes = 0;

  override poll(): void {
    // Noise may have been read as the start of a long appendix, which would swallow every answer.
    if (this.awaitsFrame) this.frames = new StatusFrameReader();
    this.polledAt = performance.now();
    this.awaitsFrame = true;
    this.bufferedBytes += starRequests.poll.length;
    this.request(starRequests.poll);
  }

  /** A Star has no command that ends a cutter error. */
  override update(conditions: Condition[], polled: boolean): void {
    this.conditions = conditions;
    this.emit('status', polled);
  }

  protected override get awaitsAnswer(): boolean {
    return this.awaitsFrame;
  }

  protected override get pollIntervalMs(): number {
    return pollIntervalMs(this.awaitsFrame, this.bufferedBytes, this.setup.receiveBuffer);
  }

  /** An answer cannot be told from an automatic status, and either says all that there is to know. */
  protected override receive(bytes: Uint8Array): void {
    for (const { conditions, counter, drawerLevel } of this.frames.push(bytes)) {
      const polled = this.awaitsFrame;
      this.awaitsFrame = false;
      this.counter = counter;
      this.drawerLevel = drawerLevel;
      this.conditions = conditions;
      if (!this.stopped) this.bufferedBytes = 0;
      this.emit('frame');
      this.update(conditions, polled);
    }
  }
}
