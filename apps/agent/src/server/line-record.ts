import type { Facts } from '@tearbar/protocol';
import { messageOf } from '@tearbar/runtime';

/** How the line to the server has done since the agent started. */
export class LineRecord {
  /** The server's time at the last welcome, and when that came by `performance.now()`. */
  private welcome = { serverTime: 0, at: 0 };
  private helloAt = 0;
  private roundTripMs = 0;
  private welcomes = 0;
  private lastError: string | null = null;

  helloSent(): void {
    this.helloAt = performance.now();
  }

  welcomed(serverTime: number): void {
    this.welcome = { serverTime, at: performance.now() };
    this.roundTripMs = Math.round(this.welcome.at - this.helloAt);
    this.welcomes++;
  }

  failed(error: Error): void {
    this.lastError = messageOf(error);
  }

  get connectedMs(): number {
    return performance.now() - this.welcome.at;
  }

  get clockAheadMs(): number {
    return Date.now() - (this.welcome.serverTime + this.connectedMs);
  }

  facts(): Omit<Facts['line'], 'server' | 'broker' | 'addresses'> {
    const { roundTripMs, lastError } = this;
    const connectedSeconds = Math.round(this.connectedMs / 1000);
    return { roundTripMs, connectedSeconds, drops: Math.max(0, this.welcomes - 1), lastError };
  }
}
