import { expect, it } from 'vitest';
import { StatusPoller } from './status-poller';

const [HEALTHY, PAPER_OUT] = [
  [0x16, 0x12, 0x12, 0x12],
  [0x1e, 0x32, 0x12, 0x7e],
];

function pollerFor(receiveBuffer = 4096) {
  const poller = Object.assign(new StatusPoller(receiveBuffer), { kinds: [1, 2, 3, 4] });
  const poll = (answers, stopped, full) => {
    const kinds = poller.ask(stopped, full);
    const known = kinds.map((kind) => poller.read(answers[kind - 1], stopped, 0)).at(-1);
    return { bytes: 3 * kinds.length, known };
  };
  return { poller, poll };
}

it.each([
  [4096, 60],
  [256, 5],
])('leaves a ticket half of %i bytes through %i minutes without paper', (buffer, minutes) => {
  const { poller, poll } = pollerFor(buffer);
  let { bytes } = poll(PAPER_OUT, false);
  for (let ms = 0; ms < minutes * 60_000; ms += poller.intervalMs)
    bytes += poll(PAPER_OUT, true).bytes;
  expect(bytes).toBeLessThan(buffer / 2);

  expect(poll(HEALTHY, true).known).toBe('ask-all');
  expect(poll(HEALTHY, true, true).known).toEqual([]);
  expect(poller.intervalMs).toBe(1000);
});

it('draws no conclusion from answers that stand in for lost ones', () => {
  const { poller } = pollerFor();
  poller.ask(false);
  expect(poller.ask(false)).toEqual([1]);
  expect(poller.dropLost(2000)).toBe(false);
  expect(poller.read(HEALTHY[0], false, 2000)).toBeUndefined();
  expect(poller.dropLost(4000)).toBe(true);
  expect(poller.ask(false)).toEqual([1, 2, 3, 4]);
});

it('does not take a pause between answers for their loss', () => {
  const { poller } = pollerFor();
  poller.ask(false);
  poller.ask(false);
  poller.read(HEALTHY[0], false, 3000);
  expect(poller.dropLost(4000)).toBe(false);
});

it('waits for the rest of a poll that a busy printer has answered in part', () => {
  const { poller } = pollerFor();
  poller.ask(false);
  poller.read(HEALTHY[0], false, 0);
  for (const now of [2000, 4000]) {
    expect(poller.dropLost(now)).toBe(false);
    poller.ask(false);
  }
  const late = [...HEALTHY.slice(1), HEALTHY[0], HEALTHY[0]];
  expect(late.map((byte) => poller.read(byte, false, 5000)).at(-1)).toBe('ask-all');
});
