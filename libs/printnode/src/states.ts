/** Tearbar's states in the words of PrintNode's API. Pure. */
import type { JobState } from '@tearbar/jobs';

type PrintNodeState = 'new' | 'sent_to_client' | 'done' | 'error' | 'expired' | 'deleted';

const WAITING = 'The job is stored, and waits for its printer.';
const IN_STORE = 'The job has reached the store.';

const STATES: Record<JobState, [state: PrintNodeState, message: string]> = {
  queued: ['new', WAITING],
  rendered: ['new', WAITING],
  delivered: ['sent_to_client', IN_STORE],
  printing: ['sent_to_client', IN_STORE],
  printed: ['done', 'The printer confirmed the ticket.'],
  sent: ['done', 'The ticket was sent to a printer that cannot confirm it.'],
  unconfirmed: ['error', 'The job is unconfirmed: it may or may not be on paper.'],
  failed: ['error', 'The job failed, and did not print.'],
  expired: ['expired', 'The job expired, and did not print.'],
  canceled: ['deleted', 'The job was canceled, and did not print.'],
};

/** The Java library reads an age into 31 bits, which is under 25 days. */
const GREATEST_AGE_MS = 2 ** 31 - 1;

/** A job's entry into one of Tearbar's states. */
export interface JobStep {
  state: JobState;
  reasons: string[];
  at: string;
}

export interface StateEntry {
  printJobId: number;
  state: PrintNodeState;
  message: string;
  data: null;
  clientVersion: null;
  createTimestamp: string;
  age: number;
}

export const stateOf = (state: JobState): PrintNodeState => STATES[state][0];

export function describeStep({ state, reasons }: JobStep): string {
  const [, message] = STATES[state];
  return reasons.length > 0 ? `${message} Reasons: ${reasons.join(', ')}.` : message;
}

/** Whether PrintNode's coarser states show this step at all. */
export const isChange = (before: JobState | undefined, after: JobState): boolean =>
  before === undefined || stateOf(before) !== stateOf(after);

/** A job's history, oldest first. `notes` go into the message of its last state. */
export function statesOf(printJobId: number, steps: JobStep[], notes: string[]): StateEntry[] {
  const changes = steps.filter(({ state }, i) => isChange(steps[i - 1]?.state, state));
  const start = Date.parse(changes[0]?.at ?? '');
  return changes.map((step) => ({
    printJobId,
    state: stateOf(step.state),
    message: [describeStep(step), ...(step === changes.at(-1) ? notes : [])].join(' '),
    data: null,
    clientVersion: null,
    createTimestamp: step.at,
    age: Math.min(Math.max(0, Date.parse(step.at) - start), GREATEST_AGE_MS),
  }));
}

/** Whether a printer with no agent, which stands for its own computer, counts as connected. */
export const isReachable = (printerState: string): boolean =>
  printerState !== 'offline' && printerState !== 'unknown';
