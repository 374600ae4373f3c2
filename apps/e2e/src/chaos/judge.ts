/** Holds Tearbar's word on each job against the paper that came out of the printers. Pure. */
import { type Order, type Piece, readPaper } from './tickets';

export interface JobRecord extends Order {
  /** Tearbar's last word on it. */
  state: string;
  reasons?: string[];
  raw?: boolean;
  /** Each time that it was seen or said to be printing: where, and from when to when. */
  printing: { printer: string; from: number; to: number }[];
  acceptedAt: number;
  endedAt: number;
}

export interface Paper {
  printer: string;
  text: string;
  drawerPulses: number;
  /** Whether it cuts, and tells when a ticket is out. Otherwise a fragment may hang from a ticket. */
  cutsAndConfirms: boolean;
}

export interface Fault {
  name: string;
  from: number;
  to: number;
  /** The printers whose ticket in progress it can break. */
  breaks: string[];
  /** Those on which it can break a raw job only. */
  breaksRaw?: string[];
  /** The printers whose agent it cuts off from the server. */
  isolates: string[];
}

const FINAL = ['printed', 'sent', 'unconfirmed', 'failed', 'expired', 'canceled'];
/** Clocks differ a little, and an agent takes a moment to come back after a fault has ended. */
const SLACK_MS = { clock: 250, reconnect: 30_000 };

/** Every violation, in words. None is a pass. */
export function judge(jobs: JobRecord[], papers: Paper[], faults: Fault[]): string[] {
  const violations: string[] = [];
  const piecesOf = new Map(jobs.map((job) => [job.number, [] as Piece[]]));

  for (const paper of papers) {
    const { pieces, garbled } = readPaper(paper.text);
    for (const piece of pieces) {
      const ofJob = piecesOf.get(piece.number);
      if (ofJob) ofJob.push(piece);
      else violations.push(`${paper.printer} printed job ${piece.number}, which nobody sent.`);
    }
    violations.push(...garbled.map((row) => `${paper.printer} printed the garbled line "${row}".`));
    violations.push(...judgePaper(paper, pieces, jobs));
  }

  const excuses = new Excuses(faults);
  for (const job of jobs) {
    const fault = judgeJob(job, piecesOf.get(job.number) ?? [], excuses);
    if (fault)
      violations.push(`Job ${job.number} on ${job.printer} is ${job.state}, but ${fault}.`);
  }
  return violations;
}

function* judgePaper(paper: Paper, pieces: Piece[], jobs: JobRecord[]): Generator<string> {
  const { printer } = paper;
  let last = 0;
  for (const { number, from, marked, sharesPaper } of pieces) {
    if (from > 1 || (sharesPaper && paper.cutsAndConfirms)) {
      yield `On ${printer}, job ${number} is broken up or mixed with another.`;
    }
    if (marked) continue;
    if (number < last) yield `${printer} printed job ${number} after job ${last}.`;
    last = Math.max(last, number);
  }
  const asked = jobs.filter((job) => job.printer === printer && job.opensDrawer).length;
  if (paper.drawerPulses > asked) {
    yield `${printer} opened its drawer ${paper.drawerPulses} times for ${asked} jobs.`;
  }
}

function judgeJob(job: JobRecord, pieces: Piece[], excuses: Excuses): string | undefined {
  const whole = pieces.filter((piece) => piece.whole).length;
  const unmarked = pieces.filter((piece) => !piece.marked).length;
  if (!FINAL.includes(job.state)) return 'that is not final';
  if (unmarked > job.copies) return `it is on paper ${unmarked} times unmarked, for ${job.copies}`;
  switch (job.state) {
    case 'printed':
      return whole < job.copies ? `${whole} of its ${job.copies} tickets are whole` : undefined;
    case 'sent':
      return whole < job.copies && !excuses.lostFromBuffer(job) ? 'it is not on paper' : undefined;
    case 'unconfirmed':
      return excuses.brokenOrAway(job) ? undefined : `no fault hit it (${job.reasons?.join(', ')})`;
    default:
      return whole > 0 ? 'it is on paper' : undefined;
  }
}

class Excuses {
  /** A printer prints one job at a time, so one fault breaks one job on it at most. */
  private readonly spent = new Set<string>();

  constructor(private readonly faults: Fault[]) {}

  brokenOrAway({ printing, printer, raw, acceptedAt, endedAt }: JobRecord): boolean {
    for (const span of printing) {
      for (const [i, fault] of this.faults.entries()) {
        const excuse = `${i} ${span.printer}`;
        const breaks = [...fault.breaks, ...((raw && fault.breaksRaw) || [])];
        const hit = breaks.includes(span.printer) && overlaps(fault, span.from, span.to);
        if (hit && !this.spent.has(excuse)) return Boolean(this.spent.add(excuse));
      }
    }
    const away = (fault: Fault): boolean =>
      fault.isolates.includes(printer) && overlaps(fault, acceptedAt - SLACK_MS.reconnect, endedAt);
    return printing.length === 0 && this.faults.some(away);
  }

  /** `sent` promises only that the bytes arrived. A power cut may then have emptied the buffer. */
  lostFromBuffer({ printing }: JobRecord): boolean {
    return printing.some(({ printer, from }) =>
      this.faults.some(
        (fault) =>
          fault.name === 'power' &&
          fault.breaks.includes(printer) &&
          overlaps(fault, from, from + SLACK_MS.reconnect),
      ),
    );
  }
}

const overlaps = (fault: Fault, from: number, to: number): boolean =>
  fault.from <= to + SLACK_MS.clock && fault.to >= from - SLACK_MS.clock;
