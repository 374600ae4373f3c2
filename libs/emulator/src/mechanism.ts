import { dpiDownOf, type Profile } from '@tearbar/profiles';
import type { Habits } from './habits/schema';
import type { Row } from './marks';
import { Throttle } from './throttle';
import type { Paper, Ticket } from './paper';
import type { Hardware } from './sensors';

const MM_PER_INCH = 25.4;
/** In mm/s, for a model whose profile gives none. */
const USUAL_SPEED = 150;

interface Listener {
  printed(row: Row): void;
  cut(ticket: Ticket, png: () => Promise<Buffer>): void;
  /** A sensor has changed by the mechanism's own work: the roll ended, or the cutter jammed. */
  stopped(): void;
  /** The step that took its time is through. */
  ready(): void;
}

/** A function is something to do once all before it is on paper. */
type Step = Row | 'cut' | (() => void);

/** The print head, motor and cutter, with the work that they have been given and not yet done. */
export class Mechanism implements Hardware {
  paper: Hardware['paper'] = 'ok';
  coverOpen = false;
  cutterJammed = false;
  drawerOpen = false;
  /** Rows until the roll ends. */
  rowsLeft = Infinity;
  jamsAtNextCut = false;
  /** Dots of paper that its steps will move. */
  backlog = 0;
  private steps: Step[] = [];
  /** Whether the time for the first step has been spent. */
  private paid = false;
  private readonly throttle: Throttle;

  constructor(
    private readonly profile: Profile,
    private readonly roll: Paper,
    private readonly listener: Listener,
    public speeds: Pick<Habits, 'paperSpeed' | 'paperTime' | 'cutMs'>,
  ) {
    this.throttle = new Throttle(() => listener.ready());
  }

  get busy(): boolean {
    return this.steps.length > 0;
  }

  queue(step: Step): void {
    this.steps.push(step);
    this.backlog += dotsOf(step);
  }

  /** Does the next step. Returns false if it takes time, and the listener will be told. */
  advance(): boolean {
    const [step] = this.steps;
    if (!step) return false;
    const ms = this.paid ? 0 : this.timeFor(step);
    this.paid = true;
    if (ms) this.throttle.spend(ms);
    if (this.throttle.waiting) return false;
    this.paid = false;
    if (step === 'cut' && this.jamsAtNextCut) {
      // The cut stays first, and is tried again when the jam is over.
      this.jamsAtNextCut = false;
      this.cutterJammed = true;
      this.listener.stopped();
      return true;
    }
    this.steps.shift();
    this.backlog -= dotsOf(step);
    if (typeof step === 'function') step();
    // A model that does not stop at the end of the roll prints on nothing.
    else if (this.paper !== 'out') this.mark(step);
    return true;
  }

  clear(): void {
    this.steps = [];
    this.backlog = 0;
    this.paid = false;
    this.throttle.cancel();
  }

  private mark(step: Row | 'cut'): void {
    if (step === 'cut') return this.listener.cut(...this.roll.cut());
    this.roll.add(step);
    this.listener.printed(step);
    if (--this.rowsLeft > 0) return;
    this.paper = 'out';
    this.rowsLeft = Infinity;
    this.listener.stopped();
  }

  private timeFor(step: Step): number {
    const usual = this.speeds.paperTime ? (this.profile.paperSpeed ?? USUAL_SPEED) : Infinity;
    const { paperSpeed = usual, cutMs = 0 } = this.speeds;
    if (step === 'cut') return cutMs;
    // An impact printer's speed is that of plain lines, each of which is one pass of its head.
    const passes = typeof step === 'object' ? (step.passes ?? 0) : 0;
    const dots = Math.max(dotsOf(step), passes * this.profile.lineSpacing);
    return (1000 * MM_PER_INCH * dots) / dpiDownOf(this.profile) / paperSpeed;
  }
}

const dotsOf = (step: Step): number => (typeof step === 'object' ? Math.abs(step.feed) : 0);
