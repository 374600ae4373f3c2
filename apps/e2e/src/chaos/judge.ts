/** Holds Tearbar's word on each job against the paper that came out of the printers. Pure. */
import { Allowances } from './allowances';
import { hasNoCut } from './bad-endings';
import type { FaultRecord, JobRecord, Paper } from './records';
import { type Printout, readPaper } from './tickets';

const FINAL = ['printed', 'sent', 'unconfirmed', 'failed', 'expired', 'canceled'];

const timeOf = (at = 0): string => new Date(at).toISOString();

/** Every violation, in words. None is a pass. */
export function judge(jobs: JobRecord[], papers: Paper[], faults: FaultRecord[]): string[] {
  const violations: string[] = [];
  const allowances = new Allowances(faults, papers);
  const byNumber = new Map(jobs.map((job) => [job.number, job]));
  const printoutsOf = new Map(jobs.map((job) => [job.number, [] as Printout[]]));

  for (const paper of papers) {
    const { printer } = paper;
    const { printouts, garbled } = readPaper(paper.text);
    const isGarbled = ({ row }: { row: number }): boolean => allowances.mayBeGarbled(paper, row);
    // What follows a gap is no new ticket, and two cut lines can join into any job's line.
    const started = printouts.filter((printout) => printout.from === 1 || !isGarbled(printout));
    for (const printout of started) {
      const { number, from, below } = printout;
      const ofJob = printoutsOf.get(number);
      if (ofJob) ofJob.push(printout);
      else violations.push(`${printer} printed job ${number}, which nobody sent.`);
      const lacksCut = below !== undefined && paper.cuts && !hasNoCut(byNumber.get(below)?.ending);
      if (from > 1 || (lacksCut && !(paper.mute && isGarbled(printout)))) {
        violations.push(`On ${printer}, job ${number} is broken up or mixed with another.`);
      }
    }
    for (const { text, row } of garbled.filter((line) => !isGarbled(line))) {
      if (allowances.mayBeHalfLine(paper, row)) continue;
      violations.push(
        `At ${timeOf(paper.times[row])} ${printer} printed the garbled line "${text}".`,
      );
    }
    for (const { at, bytes } of paper.drops.filter((drop) => !allowances.mayDrop(paper, drop.at))) {
      violations.push(`At ${timeOf(at)} ${printer} dropped ${bytes} bytes that it could not take.`);
    }
    violations.push(...judgeOrder(printer, started), ...judgeDrawer(paper, jobs));
  }

  for (const job of jobs) {
    const fault = judgeJob(job, printoutsOf.get(job.number) ?? [], allowances);
    if (fault)
      violations.push(`Job ${job.number} on ${job.printer} is ${job.state}, but ${fault}.`);
  }
  return violations;
}

function* judgeOrder(printer: string, printouts: Printout[]): Generator<string> {
  let last = 0;
  for (const { number } of printouts.filter(({ marked, from }) => !marked && from === 1)) {
    if (number < last) yield `${printer} printed job ${number} after job ${last}.`;
    last = Math.max(last, number);
  }
}

function* judgeDrawer({ printer, drawerPulses }: Paper, jobs: JobRecord[]): Generator<string> {
  const asked = jobs.filter((job) => job.printer === printer && job.opensDrawer).length;
  if (drawerPulses > asked) {
    yield `${printer} opened its drawer ${drawerPulses} times for ${asked} jobs.`;
  }
}

function judgeJob(
  job: JobRecord,
  printouts: Printout[],
  allowances: Allowances,
): string | undefined {
  const whole = printouts.filter((printout) => printout.whole).length;
  const unmarked = printouts.filter(({ marked, from }) => !marked && from === 1).length;
  if (!FINAL.includes(job.state)) return 'that is not final';
  if (unmarked > job.copies) return `it is on paper ${unmarked} times unmarked, for ${job.copies}`;
  switch (job.state) {
    case 'printed':
      return whole < job.copies ? `${whole} of its ${job.copies} tickets are whole` : undefined;
    case 'sent':
      return whole < job.copies && !allowances.mayBeLostUnseen(job)
        ? 'it is not on paper'
        : undefined;
    case 'unconfirmed':
      return allowances.mayBeUnconfirmed(job)
        ? undefined
        : `no fault hit it (${job.reasons?.join(', ')})`;
    default:
      return whole > 0 ? 'it is on paper' : undefined;
  }
}
