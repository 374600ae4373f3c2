/**
 * The life of one ticket in a printer: when to send each chunk of it, when to poll, and whether it
 * is on paper. Pure: time is an input like any other.
 */
import type { Reply } from '@tearbar/escpos';
import type { Confirmation } from '@tearbar/protocol';
import {
  canPoll,
  type Chunk,
  hasRoom,
  INITIAL,
  inPrinter,
  isAllOut,
  isAnswered,
  lastSent,
  oldestWritten,
  owesAnswer,
  type Rules,
  silenceLimit,
  slowestMs,
  type State,
} from './print-state';

export type Input =
  /** The last chunk has left this box. */
  | { type: 'written' }
  | { type: 'reply'; reply: Reply }
  /** `polled`: it answers all polls so far. Otherwise the printer spoke by itself. */
  | { type: 'status'; stopped: boolean; paperOut: boolean; polled: boolean }
  /** A Star's status frame. */
  | { type: 'frame'; counter: number | undefined; stopped: boolean; paperOut: boolean }
  | { type: 'poll-lost' }
  | { type: 'elapsed'; ms: number; pollIsDue: boolean }
  /** Nothing is to be sent for this long. */
  | { type: 'hold'; ms: number }
  /** The ticket has been given to another printer. */
  | { type: 'withdrawn' }
  /** `orderly`: the printer hung up, and was not cut off. */
  | { type: 'connection-lost'; orderly: boolean };

export type Action =
  | { type: 'write'; chunk: number }
  | { type: 'poll' }
  | { type: 'repeat-marker' }
  /** The ticket is to be reported as unconfirmed, though it may still be confirmed. */
  | { type: 'overdue' };

export type UnconfirmedReason =
  'connection-lost' | 'timed-out' | 'no-confirmation' | 'media-empty' | 'buffer-overrun';

export type Result =
  | { type: 'done'; confirmation: Confirmation }
  | { type: 'cleared' | 'withdrawn' }
  | { type: 'unconfirmed'; reason: UnconfirmedReason };

export type Step = { state: State; action?: Action } | { result: Result };

/** Silence this long no longer counts as time spent able to print. */
const STALE_MS = 2500;
/** With no status at all, the only sign of trouble is a connection that drops at once. */
export const MUTE_GRACE_MS = 150;
const CONFIRMATION_MS = 15_000;
const PROCESS_ID_MS = 2000;
const unconfirmed = (reason: UnconfirmedReason): Step => ({
  result: { type: 'unconfirmed', reason },
});

export const start = (rules: Rules): Step => advance(INITIAL, rules);

export function step(state: State, input: Input, rules: Rules): Step {
  const next = apply(state, input, rules);
  return 'result' in next || next.action ? next : advance(next.state, rules);
}

function apply(state: State, input: Input, rules: Rules): Step {
  switch (input.type) {
    case 'written': {
      const chunk = lastSent(state, rules);
      const holdMs = Math.max(state.holdMs, chunk?.restartMs ?? 0);
      const check = chunk?.proof === 'poll' ? 'due' : state.check;
      const mayHaveOverrun = chunk?.mayOverrun === true;
      return { state: { ...state, writing: false, silentMs: 0, holdMs, check, mayHaveOverrun } };
    }
    case 'reply':
      return onReply({ ...state, silentMs: 0 }, input.reply, rules);
    case 'status':
      return onStatus(state, input, rules);
    case 'frame':
      return onFrame({ ...state, silentMs: 0 }, input, rules);
    case 'poll-lost':
      // It may have been switched off and on, which empties it.
      if (state.paperEnd === 'confirmed') return unconfirmed('media-empty');
      return rules.needsEveryPoll
        ? unconfirmed('timed-out')
        : { state: { ...state, disturbed: true } };
    case 'elapsed':
      return onElapsed(state, input, rules);
    case 'hold':
      return { state: { ...state, holdMs: Math.max(state.holdMs, input.ms) } };
    case 'withdrawn':
      return rules.confirmation !== 'none' && isAllOut(state, rules)
        ? { state }
        : { result: { type: 'withdrawn' } };
    case 'connection-lost': {
      // A mute printer is not polled, so its network card may find the connection idle.
      const isDelivered = !rules.polls && rules.confirmation === 'none' && isAllOut(state, rules);
      const hungUpLater = input.orderly && state.workedMs >= MUTE_GRACE_MS;
      return isDelivered && hungUpLater
        ? { result: { type: 'done', confirmation: 'none' } }
        : unconfirmed('connection-lost');
    }
  }
}

