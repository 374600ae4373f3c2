import type { Command } from '@tearbar/escpos';
import type { Row } from './marks';

/** What commands act on beyond the print buffer: the mechanism, and the line back to the host. */
export interface Device {
  print(row: Row): void;
  cut(): void;
  pulse(): void;
  beep(): void;
  reply(bytes: Uint8Array): void;
  /** Sends the answer to `GS r`, or the automatic status that `GS a` has just turned on. */
  report(request: Extract<Command, { name: 'transmitStatus' | 'automaticStatus' }>): void;
  /** Starts afresh, losing what waits in the receive buffer. */
  restart(): void;
  /** Something was skipped, cut off or misread. */
  problem(message: string): void;
}
