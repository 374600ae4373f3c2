import type { CommandOf } from '@tearbar/escpos';
import type { Row } from './marks';

/** A request whose answer depends on the sensors, or on how far the paper has come. */
export type Request = CommandOf<'transmitStatus' | 'automaticStatus' | 'processId'>;

/** What commands act on beyond the print buffer: the mechanism, and the line back to the host. */
export interface Device {
  print(row: Row): void;
  cut(): void;
  pulse(): void;
  beep(): void;
  reply(bytes: Uint8Array): void;
  report(request: Request): void;
  writeFlash(): void;
  /** Starts afresh, losing what waits in the receive buffer. */
  restart(): void;
  /** Something was skipped, cut off or misread. */
  problem(message: string): void;
}