function onReply(state: State, reply: Reply, rules: Rules): Step {
  if (reply.type === 'buffer-cleared') return { result: { type: 'cleared' } };
  if (reply.type === 'process-id') {
    const answers = state.answers + Number(reply.id === rules.markerId);
    return { state: { ...state, answers, echoed: state.echoed || reply.id === rules.processId } };
  }
  if (reply.type !== 'in-turn' || rules.markerId || rules.confirmation === 'none') return { state };

  const counted = { ...state, answers: state.answers + 1 };
  const isMarker =
    inPrinter(state, rules).some(({ answers }) => answers === counted.answers) ||
    state.done === rules.chunks.length;
  const saysPaperEnd = isMarker && (reply.byte & rules.paperEndBits) !== 0;
  if (!saysPaperEnd || rules.confirmation === 'process-id') return { state: counted };
  // On some models these bits mean only that the roll is near its end. A poll tells which.
  return rules.polls
    ? { state: { ...counted, paperEnd: 'answered', check: 'due' } }
    : unconfirmed('media-empty');
}

function onFrame(state: State, input: Extract<Input, { type: 'frame' }>, rules: Rules): Step {
  const { counter, stopped, paperOut } = input;
  const chunk = inPrinter(state, rules).at(-1);
  if (!chunk?.counter || counter === undefined) return { state };
  const { awaited, before } = chunk.counter;
  if (counter !== awaited) {
    // It has restarted, or has read dots as commands. Whatever it counts from here on means nothing.
    return before?.includes(counter) === false ? unconfirmed('no-confirmation') : { state };
  }
  // A Star that discards a job at a fault may count its ETB all the same.
  if (stopped) return unconfirmed(paperOut ? 'media-empty' : 'no-confirmation');
  return { state: { ...state, answers: chunk.answers } };
}

function onStatus(before: State, input: Extract<Input, { type: 'status' }>, rules: Rules): Step {
  const { stopped, paperOut, polled } = input;
  const checked = polled && before.check === 'asked';
  const state: State = {
    ...before,
    stopped,
    disturbed: before.disturbed || stopped,
    awaitsPoll: before.awaitsPoll && !polled,
    mayHaveOverrun: before.mayHaveOverrun && !polled,
    check: checked ? 'none' : before.check,
    // Nobody knows for how long it has been stopped.
    workedMs: stopped ? 0 : before.workedMs,
  };
  const isThrough = state.done === rules.chunks.length && state.paperEnd === 'no';
  if (paperOut && !rules.holdsAtPaperEnd && !isThrough) return unconfirmed('media-empty');
  if (stopped && before.mayHaveOverrun) return unconfirmed('buffer-overrun');

  if (state.paperEnd === 'answered' && paperOut) {
    return rules.holdsAfterPaperEndAnswer
      ? { state: { ...state, paperEnd: 'confirmed' } }
      : unconfirmed('media-empty');
  }
  if (state.paperEnd === 'confirmed') {
    if (!polled || stopped) return { state };
    const asksAgain: State = {
      ...state,
      paperEnd: 'no',
      check: 'none',
      answers: state.answers - 1,
    };
    return { state: asksAgain, action: { type: 'repeat-marker' } };
  }
  if (!checked) return { state };

  const oldest = oldestWritten(state, rules);
  if (oldest?.proof === 'poll') {
    return {
      state: !stopped && state.workedMs >= oldest.printMs ? finishOldest(state, oldest) : state,
    };
  }
  return {
    state: { ...state, paperEnd: 'no', check: isAnswered(state, rules) ? 'passed' : 'none' },
  };
}

