import { type Reply, statusRequests } from '@tearbar/escpos';
import { Backoff } from '@tearbar/runtime';
import { type Capabilities, capabilitiesFromProfile, isMute } from './capabilities';
import { detect, firstQuestions } from './detection';
import { MUTE_GRACE_MS } from './print-cycle';
import { type PrinterConnection, SILENCE_MS } from './printer-connection';

/** Answers to `GS r` carry no id. After this much silence, none is left from earlier requests. */
const QUIET_MS = 300;

/** Asks whether a printer is there, by the best means that it has, and finds those means out. */
export class HealthCheck {
  /** Whether the printer may have changed since it was last asked what it answers. */
  stale = true;
  private detecting = false;
  private wasSilent = false;
  /** The connection on which the first questions have been asked, or the last `GS r` answered. */
  private inStep: PrinterConnection | undefined;
  /** Questions stay in the buffer of a mute printer that is out of paper, so they become rare. */
  private readonly muteBackoff = new Backoff(5000, 3_600_000);
  private askMuteAt = 0;

  constructor(
    public found: Capabilities | undefined,
    private readonly onFound: (capabilities: Capabilities) => void = () => undefined,
  ) {}

  /** Whether what the printer says should be shown yet. */
  get isSettled(): boolean {
    return !this.detecting;
  }

  get isMute(): boolean {
    return this.found !== undefined && isMute(this.found);
  }

  capabilitiesOn({ setup }: PrinterConnection): Capabilities {
    return this.found ?? capabilitiesFromProfile(setup);
  }

  /** An answer that the printer was not known to give shows that it has changed, or woken up. */
  hear(type: Reply['type'] | 'frame'): void {
    const { found } = this;
    if (!found || this.detecting) return;
    this.stale ||=
      ((type === 'realtime' || type === 'frame') && found.polls.length === 0) ||
      (type === 'in-turn' && !found.paperStatus) ||
      (type === 'process-id' && !found.processId);
  }

  /**
   * Says whether the printer is there. One that has never answered is, if it takes bytes. While it
   * is `interrupted`, it may still answer a ticket's requests, so nothing new is concluded from it.
   */
  async run(
    connection: PrinterConnection,
    { interrupted = false, hasWork = false },
  ): Promise<boolean> {
    if (connection.isStuck && !(await connection.takesBytes())) return false;
    if (!this.stale && this.isMute) await this.askMute(connection, hasWork);
    const waits = connection.stopped && connection.poller.kinds.length > 0;
    const detects = this.stale && !waits && (!interrupted || this.wasSilent);
    const answers = await (detects ? this.detect(connection) : this.ask(connection));
    // A stopped printer may take nothing, not even a poll. Only a line with no handshake rules that out.
    const isExcused = connection.stopped && !connection.transport.dropsWhenFull;
    this.wasSilent = !answers && !isExcused;
    this.stale ||= this.wasSilent;
    if (this.wasSilent || this.isMute) await connection.takesBytes();
    return !this.wasSilent && !connection.isStuck;
  }

  private async detect(connection: PrinterConnection): Promise<boolean> {
    this.detecting = true;
    const found = await detect(connection, this.found);
    this.detecting = false;
    if (!found) return false;
    this.stale = connection.stopped;
    this.inStep = connection;
    this.onFound((this.found = found));
    return found.polls.length > 0 || this.ask(connection);
  }

  private async ask(connection: PrinterConnection): Promise<boolean> {
    const { polls, paperStatus } = this.capabilitiesOn(connection);
    connection.poller.kinds = polls;
    if (polls.length === 0) return !paperStatus || this.askPaperStatus(connection);
    if (connection.stopped && connection.pollDueMs > 0) return true;
    return connection.answersPoll(SILENCE_MS);
  }

  private async askPaperStatus(connection: PrinterConnection): Promise<boolean> {
    const isAnswer = (reply: Reply): boolean => {
      if (reply.type !== 'in-turn') return false;
      const isEmpty = (reply.byte & connection.setup.status.paperStatusEndBits) !== 0;
      connection.update(isEmpty ? ['media-empty'] : [], false);
      return true;
    };
    connection.request(statusRequests.select, statusRequests.paper);
    const answers = await connection.next('reply', SILENCE_MS, isAnswer);
    if (answers && this.inStep !== connection) await connection.quiet(QUIET_MS, isAnswer);
    this.inStep = answers ? connection : undefined;
    return answers;
  }

  /** It may only have been switched off, or held by a till, when it was first asked. */
  private async askMute(connection: PrinterConnection, hasWork: boolean): Promise<void> {
    const now = performance.now();
    if (hasWork || now >= this.askMuteAt) {
      if (!hasWork) this.askMuteAt = now + this.muteBackoff.next();
      connection.request(firstQuestions(connection.setup, [1]));
    }
    if (this.inStep !== connection) await connection.next('reply', MUTE_GRACE_MS);
    this.inStep = connection;
  }
}
