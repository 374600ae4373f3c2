import { isDeepStrictEqual } from 'node:util';
import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Condition } from '@tearbar/escpos';
import {
  allowedSilenceOf,
  HEARD_EVERY_SECONDS,
  type PollingProtocol,
  pollingProtocolOf,
  presenceAfter,
  statusOf,
} from '@tearbar/polling';
import { RateLimiter } from '@tearbar/rate-limit';
import { hashOf, type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { Problem } from '../http/problem';
import { PollerRepository, type Detected, type PollingPrinter } from './poller.repository';

const MOST_REQUESTS_A_MINUTE = 6000;

/** What one request says of its printer. */
export interface Observation {
  /** It asked for a job. */
  polled?: boolean;
  printing?: boolean;
  conditions?: Condition[];
  interval?: number;
  detected?: Partial<Detected>;
}

const NOTHING_DETECTED: Detected = {
  confirmation: 'job-result',
  realtime: false,
  automaticStatus: false,
  differences: [],
};

/**
 * Finds the printer behind a poll URL, and keeps its status. A request that changes nothing is only
 * noted in memory, and all those notes go to the database as one row every few seconds.
 */
@Injectable()
export class PresenceService implements OnModuleInit, OnModuleDestroy {
  /** The printers heard since the last record, by their interval. */
  private readonly heard = new Map<number, Set<string>>();
  /** Each process counts for itself, which spares every poll a trip to Redis. */
  private readonly limiter = new RateLimiter();
  private readonly outage: Outage;
  private recording?: Repeating;

  constructor(
    private readonly pollers: PollerRepository,
    @Inject(LOG) log: Log,
  ) {
    this.outage = new Outage(log, 'Recording which printers poll');
  }

  onModuleInit(): void {
    this.recording = repeat(HEARD_EVERY_SECONDS * 1000, () => this.recordHeard());
  }

  async onModuleDestroy(): Promise<void> {
    await this.recording?.stop();
    await this.recordHeard();
  }

  async printerAt(secret: string, protocol: PollingProtocol): Promise<PollingPrinter> {
    const printer = await this.pollers.find(hashOf(secret));
    if (!printer || pollingProtocolOf(printer.connection) !== protocol) {
      throw new Problem(404, 'not-found', 'No printer has this URL. It may have been replaced.');
    }
    if ((await this.limiter.take(printer.id, MOST_REQUESTS_A_MINUTE)) === 0) return printer;
    const detail = `A printer is limited to ${MOST_REQUESTS_A_MINUTE} requests a minute.`;
    throw new Problem(429, 'rate-limited', detail, undefined, { 'retry-after': '1' });
  }

  /** Records what has changed, if anything. Resolves with whether the printer may be given a job. */
  async observe(printer: PollingPrinter, seen: Observation): Promise<boolean> {
    const { polled = false, printing = false, conditions = printer.conditions, interval } = seen;
    const wasOffline = printer.state === 'offline';
    const presence = presenceAfter(printer, { wasOffline, polled, interval }, printer.now);
    const status = statusOf(conditions, { paused: printer.paused, printing });
    const detected = { ...(printer.detected ?? NOTHING_DETECTED), ...seen.detected };
    const news = {
      presence: presence === printer ? undefined : presence,
      conditions: isDeepStrictEqual(conditions, printer.conditions) ? undefined : conditions,
      detected: isDeepStrictEqual(detected, printer.detected) ? undefined : detected,
    };
    const same = isDeepStrictEqual(
      [status.state, status.reasons],
      [printer.state, printer.reasons],
    );

    const group = this.heard.get(presence.interval) ?? new Set();
    this.heard.set(presence.interval, group.add(printer.id));
    if (!same || Object.values(news).some(Boolean)) {
      await this.pollers.recordStatus(printer.id, { ...status, ...news });
    }
    return status.able && !printer.paused;
  }

  private async recordHeard(): Promise<void> {
    const groups = [...this.heard];
    this.heard.clear();
    for (const [interval, printers] of groups) {
      await this.outage.attempt(() =>
        this.pollers.recordHeard([...printers], allowedSilenceOf(interval)),
      );
    }
  }
}
