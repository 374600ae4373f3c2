import { Inject, Injectable } from '@nestjs/common';
import { PrinterRepository, PresenceRepository } from '@tearbar/fleet';
import { Dispatcher, type Job, JobRepository } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import type { Attempt, Up } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';

/** Reconciles an agent that has just connected with the database. */
@Injectable()
export class HandshakeService {
  constructor(
    private readonly presence: PresenceRepository,
    private readonly printerRepository: PrinterRepository,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
    private readonly mqtt: BrokerClient,
    @Inject(LOG) private readonly log: Log,
  ) {}

  async answerHello(agent: string, hello: Up<'hello'>): Promise<void> {
    const { session } = hello;
    const jobs = await this.jobs.ofAgent(agent);
    const journal = await this.presence.startSession(
      agent,
      hello,
      jobs.some((job) => isForgotten(job, hello)),
    );
    if (journal === undefined) return;

    if (jobs.some((job) => job.journal !== null && job.journal !== journal)) {
      this.log.warn(
        { agent },
        'The agent has a new or copied data folder. The jobs it held are marked.',
      );
      await Promise.all(
        jobs.map(({ id }) => this.jobs.apply(id, { type: 'agent-replaced', journal })),
      );
    }
    const withdrawn = await this.withdrawn(agent, hello);
    const setup = await this.printerRepository.setupOf(agent);
    if (!setup) return;
    await this.presence.markOnline(agent, session);
    this.mqtt.send(agent, { type: 'welcome', session, now: Date.now(), setup, withdrawn });
    // Whatever was sent to the last connection is lost.
    await this.dispatcher.resend(jobs);
  }

  /** The waiting attempts that are no longer wanted, or that the agent is about to be asked for. */
  private async withdrawn(agent: string, { waiting }: Up<'hello'>): Promise<Attempt[]> {
    if (waiting.length === 0) return [];
    const wanted = (await this.jobs.ofAgent(agent)).filter(
      ({ agentId, recall }) => agentId === agent && recall === null,
    );
    const attempts = new Map(wanted.map(({ id, attempt }) => [id, attempt]));
    return waiting.filter(({ job, attempt }) => attempts.get(job) !== attempt);
  }
}

/** The agent reported this job, and now has not heard of it: its folder is an old backup. */
const isForgotten = (job: Job, { positions }: Up<'hello'>): boolean =>
  ['delivered', 'printing'].includes(job.state) &&
  (job.position ?? 0) > (positions[job.printerId] ?? 0);
