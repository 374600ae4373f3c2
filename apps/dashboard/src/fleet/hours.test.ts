import { expect, it } from 'vitest';
import { selectionsOf, stepsOf } from './hours';

const printers = Array.from({ length: 400 }, (_, n) => ({ id: `p${n}`, store: `s${n >> 1}` }));

it('names whole stores, single printers, or nothing for all', () => {
  expect(selectionsOf(printers, printers)).toEqual([{}]);
  expect(selectionsOf([], printers)).toEqual([]);
  expect(selectionsOf(printers.slice(0, 5), printers)).toEqual([
    { stores: 's0,s1' },
    { printers: 'p4' },
  ]);
});

it('spreads many names over several requests', () => {
  const chosen = printers.filter((_, n) => n % 2);
  const selections = selectionsOf(chosen, printers);
  expect(selections).toHaveLength(3);
  expect(selections.map((each) => each.printers).join()).toBe(chosen.map(({ id }) => id).join());
});

it('adds up tickets, and takes the median of the request that holds the middle ticket', () => {
  const answer = (printed, median) => [
    { hour: 'h', printed, sent: 0, timeToPrint: median && { median } },
  ];
  expect(stepsOf([answer(1, 9), answer(0, null), answer(5, 2), answer(2, 1)])).toEqual([
    { start: 'h', tickets: 8, median: 2 },
  ]);
});
