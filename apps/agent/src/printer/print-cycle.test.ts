import { parseConnection } from '@tearbar/protocol';
import { expect, it } from 'vitest';
import { start, step } from './print-cycle';
import { planPrint, processIdOf } from './print-plan';
import { transportOf } from './transport';

const ATTEMPT = { job: 'job', attempt: 0 };
const [NO_HANDSHAKE, HANDSHAKE] = ['serial:///dev/ttyS0', 'serial:///dev/ttyS0?flow=rtscts'];
const ANSWERS = {
  'process-id': { polls: [1, 2, 3, 4], paperStatus: true, processId: true, asb: 15 },
  'paper-status': { polls: [1, 2, 3, 4], paperStatus: true, processId: false, asb: 0 },
  polls: { polls: [1, 2, 3, 4], paperStatus: false, processId: false, asb: 0 },
  nothing: { polls: [], paperStatus: false, processId: false, asb: 0 },
};

/** The rules for a job of these segments, each of 1,000 bytes and 100 mm unless it says otherwise. */
function rulesFor(
  answers,
  { on = 'tcp://printer', segments = [{}], raw = false, status = {} } = {},
) {
  let end = 0;
  const framed = segments.map(({ length = 1000, ...more }) => ({
    end: (end += length),
    paper: 100,
    ...more,
  }));
  const framing = {
    armAt: [],
    disarms: raw,
    segments: framed,
    printEnd: end,
    ownRealtimeRequests: 0,
    ownInTurnRequests: framed[0].inTurnRequests ?? 0,
  };
  const confirmation = ['process-id', 'paper-status'].includes(answers) ? answers : 'none';
  return planPrint({ ...ATTEMPT, framing }, new Uint8Array(end), {
    setup: {
      receiveBuffer: 4096,
      status: { confirmation, paperStatusEndBits: 0x0c, stopAtPaperEnd: null, ...status },
    },
    capabilities: ANSWERS[answers],
    transport: transportOf(parseConnection(on)),
  });
}

const [byId, byPaper, byPolls, mute] = Object.keys(ANSWERS).map((answers) => rulesFor(answers));
const long = { segments: [{}, {}, {}, {}] };

const id = (text = processIdOf(ATTEMPT)) => ({
  type: 'reply',
  reply: { type: 'process-id', id: text },
});
const marker = (byte = 0) => ({ type: 'reply', reply: { type: 'in-turn', byte } });
const polled = (stopped = false, paperOut = stopped) => [
  { type: 'reply', reply: { type: 'realtime', byte: 0x12 } },
  { type: 'status', stopped, paperOut, polled: true },
];
const [healthy, paperOut] = [polled(), polled(true)];
const second = { type: 'elapsed', ms: 1000, pollIsDue: true };
const times = (count, ...inputs) => Array(count).fill(inputs).flat(2);

/** The result after these inputs, or how many chunks are out. Each write ends at once. */
function run(rules, inputs) {
  let next = start(rules);
  const notes = [];
  for (const waiting = inputs.flat().reverse(); !('result' in next);) {
    const { state, action } = next;
    if (action?.type === 'write') waiting.push({ type: 'written' });
    if (['overdue', 'repeat-marker'].includes(action?.type)) notes.push(action.type);
    if (waiting.length === 0) return [`${state.sent} out`, ...notes].join(', ');
    next = step(state, waiting.pop(), rules);
  }
  return [next.result.reason ?? next.result.confirmation ?? next.result.type, ...notes].join(', ');
}

