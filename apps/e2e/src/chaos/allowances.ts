/** All that the judge lets pass, since no software could prevent it. Pure. */
import { type FaultRecord, type JobRecord, ONE_LOSS_MS, type Paper, type Span } from './records';

/** Clocks differ a little. */
const CLOCK_MS = 250;
/** An agent takes a moment to come back after a fault has ended. */
const RECONNECT_MS = 30_000;
/** How long bytes may wait in a printer that is not stopped: a full buffer is 160 lines. */
const BUFFERED_MS = 5000;

const OUTAGES = ['power', 'cable'];
const STOPS = ['paper', 'move', 'cover'];
const NOT_WANTED = ['job-expired', 'job-canceled-by-user'];

const overlaps = (fault: Span, from: number, to: number): boolean =>
  fault.from <= to + CLOCK_MS && fault.to >= from - CLOCK_MS;

export class Allowances {
  /** A printer prints one job at a time, so one fault breaks one job on it at most. */
  private readonly spent = new Set<string>();

  constructor(
    private readonly faults: FaultRecord[],
    private readonly papers: Paper[],
  ) {}

  /** A fault hit it while it printed, its agent stayed away, or its second attempt was called off. */
  mayBeUnconfirmed(job: JobRecord): boolean {
    const { printing, printer, raw, moved, reasons = [], acceptedAt, endedAt } = job;
    const calledOff = reasons.some((reason) => NOT_WANTED.includes(reason));
    if (moved && calledOff && printing.length > 0) return true;
    for (const span of printing) {
      for (const [i, fault] of this.faults.entries()) {
        const allowance = `${i} ${span.printer}`;
        const breaks = [...fault.breaks, ...((raw && fault.breaksRaw) || [])];
        const hit = breaks.includes(span.printer) && overlaps(fault, span.from, span.to);
        if (hit && !this.spent.has(allowance)) return Boolean(this.spent.add(allowance));
      }
    }
    const away = (fault: FaultRecord): boolean =>
      fault.isolates.includes(printer) && overlaps(fault, acceptedAt - RECONNECT_MS, endedAt);
    return (printing.length === 0 || calledOff) && this.faults.some(away);
  }

  /**
   * A mute printer cannot reveal two things: that it was switched off or unplugged while a ticket was
   * on its way or in its buffer, and that it dropped bytes because it had stopped.
   */
  mayBeLostUnseen({ printing }: JobRecord): boolean {
    return printing.some(({ printer, from, to }) => {
      const paper = this.papers.find((each) => each.printer === printer);
      return (
        paper?.mute && this.lossesOf(paper).some((loss) => overlaps(loss, from, to + BUFFERED_MS))
      );
    });
  }

  /** Nothing tells the agent that a mute printer has stopped. */
  mayDrop({ mute, printer }: Paper, at: number): boolean {
    return mute && this.on(printer, STOPS).some((stop) => overlaps(stop, at - BUFFERED_MS, at));
  }

  /** After a gap that nothing showed at once, a printer takes the stream up wherever it has come to. */
  mayBeGarbled(paper: Paper, row: number): boolean {
    const at = paper.times[row] ?? 0;
    return (
      (paper.serial || paper.mute) &&
      this.lossesOf(paper).some((loss) => overlaps(loss, at - 2 * BUFFERED_MS, at))
    );
  }

  /** Each fault may leave one fragment, which is cut off where it stopped. */
  mayBeHalfLine({ printer, drawn, text, times }: Paper, row: number): boolean {
    const next = text.split('\n').find((each, i) => i > row && each.trim() !== '');
    if (!drawn || next !== '[cut]') return false;
    const fault = this.faults.find(
      (each) =>
        (each.printer === printer || each.breaks.includes(printer)) &&
        each.from <= (times[row] ?? 0) &&
        !this.spent.has(`half line ${each.from} ${printer}`),
    );
    return Boolean(fault && this.spent.add(`half line ${fault.from} ${printer}`));
  }

  private lossesOf(paper: Paper): Span[] {
    const drops = paper.drops.filter(({ at }) => this.mayDrop(paper, at));
    return [
      ...this.on(paper.printer, OUTAGES),
      ...drops.map(({ at }) => ({ from: at, to: at + ONE_LOSS_MS })),
    ];
  }

  private on(printer: string, names: string[]): FaultRecord[] {
    return this.faults.filter((fault) => fault.printer === printer && names.includes(fault.name));
  }
}
