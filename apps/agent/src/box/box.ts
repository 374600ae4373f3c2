import type { CommandType, Down, Outcome, Up } from '@tearbar/protocol';
import { type Log, messageOf, Outage, pause } from '@tearbar/runtime';
import { examineFromInside } from '../doctor/doctor';
import type { Identity } from '../enrolment';
import { noteHealth } from '../health';
import type { Server } from '../http';
import type { Journal } from '../journal/journal';
import type { Printers } from '../printers';
import type { Sender } from '../server/broker-connection';
import type { LineRecord } from '../server/line-record';
import { gatherFacts } from './facts';
import { RecentLog } from './recent-log';
import { type Release, updateModeOf } from './release';
import { Updates } from './updates';

const FACTS_MS = 3_600_000;
/** An agent that ends as soon as it has been welcomed is no better than one that never is. */
const PROOF_MS = 3000;
const BUSY_POLL_MS = 20;

export interface Uplink extends Sender {
  readonly identity: Identity;
  readonly line: LineRecord;
}

/** Tells the server about the box, and carries out the server's commands. */
export class Box {
  /** Called between two tickets, when the agent is to stop and start again. */
  onRestart: () => void = () => undefined;
  private readonly updates: Updates | undefined;
  private readonly stopping = new AbortController();
  /** The last command of each type. One with no outcome is still being carried out. */
  private readonly latest = new Map<CommandType, { command: string; outcome?: Outcome }>();
  private readonly outages: Record<'facts' | 'trial', Outage>;
  private facts = { session: '', dueAt: 0 };

  constructor(
    private readonly server: Server,
    private readonly release: Release,
    private readonly journal: Journal,
    private readonly printers: Printers,
    private readonly log: Log,
  ) {
    this.updates = release.launch && new Updates(release.launch, log);
    this.outages = {
      facts: new Outage(log, 'Reading the facts of this box'),
      trial: new Outage(log, 'Keeping the update'),
    };
  }

  summary(): Pick<Up<'hello'>, 'updates' | 'build'> {
    return { updates: updateModeOf(this.release, this.server.server), build: this.release.build };
  }

  /** Called about once a second while the agent is connected. */
  tick(uplink: Uplink): void {
    const { session, dueAt } = this.facts;
    if (session !== this.journal.session.id || performance.now() > dueAt)
      void this.sendFacts(uplink);
    if (this.updates?.onTrial && uplink.line.connectedMs > PROOF_MS) {
      void this.outages.trial.attempt(async () => this.updates?.keep());
    }
  }

  /** Carries out each command once: a repeat gets the same answer. */
  async obey(request: Down<'command'>, uplink: Uplink): Promise<void> {
    const { command, action } = request;
    if (action === 'update' && this.updates?.onTrial) return;
    let latest = this.latest.get(action);
    if (latest && !latest.outcome) return;
    if (latest?.command !== command) {
      this.latest.set(action, (latest = { command }));
      latest.outcome = await this.carryOut(request, uplink).catch((error: unknown) =>
        this.refusal(action, error),
      );
      if (latest.outcome) await this.sendFacts(uplink);
    } else if (uplink.isSending('outcome')) return;
    if (latest.outcome) uplink.send({ type: 'outcome', command, ...latest.outcome });
  }

  stop(): void {
    this.stopping.abort();
  }

  /** Without an outcome the agent is stopping, and its next start will answer. */
  private async carryOut(request: Down<'command'>, uplink: Uplink): Promise<Outcome | undefined> {
    switch (request.action) {
      case 'log':
        return { log: await new RecentLog(this.journal.disk.folder).read() };
      case 'doctor':
        noteHealth(this.journal.disk, true, this.printers.statuses());
        return { findings: await examineFromInside(this.journal.disk, uplink.identity) };
      case 'restart':
        return this.restart(request);
      case 'update':
        return this.update(request);
    }
  }

  private async restart({ command, withinMs }: Down<'command'>): Promise<Outcome | undefined> {
    const { disk } = this.journal;
    if (disk.get(['restarted']) === command) return {};
    return this.within(withinMs, (signal) =>
      this.restartBetweenTickets(signal, () => {
        // Without this record, each repeat of the command would restart the agent again.
        if (!disk.commit([['restarted'], command]))
          throw new Error('The data folder cannot be written to.');
        this.log.info('Stopping for a restart, as the server asks.');
      }),
    );
  }

  private async update({
    command,
    build,
    withinMs,
  }: Down<'command'>): Promise<Outcome | undefined> {
    const { updates } = this;
    if (build !== undefined && build === this.release.build) return {};
    const mode = this.summary().updates;
    if (!updates || mode !== 'on' || !build)
      throw new Error(`This box takes no updates (${mode}).`);
    const setback = await updates.setback(command);
    if (setback) {
      this.log.warn(`The update was taken back. ${setback}`);
      return { failure: 'went-back', message: `${setback} The old one runs again.` };
    }
    return this.within(withinMs, async (signal) => {
      await updates.prepare(command, build, this.server, signal);
      await this.restartBetweenTickets(signal, () => {
        updates.choose(command);
        this.log.info('Stopping for the update.');
      });
    });
  }

  /** Runs `work` with a signal that aborts when its time is up, or the agent stops. */
  private async within(
    ms: number,
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<undefined> {
    if (ms === 0) throw new Error('The command reached the box too late.');
    const ending = new AbortController();
    const [timer, stopped] = [setTimeout(() => ending.abort(), ms), this.stopping.signal];
    stopped.addEventListener('abort', () => ending.abort(), { signal: ending.signal });
    try {
      stopped.throwIfAborted();
      await work(ending.signal);
      return undefined;
    } finally {
      clearTimeout(timer);
      ending.abort();
    }
  }

  /** No printer is held up meanwhile, since the one that is busy may be waiting for paper. */
  private async restartBetweenTickets(signal: AbortSignal, commit: () => void): Promise<void> {
    while (this.printers.busy && !signal.aborted) await pause(BUSY_POLL_MS, signal);
    const { busy } = this.printers;
    if (busy) throw new Error(`Printer ${busy} stayed in the middle of a ticket for too long.`);
    if (signal.aborted) throw new Error('It took too long.');
    commit();
    this.printers.startNoMore();
    this.onRestart();
  }

  private refusal(action: CommandType, error: unknown): Outcome | undefined {
    if (this.stopping.signal.aborted) return undefined;
    this.log.warn(`The command "${action}" failed. ${messageOf(error)}`);
    return { failure: 'refused', message: messageOf(error) };
  }

  private sendFacts(uplink: Uplink): Promise<void> {
    const { id: session } = this.journal.session;
    this.facts = { session, dueAt: performance.now() + FACTS_MS };
    return this.outages.facts.attempt(async () => {
      const facts = await gatherFacts(uplink.identity, uplink.line, this.journal.disk);
      uplink.send({ type: 'facts', session, facts });
    });
  }
}
