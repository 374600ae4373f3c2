import { Inject, Injectable } from '@nestjs/common';
import { PrinterRepository, PresenceRepository } from '@tearbar/fleet';
import { Dispatcher, type Job, JobRepository } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import type { Attempt, Up } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { HandshakeRepository } from './handshake.repository';

const GARBLED = "A waiting ticket's bytes have changed on the disk.";

/** Reconciles an agent that has just connected with the database. */
@Injectable()
export class HandshakeService {
  constructor(
    private readonly handshakes: HandshakeRepository,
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
    const garbled = await this.handshakes.anyDiffers(agent, hello.waiting);
    const journal = await this.presence.startSession(
      agent,
      hello,
      garbled || jobs.some((job) => isForgotten(job, hello)),
    );
    if (journal === undefined) return;

    const damage = garbled ? { id: session, cause: GARBLED } : hello.damage;
    if (damage && (await this.handshakes.recordDamage(agent, damage))) {
      this.log.warn({ agent }, `The agent's journal was damaged. ${damage.cause}`);
    }
    if (jobs.some((job) => job.journal !== null && job.journal !== journal)) {
      this.log.warn(
        { agent },
        'The agent has a new or copied data folder. The jobs it held are marked.',
      );
      await this.offerAfresh(agent, jobs, journal, hello);
    }
    if (!hello.takesPieces) await this.giveUpUndeliverable(jobs, hello);
    const withdrawn = await this.withdrawn(agent, hello);
    const setup = await this.printerRepository.setupOf(agent);
    if (!setup) return;
    await this.presence.markOnline(agent, session);
    this.mqtt.send(agent, { type: 'welcome', session, now: Date.now(), setup, withdrawn });
    // Whatever was sent to the last connection is lost.
    await this.dispatcher.dispatchInBatch(jobs.map(({ printerId }) => printerId));
  }

  /** Jobs keep their positions where they can: at the tail, one that is accepted meanwhile would pass them. */
  private async offerAfresh(
    agent: string,
    jobs: Job[],
    journal: string,
    hello: Up<'hello'>,
  ): Promise<void> {
    const setup = await this.printerRepository.setupOf(agent);
    const unused = new Set(setup?.printers.map(({ id }) => id));
    for (const job of jobs) {
      if (job.position !== null && hasTaken(job, hello)) unused.delete(job.printerId);
    }
    await Promise.all(
      jobs.map(({ id, printerId }) =>
        this.jobs.apply(id, {
          type: 'agent-replaced',
          journal,
          keepsPosition: unused.has(printerId),
        }),
      ),
    );
  }

  /** Ends the large jobs that keep costing this agent its connection, so that their queues move. */
  private async giveUpUndeliverable(jobs: Job[], hello: Up<'hello'>): Promise<void> {
    const lost = jobs.filter((job) => job.agentId !== null && !hasTaken(job, hello));
    const ids = lost.map(({ id }) => id);
    for (const id of await this.handshakes.undeliverable(ids, hello.session)) {
      await this.jobs.apply(id, { type: 'undeliverable' });
    }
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

const hasTaken = (job: Job, { positions }: Up<'hello'>): boolean =>
  (job.position ?? 0) <= (positions[job.printerId] ?? 0);

/** The agent reported this job, and now has not heard of it: its folder is an old backup. */
const isForgotten = (job: Job, hello: Up<'hello'>): boolean =>
  ['delivered', 'printing'].includes(job.state) && !hasTaken(job, hello);
