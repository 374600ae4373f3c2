/** What the print cycle knows of a ticket in a printer, and what follows from that. */
import type { Confirmation } from '@tearbar/protocol';

/** Silence this long, past the time to print what it holds, shows a printer that has stopped. */
const BLOCKED_MS = 5000;
/** Inside a command no poll can tell a stopped printer from one that has been switched off and on. */
const INSIDE_COMMAND_MS = 5 * 60_000;

/** How a Star's ETB counter shows that a chunk is on paper. */
export interface CounterProof {
  awaited: number;
  /** The only values that it can have until then, if the chunk itself leaves it alone. */
  before?: number[];
}

/** What is written in one go. */
export interface Chunk {
  length: number;
  /**
   * What shows that it has left the printer's buffer: the answer to the marker at its end; the
   * job's process id; its print time, and then a healthy poll; or that time alone.
   */
  proof: 'marker' | 'process-id' | 'poll' | 'time';
  /** On a Star, what answers the marker. */
  counter?: CounterProof;
  /** How many in-turn answers the job has asked for, up to and with this chunk. */
  answers: number;
  printMs: number;
  /** How long the slowest printer takes over it. */
  slowestMs: number;
  /** How long nothing may follow it, not even a poll. */
  restartMs: number;
  endsInsideCommand: boolean;
  /** It ends a stretch with no poll in it that is longer than the buffer, on a line that drops bytes. */
  mayOverrun: boolean;
}

export interface Rules {
  chunks: Chunk[];
  /** The most bytes that may be in the printer at once. A larger chunk goes alone. */
  window: number;
  confirmation: Confirmation;
  processId: string;
  /** The markers are `GS r`, or else requests for this process id. */
  markerId?: string;
  /** Whether the printer answers polls. */
  polls: boolean;
  paperEndBits: number;
  /** Whether the printer keeps the job at the end of the roll, rather than print on nothing. */
  holdsAtPaperEnd: boolean;
  /** Whether it is known to do so also when it answers a marker with "paper end". */
  holdsAfterPaperEndAnswer: boolean;
  /** Whether an unanswered poll means that bytes of the ticket may have been lost with it. */
  needsEveryPoll: boolean;
  /** How long it may leave a request unanswered: while able to print, and while stopped. */
  silenceMs: number;
  stoppedSilenceMs: number;
  /** How much longer a late confirmation is then waited for. */
  lateMs: number;
}

export interface State {
  /** How many chunks have begun to go out, and how many have left the printer's buffer. */
  sent: number;
  done: number;
  writing: boolean;
  answers: number;
  /** The job's process id has come back. */
  echoed: boolean;
  stopped: boolean;
  /** The printer has stopped, or missed a poll, at some time. */
  disturbed: boolean;
  /** A marker was `answered` with "paper end", and a poll has then `confirmed` that. */
  paperEnd: 'no' | 'answered' | 'confirmed';
  awaitsPoll: boolean;
  /** A poll that decides something, and so must be sent after what it decides. */
  check: 'none' | 'due' | 'asked' | 'passed';
  /** No poll has shown yet that it was online through a chunk that `mayOverrun`. */
  mayHaveOverrun: boolean;
  overdue: boolean;
  holdMs: number;
  /** Time that it has had to print the oldest chunk in it. */
  workedMs: number;
  /** Time that it has answered polls, able to print, without finishing a chunk. */
  ableMs: number;
  silentMs: number;
}

export const INITIAL: State = {
  sent: 0,
  done: 0,
  writing: false,
  answers: 0,
  echoed: false,
  stopped: false,
  disturbed: false,
  paperEnd: 'no',
  awaitsPoll: false,
  check: 'none',
  mayHaveOverrun: false,
  overdue: false,
  holdMs: 0,
  workedMs: 0,
  ableMs: 0,
  silentMs: 0,
};

/** Whether a status request can be sent now, and would not be taken for a part of the ticket. */
export const canPoll = (state: State, rules: Rules): boolean =>
  rules.polls && !state.writing && state.holdMs === 0 && !lastSent(state, rules)?.endsInsideCommand;

/** Whether the printer has stopped without being able to say so. */
export const isBlocked = (state: State, rules: Rules): boolean =>
  !state.stopped &&
  silenceLimit(state, rules) >= INSIDE_COMMAND_MS &&
  state.silentMs > BLOCKED_MS + sum(inPrinter(state, rules), 'printMs');

export const isAllOut = ({ sent, writing }: State, { chunks }: Rules): boolean =>
  sent === chunks.length && !writing;
export const lastSent = ({ sent }: State, { chunks }: Rules): Chunk | undefined => chunks[sent - 1];
export const inPrinter = ({ done, sent }: State, { chunks }: Rules): Chunk[] =>
  chunks.slice(done, sent);
const sum = (chunks: Chunk[], field: 'length' | 'printMs' | 'slowestMs'): number =>
  chunks.reduce((total, chunk) => total + chunk[field], 0);

/** The oldest chunk in the printer, once all of it is there. */
export function oldestWritten(state: State, { chunks }: Rules): Chunk | undefined {
  return state.done < state.sent - Number(state.writing) ? chunks[state.done] : undefined;
}

export function owesAnswer(state: State, rules: Rules): boolean {
  if (state.writing || state.awaitsPoll) return true;
  if (lastSent(state, rules)?.endsInsideCommand) return state.stopped;
  return (
    !rules.polls && rules.confirmation !== 'none' && oldestWritten(state, rules)?.proof !== 'time'
  );
}

/** A write that does not end is held back by the printer itself. */
export function silenceLimit(state: State, rules: Rules): number {
  if (state.writing) return Infinity;
  if (lastSent(state, rules)?.endsInsideCommand) return INSIDE_COMMAND_MS;
  return state.stopped ? rules.stoppedSilenceMs : rules.silenceMs;
}

/** A printer may read a marker while it is still printing the chunks before it. */
export const slowestMs = ({ done, sent }: State, { chunks }: Rules): number =>
  sum(chunks.slice(Math.max(0, done - 2), sent), 'slowestMs');

export const isAnswered = (state: State, { chunks }: Rules): boolean =>
  state.done === chunks.length && state.answers >= (chunks.at(-1)?.answers ?? 0);

export function hasRoom(state: State, rules: Rules): boolean {
  const next = rules.chunks[state.sent];
  if (!next || state.writing || state.holdMs > 0 || state.stopped || state.paperEnd !== 'no')
    return false;
  if (state.done === state.sent) return true;
  return (
    next.restartMs === 0 && sum(inPrinter(state, rules), 'length') + next.length <= rules.window
  );
}
