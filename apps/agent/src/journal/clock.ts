import type { JournalFile } from './journal-file';

interface Saved {
  server: number;
  wall: number;
}

/**
 * The server's time, which jobs expire by. A store's own clock may be years off or jump, so it is
 * used only to measure how long the agent was not running, and never to go backwards.
 */
export class Clock {
  private offset: number;

  constructor(private readonly disk: JournalFile) {
    const saved = disk.get<Saved>(['clock']);
    const now = saved ? saved.server + Math.max(0, Date.now() - saved.wall) : Date.now();
    this.offset = now - performance.now();
  }

  now(): number {
    return Math.round(performance.now() + this.offset);
  }

  set(serverTime: number): void {
    this.offset = serverTime - performance.now();
    this.save();
  }

  save(): void {
    this.disk.defer([['clock'], { server: this.now(), wall: Date.now() } satisfies Saved]);
  }
}
