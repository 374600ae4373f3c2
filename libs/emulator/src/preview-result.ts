import type { Ticket } from './paper';

export interface Preview {
  /** All the paper, with `[cut]` at each cut. */
  text: string;
  tickets: Ticket[];
  /** One ticket, or all the paper. */
  png(ticketIndex?: number): Promise<Buffer>;
  /** What the model would skip, cut off, misread or run by accident. */
  problems: string[];
  drawerPulses: number;
  beeps: number;
}
