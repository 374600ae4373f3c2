import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatWeek, openDaysOf, parseWeek } from './hours-text';
import { DAYS } from './store-fields';

it.for([
  ['11:00-22:00', 'Mon-Sun 11:00-22:00'],
  ['Every day 11 – 22', 'Mon-Sun 11:00-22:00'],
  [
    'Mon to Fri 9am-5:30pm, Sat & Sun 10 a.m. - midnight',
    'Mon-Fri 09:00-17:30; Sat-Sun 10:00-00:00',
  ],
  [
    'Monday\t11\u202fAM–10\u202fPM\nTuesday\tClosed\nWeds: noon-2pm',
    'Mon 11:00-22:00; Wed 12:00-14:00',
  ],
  [
    'Mo-Su 11:00-14:30,17:00-01:00; Tu off',
    'Mon 11:00-14:30, 17:00-01:00; Wed-Sun 11:00-14:30, 17:00-01:00',
  ],
  ['Fri-Mon 11h30-23h', 'Mon 11:30-23:00; Fri-Sun 11:30-23:00'],
  ['weekdays 9.30-18.00; weekend 24h', 'Mon-Fri 09:30-18:00; Sat-Sun 00:00-24:00'],
  ['17:00:00-1:00:00', 'Mon-Sun 17:00-01:00'],
  ['24/7', 'always open'],
  ['Closed', 'closed'],
])('reads %j', ([text, usual]) => {
  expect(formatWeek(parseWeek(text))).toBe(usual);
});

it.for([
  ['9-5', /two ways/],
  ['9:00-5:00', /two ways/],
  ['5-10pm', /two ways/],
  ['11:00', /not a period/],
  ['11:00-25:00', /"25:00" is not a time/],
  ['0.25-0.50', /not a time/],
  ['Samstag 10:00-12:00', /"samstag" is not a day/],
  ['Mon-Fri', /has no times/],
  ['Mon 11:00-14:00; Mon 17:00-22:00', /comes twice/],
  ['', /no times/],
])('refuses %j', ([text, message]) => {
  expect(() => parseWeek(text)).toThrow(message);
});

it('reads back any hours that it wrote', () => {
  const time = (last) =>
    fc
      .integer({ min: 0, max: last })
      .map((half) => `${`${half >> 1}`.padStart(2, '0')}:${half % 2 ? 30 : '00'}`);
  const periods = fc.array(
    fc.tuple(time(47), time(48)).map((times) => times.join('-')),
    { maxLength: 2 },
  );
  const property = fc.property(fc.dictionary(fc.constantFrom(...DAYS), periods), (hours) => {
    expect(openDaysOf(parseWeek(formatWeek(hours)))).toEqual(openDaysOf(hours));
  });
  fc.assert(property, { seed: 5 });
});