it.each([
  ['a finished write is not a printed ticket', byId, [second, healthy], '1 out'],
  ['our process id confirms', byId, [id(), marker()], 'process-id'],
  ["another job's process id does not", byId, [id('old1'), marker()], '1 out'],
  [
    'a printer that ignores the id confirms by the marker behind it',
    byId,
    [marker(), times(10, second, healthy)],
    'paper-status',
  ],
  [
    'but not after it has stopped, and may have been switched off',
    byId,
    [marker(), paperOut, times(30, second, healthy)],
    'no-confirmation',
  ],
  ['GS r confirms once the printer is seen alive', byPaper, [marker(), healthy], 'paper-status'],
  [
    'a stray zero from a dying printer does not',
    rulesFor('paper-status', { on: NO_HANDSHAKE }),
    [marker(), times(11, second)],
    'timed-out',
  ],
  [
    "a raw job's own GS r does not",
    rulesFor('paper-status', { raw: true, segments: [{ inTurnRequests: 1 }] }),
    [marker(), second, healthy],
    '1 out',
  ],
  [
    '"paper end" confirms nothing, and is asked again',
    byPaper,
    [marker(0x0f), paperOut, second, healthy],
    '1 out, repeat-marker',
  ],
  [
    'unless a poll shows that it meant "near the end"',
    byPaper,
    [marker(0x0c), healthy],
    'paper-status',
  ],
  [
    '"paper end" is final on a printer that its profile does not describe',
    rulesFor('paper-status', { status: { confirmation: 'none' } }),
    [marker(0x0f), paperOut],
    'media-empty',
  ],
  [
    'so is a roll that ends in a printer that does not stop',
    rulesFor('paper-status', { raw: true, status: { stopAtPaperEnd: 2 } }),
    [paperOut, marker(), healthy],
    'media-empty',
  ],

  [
    'half a buffer goes out, and no more',
    rulesFor('paper-status', long),
    [times(5, second, healthy)],
    '2 out',
  ],
  ['each marker makes room for more', rulesFor('paper-status', long), [marker()], '3 out'],
  ['but not in a stopped printer', rulesFor('paper-status', long), [paperOut, marker()], '2 out'],
  [
    'a lost marker voids the confirmation',
    rulesFor('process-id', long),
    [times(3, marker()), id(), times(40, second, healthy)],
    'no-confirmation',
  ],
  [
    'raw bytes go out in one piece over TCP',
    rulesFor('paper-status', { ...long, raw: true }),
    [marker(), healthy],
    'paper-status',
  ],
  [
    'and are paced on a serial line',
    rulesFor('paper-status', { ...long, raw: true, on: HANDSHAKE }),
    [marker(), healthy],
    '3 out',
  ],
  [
    'nothing follows a flash write at once',
    rulesFor('paper-status', { segments: [{ restartMs: 4000 }] }),
    [times(3, second)],
    '1 out',
  ],

  [
    'a stopped printer is waited for without end',
    byId,
    [paperOut, times(3600, second), healthy, id(), marker()],
    'process-id',
  ],
  [
    'so is one whose handshake may be all that shows it',
    rulesFor('paper-status', { on: HANDSHAKE }),
    [times(3600, second), healthy, marker(), healthy],
    'paper-status',
  ],
  ['a short stall is no trouble', byId, [times(15, second), id(), marker()], 'process-id'],
  [
    'after a long one a late confirmation counts',
    byId,
    [times(60, second), id(), marker()],
    'process-id, overdue',
  ],
  ['silence ends the wait at last', byId, [times(200, second)], 'timed-out, overdue'],
  [
    'so does a healthy printer that never confirms',
    byId,
    [times(23, second, healthy)],
    'no-confirmation',
  ],
  [
    'but two metres of paper take their time',
    rulesFor('paper-status', { segments: [{ paper: 2000 }] }),
    [times(100, second, healthy)],
    '1 out',
  ],
  ['a lost connection ends the wait', byId, [{ type: 'connection-lost' }], 'connection-lost'],

  [
    'without confirmation, a healthy poll is not enough',
    byPolls,
    [healthy, second, healthy],
    '1 out',
  ],
  ['it must come after the time to print', byPolls, [healthy, times(3, second, healthy)], 'none'],
  [
    'which starts again after a stop',
    byPolls,
    [healthy, second, paperOut, times(9, second, paperOut), second, healthy, second, healthy],
    '1 out',
  ],
  ['and a lost poll may have taken bytes with it', byPolls, [{ type: 'poll-lost' }], 'timed-out'],
  [
    'so may a stop during a command longer than the buffer',
    rulesFor('polls', { on: NO_HANDSHAKE, segments: [{ length: 8000 }] }),
    [times(8, second), paperOut],
    'buffer-overrun',
  ],
  ['a mute printer is given the time to print', mute, [second], '1 out'],
  [
    'unless it hangs up meanwhile',
    mute,
    [second, { type: 'connection-lost', orderly: true }],
    'none',
  ],
  ['but not at once', mute, [{ type: 'connection-lost', orderly: true }], 'connection-lost'],
  ['it is given no more time than that', mute, [times(2, second)], 'none'],
  [
    'no more is sent of a ticket that has been moved',
    rulesFor('paper-status', long),
    [{ type: 'withdrawn' }],
    'withdrawn',
  ],
])('%s', (_, rules, inputs, result) => {
  expect(run(rules, inputs)).toBe(result);
});