function onElapsed(
  before: State,
  { ms, pollIsDue }: Extract<Input, { type: 'elapsed' }>,
  rules: Rules,
): Step {
  if (before.holdMs > 0) return { state: { ...before, holdMs: Math.max(0, before.holdMs - ms) } };
  const isHeard = before.silentMs < STALE_MS;
  const works = !before.stopped && isHeard && oldestWritten(before, rules) !== undefined;
  const state: State = {
    ...before,
    silentMs: owesAnswer(before, rules) ? before.silentMs + ms : 0,
    workedMs: works ? before.workedMs + ms : 0,
    ableMs: before.ableMs + (!before.stopped && isHeard && canPoll(before, rules) ? ms : 0),
  };

  const overMs = state.silentMs - silenceLimit(state, rules);
  if (overMs > rules.lateMs) return unconfirmed('timed-out');
  if (overMs > 0 && !state.overdue)
    return { state: { ...state, overdue: true }, action: { type: 'overdue' } };
  if (state.ableMs > CONFIRMATION_MS + slowestMs(state, rules))
    return unconfirmed('no-confirmation');

  const oldest = oldestWritten(state, rules);
  const isPrinted = oldest?.proof === 'poll' && works && state.workedMs >= oldest.printMs;
  if (isPrinted && state.check === 'none') {
    return { state: { ...state, check: 'due' } };
  }
  return pollIsDue && canPoll(state, rules) ? poll(state) : { state };
}

const finishOldest = (state: State, oldest: Chunk): State => ({
  ...state,
  done: state.done + 1,
  workedMs: Math.max(0, state.workedMs - oldest.printMs),
  ableMs: 0,
});

const poll = (state: State): Step => ({
  state: { ...state, awaitsPoll: true, check: state.check === 'due' ? 'asked' : state.check },
  action: { type: 'poll' },
});

/** Counts the chunks that have left the buffer, and then does the next thing that is due. */
function advance(before: State, rules: Rules): Step {
  let state = before;
  const answered = inPrinter(state, rules).findLastIndex(({ proof, answers }) =>
    proof === 'marker' ? state.answers >= answers : proof === 'process-id' && state.echoed,
  );
  if (answered >= 0) state = { ...state, done: state.done + answered + 1, workedMs: 0, ableMs: 0 };
  const oldest = oldestWritten(state, rules);
  if (oldest?.proof === 'time' && state.holdMs === 0 && state.workedMs >= oldest.printMs) {
    state = finishOldest(state, oldest);
  }

  if (isAnswered(state, rules) && state.paperEnd === 'no') {
    const confirmation = confirmationIn(state, rules);
    if (confirmation) return { result: { type: 'done', confirmation } };
    if (rules.confirmation === 'paper-status' && state.check === 'none')
      state = { ...state, check: 'due' };
  }
  if (state.awaitsPoll) return { state };
  if (state.check === 'due' && canPoll(state, rules)) return poll(state);
  if (!hasRoom(state, rules)) return { state };
  return {
    state: { ...state, sent: state.sent + 1, writing: true },
    action: { type: 'write', chunk: state.sent },
  };
}

/** What the job is confirmed by, now that every chunk has left the buffer. */
function confirmationIn(state: State, rules: Rules): Confirmation | undefined {
  switch (rules.confirmation) {
    case 'none':
    case 'etb':
      return rules.confirmation;
    case 'paper-status':
      // A printer that loses power can put a zero byte on the line, which reads as an answer.
      return !rules.polls || state.check === 'passed' ? 'paper-status' : undefined;
    case 'process-id': {
      if (state.echoed) return 'process-id';
      // The marker behind the id has been answered, so another printer may have taken this one's place.
      const ignoresId = state.ableMs > PROCESS_ID_MS + slowestMs(state, rules);
      return ignoresId && !state.disturbed && !rules.markerId ? 'paper-status' : undefined;
    }
  }
}
