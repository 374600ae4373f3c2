import { COUNTER_VALUES, starRequests } from '@tearbar/star';
import { standsForLost, type Ticket } from '../../journal/print-queue';
import { printMsOf } from '../pacing';
import type { Destination } from '../print-plan';
import { type PrinterConnection, SILENCE_MS } from '../printer-connection';
import { UNKNOWN_COMMAND } from '../recovery';
import { unreachableValue } from './markers';

/** Finishes a band of a picture, or the parameters of any command, so that a poll is heard. */
const FIRST_PADDING = 2048;
/** Ends a barcode's data, which no number of NULs does. */
const RS = Uint8Array.of(0x1e);
const DRAIN_MS = 15_000;
const POLL_MS = 250;
const QUIET_MS = 300;
/** More than the agent puts behind a ticket, which the printer may have yet to count. */
const PENDING_ETBS = 10;

/**
 * Brings a Star that was cut off in mid-ticket to a known state. NULs finish the command that it is
 * in, and the fragment is cut off. It is ready once it has counted past every ETB that it held, so
 * that none of those confirms the next ticket.
 */
export class StarRecovery {
  /** A counter does not name its ticket, so a Star confirms none on a later connection. */
  confirmed = false;
  private cut = false;

  constructor(
    private readonly connection: PrinterConnection,
    readonly ticket: Ticket,
    private readonly to: Destination,
  ) {}

  begin(): void {
    this.connection.request(new Uint8Array(Math.min(this.longestCommand, FIRST_PADDING)));
  }

  /** Says whether the printer is ready for the next ticket. One that stopped is tried again later. */
  async run(): Promise<boolean> {
    const { connection, ticket, to } = this;
    const { recovery, disarms, segments = [] } = ticket.framing;
    const padding = this.cut ? 0 : Math.max(0, this.longestCommand - FIRST_PADDING);
    if (!this.cut) {
      const ending = [...(disarms ? [RS] : []), Buffer.from(recovery, 'base64')];
      void connection.send(new Uint8Array(padding), ...ending);
      this.cut = true;
    }
    const lineMs = (FIRST_PADDING + padding) * to.transport.msPerByte;
    const heldMs = segments.reduce((sum, each) => sum + printMsOf(each, to.setup, to.transport), 0);
    if (to.capabilities.etb) await this.countPastEtbs(DRAIN_MS + lineMs + heldMs);
    else await connection.next('end', lineMs + Math.min(heldMs, DRAIN_MS) + QUIET_MS);
    const isThere =
      to.capabilities.polls.length === 0 || (await connection.answersPoll(SILENCE_MS));
    return isThere && !connection.stopped && !connection.error;
  }

  private get longestCommand(): number {
    return standsForLost(this.ticket) ? UNKNOWN_COMMAND : this.ticket.framing.longestCommand;
  }

  /** A printer that no longer counts must not block its queue for ever. */
  private async countPastEtbs(limitMs: number): Promise<void> {
    const { connection, ticket } = this;
    const pending = ticket.framing.ownInTurnRequests + PENDING_ETBS;
    const { awaited = COUNTER_VALUES - 1 } =
      unreachableValue(connection.counter ?? 0, pending) ?? {};
    const { automaticStatus, zeroCounter, etb } = starRequests;
    void connection.send(automaticStatus(false), zeroCounter, etb(awaited));
    const deadline = performance.now() + limitMs;
    while (performance.now() < deadline && !connection.error && !connection.stopped) {
      await connection.next('end', connection.counter === awaited ? QUIET_MS : POLL_MS);
      const before = connection.counter;
      if (!(await connection.answersPoll(SILENCE_MS))) continue;
      if (before === awaited && connection.counter === awaited) return;
    }
  }
}
