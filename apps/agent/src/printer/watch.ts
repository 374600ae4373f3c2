/**
 * Decides, from what a printer says after a ticket's first byte, whether the ticket is on paper.
 * Pure: time is an input like any other.
 */
import type { Reply } from '@tearbar/escpos';
import type { Confirmation } from '@tearbar/protocol';

export interface Rules {
  confirmation: Confirmation;
  processId: string;
  /** The last of this many one-byte answers is ours; the others are the job's own. */
  inTurnAnswers: number;
  paperEndBits: number;
  /** Whether the printer keeps the job at the end of the roll, rather than print on nothing. */
  holdsAtPaperEnd: boolean;
  /** Whether a poll must be answered after the confirmation. */
  needsPoll: boolean;
  /** Whether one unanswered poll means that bytes of the ticket were lost with it. */
  needsEveryPoll: boolean;
  /** How long it may say nothing: while able to print, and while stopped. */
  silenceMs: number;
  stoppedSilenceMs: number;
  /** How long it may answer polls, able to print, without confirming. */
  confirmationMs: number;
}

export type Input =
  | { type: 'written' }
  | { type: 'reply'; reply: Reply }
  /** `polled`: `last` if no poll is left unanswered, `earlier` if one is, `no` for ASB. */
  | { type: 'status'; stopped: boolean; polled: 'last' | 'earlier' | 'no' }
  | { type: 'paper-out' }
  | { type: 'elapsed'; ms: number }
  | { type: 'link-lost' };

export type Doubt = 'connection-lost' | 'timed-out' | 'no-confirmation' | 'media-empty';

export interface Watch {
  /** `paper-end`: it answered "no paper", which confirms nothing. `checking`: a last poll is due. */
  phase: 'waiting' | 'paper-end' | 'checking';
  answers: number;
  stopped: boolean;
  silentMs: number;
  ableMs: number;
}

export type Step =
  | { watch: Watch; send?: 'poll' | 'request' }
  | { verdict: 'done' | 'cleared' }
  | { verdict: 'unconfirmed'; doubt: Doubt };

export const startWatch: Watch = {
  phase: 'waiting',
  answers: 0,
  stopped: false,
  silentMs: 0,
  ableMs: 0,
};

/** Silence this long no longer counts as time spent able to print. */
const STALE_MS = 2500;

const unconfirmed = (doubt: Doubt): Step => ({ verdict: 'unconfirmed', doubt });

export function step(watch: Watch, input: Input, rules: Rules): Step {
  switch (input.type) {
    case 'written':
      return rules.confirmation === 'none' ? confirmed(watch, rules) : { watch };
    case 'reply':
      return onReply({ ...watch, silentMs: 0 }, input.reply, rules);
    case 'status':
      return onStatus({ ...watch, stopped: input.stopped }, input.polled, rules);
    case 'paper-out':
      return rules.holdsAtPaperEnd || watch.phase === 'checking'
        ? { watch }
        : unconfirmed('media-empty');
    case 'elapsed':
      return onElapsed(watch, input.ms, rules);
    case 'link-lost':
      return unconfirmed('connection-lost');
  }
}

function confirmed(watch: Watch, rules: Rules): Step {
  return rules.needsPoll
    ? { watch: { ...watch, phase: 'checking' }, send: 'poll' }
    : { verdict: 'done' };
}

function onReply(watch: Watch, reply: Reply, rules: Rules): Step {
  if (reply.type === 'buffer-cleared') return { verdict: 'cleared' };
  if (watch.phase !== 'waiting') return { watch };
  if (reply.type === 'process-id' && reply.id === rules.processId) return confirmed(watch, rules);
  if (reply.type !== 'in-turn' || rules.confirmation !== 'paper-status') return { watch };

  const counted = { ...watch, answers: watch.answers + 1 };
  if (counted.answers < rules.inTurnAnswers) return { watch: counted };
  if (!(reply.byte & rules.paperEndBits)) return confirmed(counted, rules);
  return rules.holdsAtPaperEnd && rules.needsPoll
    ? { watch: { ...counted, phase: 'paper-end', stopped: true } }
    : unconfirmed('media-empty');
}

function onStatus(watch: Watch, polled: 'last' | 'earlier' | 'no', rules: Rules): Step {
  if (watch.phase === 'paper-end' && polled !== 'no' && !watch.stopped) {
    // A poll that went missing meanwhile may have been a power cycle, which empties the printer.
    if (polled === 'earlier') return unconfirmed('media-empty');
    return { watch: { ...watch, phase: 'waiting' }, send: 'request' };
  }
  const answered = polled === 'last' || (polled === 'earlier' && !rules.needsEveryPoll);
  // Without a confirmation, a stopped printer still has the ticket ahead of it.
  const holding = watch.stopped && rules.confirmation === 'none';
  return watch.phase === 'checking' && answered && !holding ? { verdict: 'done' } : { watch };
}

function onElapsed(before: Watch, ms: number, rules: Rules): Step {
  const able = !before.stopped && before.silentMs < STALE_MS;
  const watch = {
    ...before,
    silentMs: before.silentMs + ms,
    ableMs: before.ableMs + (able ? ms : 0),
  };
  if (watch.silentMs > (watch.stopped ? rules.stoppedSilenceMs : rules.silenceMs)) {
    return unconfirmed('timed-out');
  }
  return watch.ableMs > rules.confirmationMs ? unconfirmed('no-confirmation') : { watch };
}
