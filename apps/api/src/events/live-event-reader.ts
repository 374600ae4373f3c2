import { Inject, Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Bus } from '@tearbar/bus';
import { type Cursor, EventLog, type EventPage } from '@tearbar/events';
import { Wakeup, type Log, Outage, pause } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';

/** In case a hint was lost. */
const LOOK_AGAIN_MS = 1000;
/** A read that finds this many events is followed by a short rest, so that the next finds more. */
const BUSY_EVENTS = 20;
const REST_MS = 10;

type Listener = (page: EventPage) => void;

/** The one reader of new events in a process. It runs only while someone listens. */
@Injectable()
export class LiveEventReader {
  readonly log: EventLog;
  private readonly listeners = new Set<Listener>();
  private readonly wakeup = new Wakeup();
  private readonly outage: Outage;
  private started?: Promise<void>;

  constructor(database: Database, bus: Bus, @Inject(LOG) log: Log) {
    this.log = new EventLog(database);
    this.outage = new Outage(log, 'Reading events');
    bus.on('events', () => this.wakeup.wake());
  }

  /** Once this resolves, `listener` hears of every event that commits later. */
  async subscribe(listener: Listener): Promise<void> {
    this.listeners.add(listener);
    await (this.started ??= this.start());
  }

  unsubscribe(listener: Listener): void {
    this.listeners.delete(listener);
  }

  private async start(): Promise<void> {
    try {
      void this.run(await this.log.head());
    } catch (error) {
      this.started = undefined;
      throw error;
    }
  }

  private async run(cursor: Cursor): Promise<void> {
    for (; this.listeners.size > 0; await this.wakeup.sleep(LOOK_AGAIN_MS)) {
      await this.outage.attempt(async () => {
        const page = await this.log.read(cursor);
        cursor = page.next;
        for (const listener of this.listeners) listener(page);
        if (page.more) this.wakeup.wake();
        else if (page.events.length >= BUSY_EVENTS) await pause(REST_MS);
      });
    }
    this.started = undefined;
  }
}
