import { expect, it } from 'vitest';
import { startWatch, step } from './watch';

const byId = {
  confirmation: 'process-id',
  processId: 'ours',
  inTurnAnswers: 1,
  paperEndBits: 0x0c,
  holdsAtPaperEnd: true,
  needsPoll: false,
  needsEveryPoll: false,
  silenceMs: 8000,
  stoppedSilenceMs: Infinity,
  confirmationMs: 15_000,
};
const byPaper = { ...byId, confirmation: 'paper-status', needsPoll: true };
const byNothing = { ...byId, confirmation: 'none', needsPoll: true, needsEveryPoll: true };

const written = { type: 'written' };
const id = (text) => ({ type: 'reply', reply: { type: 'process-id', id: text } });
const paper = (byte) => ({ type: 'reply', reply: { type: 'in-turn', byte } });
const poll = (stopped = false, polled = 'last') => [
  { type: 'reply', reply: { type: 'realtime', byte: 0x12 } },
  { type: 'status', stopped, polled },
];
const second = { type: 'elapsed', ms: 1000 };
const times = (count, ...inputs) => Array(count).fill(inputs).flat(2);

/** The verdict, or `waiting`, after these inputs; and what was to be sent on the way. */
function judge(rules, ...inputs) {
  const sent = [];
  let watch = startWatch;
  for (const input of [written, ...inputs.flat()]) {
    const next = step(watch, input, rules);
    if ('verdict' in next) return [next.doubt ?? next.verdict, ...sent].join(' ');
    if (next.send) sent.push(next.send);
    ({ watch } = next);
  }
  return ['waiting', ...sent].join(' ');
}

it.each([
  ['a finished write is not a printed ticket', byId, [poll()], 'waiting'],
  ['our process id confirms', byId, [id('ours')], 'done'],
  ["another job's process id does not", byId, [id('old1'), paper(0)], 'waiting'],
  ['GS r confirms once the printer is seen alive', byPaper, [paper(0), poll()], 'done poll'],
  [
    'a stray zero from a dying printer does not',
    byPaper,
    [paper(0), times(9, second)],
    'timed-out poll',
  ],
  [
    "a raw job's own GS r does not",
    { ...byPaper, inTurnAnswers: 2 },
    [paper(0), poll()],
    'waiting',
  ],
  [
    '"paper end" confirms nothing, and is asked again',
    byPaper,
    [paper(0x0f), poll(true), poll()],
    'waiting request',
  ],
  [
    '"paper end" is final if the printer did not stop',
    { ...byPaper, holdsAtPaperEnd: false },
    [paper(0x0f)],
    'media-empty',
  ],
  [
    'so is a roll that ended and was changed before the answer',
    { ...byPaper, holdsAtPaperEnd: false },
    [{ type: 'paper-out' }, poll(true), paper(0), poll()],
    'media-empty',
  ],
  [
    'a missed checkpoint voids the confirmation',
    { ...byPaper, needsEveryPoll: true },
    [paper(0), times(17, poll(false, 'earlier'), second)],
    'no-confirmation poll',
  ],
  [
    'a stopped printer is waited for without end',
    byId,
    [poll(true), times(100_000, second), poll(), id('ours')],
    'done',
  ],
  ['silence ends the wait', byId, [times(9, second)], 'timed-out'],
  [
    'so does a healthy printer that never confirms',
    byId,
    [times(16, poll(), second)],
    'no-confirmation',
  ],
  ['so does a lost link', byId, [{ type: 'link-lost' }], 'connection-lost'],
  ['without confirmation, a check after the write decides', byNothing, [poll()], 'done poll'],
  ['and a stopped printer still holds the ticket', byNothing, [poll(true)], 'waiting poll'],
])('%s', (_, rules, inputs, verdict) => {
  expect(judge(rules, ...inputs)).toBe(verdict);
});
