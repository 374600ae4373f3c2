import type { Profile } from '@tearbar/profiles';
import type { Row } from './marks';
import { Pace } from './pace';
import type { Paper, Ticket } from './paper';
import type { Sensors } from './replies';

const MM_PER_INCH = 25.4;

interface Listener {
  printed(row: Row): void;
  cut(ticket: Ticket, png: () => Promise<Buffer>): void;
  ranOut(): void;
  /** The row that took its time is through. */
  ready(): void;
}

/** The print head, motor and cutter, with the work that they have been given and not yet done. */
export class Mechanism {
  paper: Sensors['paper'] = 'ok';
  /** Rows until the roll ends. */
  rowsLeft = Infinity;
  private steps: (Row | 'cut')[] = [];
  /** Whether the time for the first step has been spent. */
  private paid = false;
  private readonly pace: Pace;

  constructor(
    private readonly profile: Profile,
    private readonly roll: Paper,
    private readonly listener: Listener,
    /** In mm/s. */
    private readonly speed: number | undefined,
  ) {
    this.pace = new Pace(() => listener.ready());
  }

  get busy(): boolean {
    return this.steps.length > 0;
  }

  queue(step: Row | 'cut'): void {
    this.steps.push(step);
  }

  /** Does the next step. Returns false if it takes time, and the listener will be told. */
  advance(): boolean {
    const [step] = this.steps;
    if (this.speed && !this.paid && typeof step === 'object') {
      this.paid = true;
      this.pace.spend((1000 * MM_PER_INCH * Math.abs(step.feed)) / this.profile.dpi / this.speed);
    }
    if (!step || this.pace.waiting) return false;
    this.steps.shift();
    this.paid = false;
    // A model that does not stop at the end of the roll prints on nothing.
    if (this.paper === 'out') return true;
    if (step === 'cut') {
      this.listener.cut(...this.roll.cut());
      return true;
    }
    this.roll.add(step);
    this.listener.printed(step);
    if (--this.rowsLeft <= 0) this.listener.ranOut();
    return true;
  }

  clear(): void {
    this.steps = [];
    this.paid = false;
    this.pace.cancel();
  }
}
