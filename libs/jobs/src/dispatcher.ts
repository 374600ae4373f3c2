import type { BrokerClient } from '@tearbar/broker';
import type { Bus } from '@tearbar/bus';
import type { Database } from '@tearbar/database';
import type { DownMessage } from '@tearbar/protocol';
import { Batcher, pause } from '@tearbar/runtime';
import type { RenderedJob } from './rendering';
import { LARGE_JOB, type Offer, OfferRepository } from './offer.repository';

/** In a rush, reports are followed up this often at most. */
const FOLLOW_UP_MS = 25;

/** Sends agents what they lack. Safe to call at any time, from any process, however often. */
export class Dispatcher {
  private readonly offers: OfferRepository;

  private readonly dispatches = new Batcher(async (printers: string[][]) => {
    await this.dispatch([...new Set(printers.flat())]);
    return undefined;
  });

  private readonly followUps = inBackground(async (printers) => {
    await this.dispatch(await this.offers.withUnsent(printers));
    await pause(FOLLOW_UP_MS);
  });

  /** One after another, so that a process holds one large job in memory however many are due. */
  private readonly offerLarge = inBackground(async (printers) => {
    for (let offer; this.canSend && (offer = await this.offers.offerLarge(printers));) {
      await this.mqtt.sendAndWait(offer.agent, offerMessage(offer));
    }
  });

  constructor(
    database: Database,
    private readonly mqtt: BrokerClient,
    private readonly bus: Bus,
  ) {
    this.offers = new OfferRepository(database);
  }

  /** Stores the renderings of these jobs, and offers them and any that they held up. */
  async offerRendered(rendered: RenderedJob[]): Promise<void> {
    if (rendered.length === 0) return;
    const printers = [...new Set(rendered.map(({ job }) => job.printerId))];
    const saved = await this.offers.saveAndOffer(rendered, this.canSend ? printers : []);
    this.send(saved.offers);
    if (saved.othersWait && this.canSend) this.send(await this.offers.offer(printers));
    if (rendered.some(({ bytes }) => bytes.length > LARGE_JOB)) this.offerLarge(printers);
    this.bus.publish('events');
  }

  /** Recalls first, so that nothing new starts ahead of them. */
  async dispatch(printers: string[]): Promise<void> {
    if (printers.length === 0 || !this.canSend) return;
    for (const { agent, ...recall } of await this.offers.recall(printers)) {
      this.mqtt.send(agent, { type: 'recall', ...recall });
    }
    this.send(await this.offers.offer(printers));
    this.offerLarge(printers);
  }

  /** The same, in statements that are shared with other callers. */
  async dispatchInBatch(printers: string[]): Promise<void> {
    if (printers.length > 0) await this.dispatches.add(printers);
  }

  /** For printers whose agent has answered, which may have made room for more. */
  followUp(printers: string[]): void {
    this.followUps(printers);
  }

  /** An offer that cannot be sent would still bind the job to its agent. */
  private get canSend(): boolean {
    return this.mqtt.connectedAt !== undefined;
  }

  private send(offers: Offer[]): void {
    for (const offer of offers) this.mqtt.send(offer.agent, offerMessage(offer));
  }
}

function offerMessage({ agent, bytes, framing, size, expiresAt, ...place }: Offer): DownMessage {
  if (!bytes || !framing) return { type: 'offer-in-pieces', size, expiresAt: +expiresAt, ...place };
  const encoded = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  return { type: 'offer', bytes: encoded, framing, expiresAt: +expiresAt, ...place };
}

/**
 * Runs `work` on the printers that were named since its last run, one run at a time. A run that
 * fails is not repeated, because the tracker's sweep names the same printers again.
 */
function inBackground(work: (printers: string[]) => Promise<void>): (printers: string[]) => void {
  const named = new Set<string>();
  let running = false;
  const run = async (): Promise<void> => {
    running = true;
    while (named.size > 0) {
      const printers = [...named];
      named.clear();
      await work(printers).catch(() => undefined);
    }
    running = false;
  };
  return (printers) => {
    for (const printer of printers) named.add(printer);
    if (!running) void run();
  };
}
