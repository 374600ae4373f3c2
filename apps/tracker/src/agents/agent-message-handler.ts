import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { PresenceRepository } from '@tearbar/fleet';
import { Dispatcher, JobRepository } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import type { Up, UpMessage } from '@tearbar/protocol';
import { type Log, Outage } from '@tearbar/runtime';
import { AgentTasks, LOG } from '@tearbar/services';
import { CommandsService } from '../commands/commands.service';
import { DiscoveryService } from '../discovery/discovery.service';
import { HandshakeService } from './handshake.service';
import { TransferService } from '../transfers/transfer.service';

/** An agent that sends faster than it can be recorded loses the excess, and repeats what matters. */
const MOST_WAITING = 50;

/** Handles each agent's messages in their order. No agent waits for another. */
@Injectable()
export class AgentMessageHandler implements OnModuleInit, OnModuleDestroy {
  private readonly queues = new Map<string, { messages: UpMessage[]; drained: Promise<void> }>();
  private readonly outage: Outage;
  private closed = false;

  constructor(
    private readonly mqtt: BrokerClient,
    private readonly handshake: HandshakeService,
    private readonly presence: PresenceRepository,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
    private readonly transfers: TransferService,
    private readonly agentTasks: AgentTasks,
    private readonly discovery: DiscoveryService,
    private readonly commands: CommandsService,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.outage = new Outage(log, "Recording agents' messages");
  }

  onModuleInit(): void {
    this.mqtt.listen((agent, message) => this.receive(agent, message));
  }

  async onModuleDestroy(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.queues.values()].map(({ drained }) => drained));
  }

  private receive(agent: string, message: UpMessage): void {
    if (this.closed) return;
    // Packing a large job takes a moment, which the agent's reports must not wait for.
    if (message.type === 'fetch')
      return void this.outage.attempt(() => this.handle(agent, message));
    const queue = this.queues.get(agent);
    if (!queue) {
      const messages = [message];
      this.queues.set(agent, { messages, drained: this.drain(agent, messages) });
    } else if (queue.messages.length < MOST_WAITING) queue.messages.push(message);
  }

  private async drain(agent: string, messages: UpMessage[]): Promise<void> {
    for (let message; (message = messages.shift());) {
      const next = message;
      await this.outage.attempt(() => this.handle(agent, next));
    }
    this.queues.delete(agent);
  }

  private handle(agent: string, message: UpMessage): Promise<void> {
    switch (message.type) {
      case 'hello':
        return this.handshake.answerHello(agent, message);
      case 'status':
        return this.status(agent, message);
      case 'reports':
        return this.reports(agent, message);
      case 'fetch':
        return this.transfers.answerFetch(agent, message);
      case 'devices':
        return this.discovery.recordDevices(agent, message);
      case 'found':
        return this.discovery.recordFound(agent, message);
      case 'facts':
        return this.commands.recordFacts(agent, message);
      case 'outcome':
        return this.commands.recordOutcome(agent, message);
      case 'goodbye':
        return this.presence.endSession(agent, message.session);
    }
  }

  private async status(agent: string, status: Up<'status'>): Promise<void> {
    const { session, sequence } = status;
    const revision = await this.presence.recordStatus(agent, status);
    if (revision === undefined) this.mqtt.send(agent, { type: 'resync', session });
    else if (revision !== status.revision) await this.agentTasks.configure(agent);
    else if (status.wantsReceipt)
      this.mqtt.send(agent, { type: 'status-receipt', session, sequence });
  }

  /** The receipt follows the commit, so a report is never lost between the two. */
  private async reports(agent: string, { batch, reports }: Up<'reports'>): Promise<void> {
    const jobs = await Promise.all(
      reports.map((report) => this.jobs.apply(report.job, { type: 'report', agent, report })),
    );
    this.mqtt.send(agent, { type: 'receipt', batch });
    this.dispatcher.followUp(jobs.flatMap((job) => job?.printerId ?? []));
    for (const { job, state, reasons } of reports)
      this.log.debug({ job, agent, reasons }, `Job is ${state}.`);
  }
}
