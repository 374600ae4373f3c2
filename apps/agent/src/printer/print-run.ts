import { type Reply, statusRequests } from '@tearbar/escpos';
import { HangUpError } from '@tearbar/ports';
import { pause } from '@tearbar/runtime';
import { type Action, type Input, type Result, start, type Step, step } from './print-cycle';
import type { PrintPlan } from './print-plan';
import { canPoll, isBlocked, type State } from './print-state';
import { ANSWER_MS, type PrinterConnection } from './printer-connection';

const TICK_MS = 100;
const MOST_INFORMATION = 16;

export interface PrintRunListener {
  /** The printer has been silent for too long. The run goes on, and may still be confirmed. */
  onOverdue(): void;
  /** The printer has stopped, or gone on, without being able to say so. */
  onBlocked(blocked: boolean): void;
}

/** Sends one ticket, exactly once: it connects the pure print cycle to a connection and the clock. */
export class PrintRun {
  readonly result: Promise<Result>;
  /** What the printer said about itself, if the job asked. */
  readonly information: string[] = [];
  private state: State | undefined;
  private blocked = false;
  /** Since a Star last spoke, or was polled. */
  private quietMs = 0;
  private ended = false;
  private end: (result: Result) => void = () => undefined;

  constructor(
    private readonly connection: PrinterConnection,
    private readonly plan: PrintPlan,
    private readonly listener: PrintRunListener,
  ) {
    const onReply = (reply: Reply): void => {
      if (reply.type === 'information' && this.information.length < MOST_INFORMATION) {
        this.information.push(reply.text);
      }
      this.feed({ type: 'reply', reply });
    };
    const onStatus = (polled: boolean): void => {
      const paperOut = connection.conditions.includes('media-empty');
      this.feed({ type: 'status', stopped: connection.stopped, paperOut, polled });
    };
    const onFrame = (): void => {
      const { counter, stopped, conditions } = connection;
      this.quietMs = 0;
      this.feed({ type: 'frame', counter, stopped, paperOut: conditions.includes('media-empty') });
    };
    const onPollLost = (): void => this.feed({ type: 'poll-lost' });
    const onEnd = (): void =>
      this.feed({ type: 'connection-lost', orderly: connection.error instanceof HangUpError });
    // Ticks are counted, not measured, so that a stalled process is not taken for a silent printer.
    const ticker = setInterval(() => {
      this.quietMs += TICK_MS;
      this.feed({ type: 'elapsed', ms: TICK_MS, pollIsDue: this.pollIsDue });
    }, TICK_MS);

    this.result = new Promise((resolve) => {
      this.end = (result) => {
        this.ended = true;
        clearInterval(ticker);
        connection.off('reply', onReply).off('status', onStatus).off('frame', onFrame);
        connection.off('poll-lost', onPollLost).off('end', onEnd);
        resolve(result);
      };
    });
    connection.on('reply', onReply).on('status', onStatus).on('frame', onFrame);
    connection.on('poll-lost', onPollLost).on('end', onEnd);
    this.take(start(plan));
    if (connection.error) onEnd();
  }

  /** Whether a part of the ticket is still on its way out of this box. */
  get writing(): boolean {
    return this.state?.writing === true;
  }

  /** Takes the ticket out of a stopped printer's buffer, which ends the run. Says whether it could. */
  async clearBuffer(): Promise<boolean> {
    const { connection } = this;
    if (!this.state || this.ended || !canPoll(this.state, this.plan)) return false;
    this.feed({ type: 'hold', ms: ANSWER_MS });
    // On a blocked line the command would run later, when the printer is in the middle of the ticket.
    const passes = await connection.answersPoll(ANSWER_MS);
    if (!passes || this.ended || !connection.stopped || this.writing) return false;
    this.feed({ type: 'hold', ms: ANSWER_MS });
    connection.request(statusRequests.clearBuffer);
    return connection.next('reply', ANSWER_MS, ({ type }) => type === 'buffer-cleared');
  }

  /** Sends no more of the ticket. If all of it is in the printer, its confirmation is still awaited. */
  withdraw(): void {
    this.feed({ type: 'withdrawn' });
  }

  private get pollIsDue(): boolean {
    const { connection, plan, state } = this;
    const isUsual = connection.pollDueMs === 0;
    if (plan.pollAfterMs === undefined) return isUsual;
    // Polls that cannot be worked off must not fill the printer's buffer.
    const mayPileUp = state?.stopped || state?.awaitsPoll;
    return this.quietMs >= plan.pollAfterMs && (isUsual || !mayPileUp);
  }

  private feed(input: Input): void {
    if (this.state && !this.ended) this.take(step(this.state, input, this.plan));
  }

  private take(next: Step): void {
    if ('result' in next) return this.end(next.result);
    this.state = next.state;
    const blocked = isBlocked(next.state, this.plan);
    if (blocked !== this.blocked) this.listener.onBlocked((this.blocked = blocked));
    if (next.action) this.perform(next.action);
  }

  private perform(action: Action): void {
    switch (action.type) {
      case 'write':
        return void this.write(action.chunk);
      case 'poll':
        this.quietMs = 0;
        return this.connection.poll();
      case 'repeat-marker':
        return this.connection.request(statusRequests.paper);
      case 'overdue':
        return this.listener.onOverdue();
    }
  }

  private async write(index: number): Promise<void> {
    const chunk = this.plan.chunks[index];
    if (!chunk) return;
    this.connection.poller.expectJobsOwn(chunk.ownPolls);
    const writing = this.connection.send(...chunk.parts);
    // The system takes bytes long before a serial line has carried them.
    if (chunk.lineMs > 0) await pause(Math.ceil(chunk.lineMs));
    await writing;
    this.feed({ type: 'written' });
  }
}
