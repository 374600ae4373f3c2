import { randomBytes } from 'node:crypto';
import { type Reply, statusRequests } from '@tearbar/escpos';
import { standsForLost, type Ticket } from '../journal/print-queue';
import { type Destination, statusSettings } from './print-plan';
import { type PrinterConnection, SILENCE_MS } from './printer-connection';
import { isDivided, printMsOf } from './pacing';

/** Finishes the parameters of any command. A poll in their place could declare a huge picture. */
const PARAMETER_PADDING = 16;
const DRAIN_MS = 15_000;
const PADDING_MS_PER_BYTE = 1;
/** More `GS r` than a ticket has in the printer at once, so that the last answer is one to these. */
const MARKERS = 8;
const QUIET_MS = { afterTicket: 300, afterCut: 1500 };
/** A band's own header, which its segment does not count. */
const BAND_HEADER = 32;
/** Finishes a command with any length of 16 bits, and any band of a picture that Tearbar writes. */
export const UNKNOWN_COMMAND = 2 ** 16 + BAND_HEADER;

/**
 * Brings a printer that was cut off in mid-ticket to a known state. It would take the start of the
 * next ticket as the rest of its command, so NULs, which print nothing, finish that command first.
 * Once it has printed what it held, it is reset, and the fragment is cut off.
 */
export class Recovery {
  /** The printer has confirmed the ticket after all, so there is no fragment. */
  confirmed = false;
  private cut = false;

  constructor(
    private readonly connection: PrinterConnection,
    readonly ticket: Ticket,
    private readonly to: Destination,
  ) {}

  /** Makes the printer able to answer. Only a poll is answered from inside a command. */
  begin(): void {
    const length = this.to.capabilities.polls.length > 0 ? 0 : this.longestCommand();
    this.connection.request(new Uint8Array(PARAMETER_PADDING + length));
  }

  /** Says whether the printer is ready for the next ticket. One that stopped is tried again later. */
  async run(): Promise<boolean> {
    const { connection, ticket, to } = this;
    if (!this.cut) {
      const padding = this.longestCommand();
      void connection.send(new Uint8Array(padding), statusRequests.select);
      if (!(await this.drain(padding, QUIET_MS.afterTicket))) return false;
      const reset = Buffer.from(this.confirmed ? '' : ticket.framing.recovery, 'base64');
      void connection.send(reset, statusSettings(to.setup, to.capabilities));
      this.cut = true;
    }
    return this.drain(0, QUIET_MS.afterCut);
  }

  private longestCommand(): number {
    if (standsForLost(this.ticket) && !this.to.transport.serial) return UNKNOWN_COMMAND;
    const { framing } = this.ticket;
    const { segments, longestCommand } = framing;
    if (!segments || !isDivided(framing, this.to.transport)) return longestCommand;
    const longest = segments.reduce(
      (most, { end }, i) => Math.max(most, end - (segments[i - 1]?.end ?? 0)),
      0,
    );
    return Math.min(longestCommand, longest + BAND_HEADER);
  }

  /** A poll behind the padding is answered once all but a buffer of it has been worked off. */
  private async paddingLeft(padding: number): Promise<number> {
    const { capabilities, setup, transport } = this.to;
    if (capabilities.polls.length === 0 || padding <= setup.receiveBuffer) return padding;
    await this.connection.answersPoll(
      SILENCE_MS + padding * (transport.msPerByte + PADDING_MS_PER_BYTE),
    );
    return setup.receiveBuffer;
  }

  /** Waits until the printer has printed all that it holds, so that no old answer confirms the next ticket. */
  private async drain(padding: number, quietMs: number): Promise<boolean> {
    const { connection, ticket } = this;
    const { capabilities, setup, transport } = this.to;
    const lineMs = padding * transport.msPerByte;
    const heldMs = this.cut
      ? 0
      : (ticket.framing.segments ?? []).reduce(
          (most, each) => Math.max(most, 2 * printMsOf(each, setup, transport)),
          0,
        );
    // A printer that does not answer this must not block its queue for long.
    const limitMs =
      DRAIN_MS + lineMs + heldMs + (await this.paddingLeft(padding)) * PADDING_MS_PER_BYTE;

    // Many clones of a model that echoes an id do not, so its profile's word is not enough.
    if (capabilities.processId && (capabilities.complete || !capabilities.paperStatus)) {
      const id = randomBytes(2).toString('hex');
      void connection.send(statusRequests.processId(id));
      await connection.next(
        'reply',
        limitMs,
        (reply) => reply.type === 'process-id' && reply.id === id,
      );
    } else if (capabilities.paperStatus) {
      const isAnswer = ({ type }: Reply): boolean => type === 'in-turn';
      let answers = 0;
      void connection.send(...Array<Uint8Array>(MARKERS).fill(statusRequests.paper));
      await connection.next('reply', limitMs, (reply) => isAnswer(reply) && ++answers === MARKERS);
      await connection.quiet(quietMs, isAnswer);
    } else {
      await connection.next('end', lineMs + Math.min(heldMs, DRAIN_MS) + quietMs);
    }
    const isThere = capabilities.polls.length === 0 || (await connection.answersPoll(SILENCE_MS));
    return isThere && !connection.stopped && !connection.error;
  }
}
