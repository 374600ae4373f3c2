import { type Hours, isOpen } from '@tearbar/alerts';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { reportCsv } from './csv';
import { downtimeOf, type Outage } from './downtime';
import { figuresOf, type Report, worstFirst } from './figures';
import { OpeningHours } from './opening-hours';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Period, termsOf } from './period';
import { percentileOf, TIME_BOUNDS } from './time-to-print';
import { commonestZone, lastWeekIn, weeklyMessage } from './weekly';

const period = (since: string, until: string): Period => ({
  since: Date.parse(since),
  until: Date.parse(until),
});

describe('opening hours', () => {
  const NIGHTS = { sat: ['22:00-04:00'] };

  it.for<[string, Hours | null, string, string, string, number]>([
    ['always', null, 'Asia/Tokyo', '2031-05-12T00:00Z', '2031-05-19T00:00Z', 168],
    ['never', {}, 'UTC', '2031-05-12T00:00Z', '2031-05-19T00:00Z', 0],
    ['past midnight', NIGHTS, 'UTC', '2031-05-18T00:00Z', '2031-05-19T00:00Z', 4],
    ['as clocks go forward', NIGHTS, 'Europe/Paris', '2031-03-29T00:00Z', '2031-03-31T00:00Z', 5],
    ['as clocks go back', NIGHTS, 'Europe/Paris', '2031-10-25T00:00Z', '2031-10-27T00:00Z', 7],
    ['half an hour off', NIGHTS, 'Asia/Kolkata', '2031-05-17T00:00Z', '2031-05-17T17:00Z', 0.5],
  ])('are counted %s', ([, hours, zone, since, until, open]) => {
    expect(new OpeningHours(hours, zone).openIn(period(since, until))).toBe(open * HOUR_MS);
  });

  it.for([
    ['America/St_Johns', '2031-03-05T00:00Z'],
    ['America/Santiago', '2031-04-02T00:00Z'],
    ['Australia/Lord_Howe', '2031-10-01T00:00Z'],
  ] as const)(
    'agree with those of the alerts through a change of clocks in %s',
    ([zone, start]) => {
      const hours = {
        wed: ['09:00-14:00', '12:00-13:00', '13:30-02:30'],
        thu: ['01:00-03:00', '18:00-24:00'],
        sat: ['23:30-02:15'],
        sun: ['02:30-02:30'],
      };
      const [opening, since, step] = [
        new OpeningHours(hours, zone),
        Date.parse(start),
        15 * MINUTE_MS,
      ];
      let open = 0;
      for (let time = since; time < since + 9 * DAY_MS; time += step) {
        expect(opening.openIn({ since, until: time })).toBe(open);
        if (isOpen(hours, zone, new Date(time))) open += step;
      }
    },
  );
});

it('counts downtime once, within the period and the opening hours', () => {
  const outage = (cause: Outage['cause'], since: number, until?: number): Outage => ({
    cause,
    since: since * HOUR_MS,
    until: until === undefined ? null : until * HOUR_MS,
  });
  const outages = [
    outage('store-offline', 0, 10),
    outage('paper-out', 11, 13),
    outage('printer-error', 11.5, 12),
    outage('cover-open', 12, 13.5),
    outage('printer-offline', 16),
  ];
  const hours = new OpeningHours({ thu: ['08:00-17:00'] }, 'UTC');
  expect(downtimeOf(outages, hours, { since: 9 * HOUR_MS, until: DAY_MS })).toEqual({
    'store-offline': 3600,
    'paper-out': 7200,
    'printer-error': 0,
    'cover-open': 1800,
    'printer-offline': 3600,
  });
});

it('gives every moment of a period, and no other, a weight of one', () => {
  const times = [0, 0.3, 0.5, 1, 11.7, 12, 12.4, 24, 35.9, 36.2, 171.6].map((h) => h * HOUR_MS);
  for (const since of times) {
    for (const until of times.filter((time) => time >= since)) {
      const terms = termsOf({ since, until });
      const weightAt = (time: number): number =>
        terms.reduce((sum, t) => sum + (t.since <= time && time < t.until ? t.sign : 0), 0);
      const probes = times.flatMap((time) => [time - 1, time, time + HOUR_MS]);
      expect(probes.map(weightAt)).toEqual(probes.map((time) => +(since <= time && time < until)));
      for (const { hours, since, until } of terms.filter(({ hours }) => hours > 0))
        expect([since % (hours * HOUR_MS), until % (hours * HOUR_MS)]).toEqual([0, 0]);
    }
  }
});

it('estimates percentiles within their bins', () => {
  const histogram = [0, ...TIME_BOUNDS].map((start) => ({ 1000: 90, 600_000: 10 })[start] ?? 0);
  expect(percentileOf(histogram, 0.45)).toBe(1250);
  expect(percentileOf(histogram, 0.95)).toBe(600_000);
});

function report(name: string, printed: number, expired: number, paperOut = 0): Report {
  const hours = new OpeningHours(null, 'UTC');
  const down = (until: number) =>
    downtimeOf([{ cause: 'paper-out', since: 0, until }], hours, { since: 0, until: DAY_MS });
  const others = { sent: 0, unconfirmed: 0, failed: 0, canceled: 1, paperUsed: 2000, printMs: 0 };
  const figures = figuresOf({ ...others, printed, expired, times: [printed] }, 0, down(paperOut));
  return { store: 's', name, ...figures, previous: figuresOf(undefined, 0, down(0)) };
}

it('ranks by lost tickets, and then by downtime', () => {
  const all = [report('well', 9, 0), report('down', 9, 0, HOUR_MS), report('losing', 9, 1)];
  expect(all.sort(worstFirst).map(({ name }) => name)).toEqual(['losing', 'down', 'well']);
});

it('writes CSV in which a name stays text', async () => {
  const names = ['=1+1', '+1', '-1', '@SUM(A1)', 'Café "Rex", Nord', 'a;=1'];
  const csv = await reportCsv(
    names.map((name) => report(name, 3, 1)),
    'stores',
  );
  const rows = parse<Record<string, string>>(csv, { bom: true, columns: true });
  const escaped = names.map((name, i) => (i < 4 ? `'${name}` : name));
  expect(rows.map(({ name }) => name)).toEqual(escaped);
  expect(csv).toContain('"a;=1"');
  expect(rows[0]).toMatchObject({ jobs: '5', confirmedShare: '0.7500', 'previous.jobs': '0' });
});

describe('the weekly report', () => {
  it('covers the last whole week on the local clock', () => {
    const now = Date.parse('2031-03-30T23:00Z');
    expect(lastWeekIn('America/Chicago', now).days).toEqual(['2031-03-17', '2031-03-23']);
    expect(lastWeekIn('Europe/Paris', now)).toMatchObject({
      days: ['2031-03-24', '2031-03-30'],
      period: period('2031-03-23T23:00Z', '2031-03-30T22:00Z'),
      previous: period('2031-03-16T23:00Z', '2031-03-23T23:00Z'),
      nextReportAt: new Date('2031-04-07T04:00Z'),
    });
    const zones = ['UTC', 'Asia/Tokyo', 'Asia/Tokyo'].map((timezone) => ({ timezone }));
    expect(commonestZone(zones)).toBe('Asia/Tokyo');
  });

  it('gives the totals and names only the stores that had problems', () => {
    const reports = [report('Pier', 1999, 0), report('Mall', 0, 1, 90 * MINUTE_MS)];
    const { subject, lines } = weeklyMessage(reports, lastWeekIn('UTC', Date.parse('2031-05-19')));
    expect(subject).toBe('Weekly report, 2031-05-12 to 2031-05-18: 1 lost ticket in 2 stores');
    expect(lines[1]).toContain('Confirmed: 99.9% (the week before: none)');
    expect(lines.slice(3)).toEqual([
      '1. Mall (s): 1 of 2 tickets lost; down 1 h 30 min, mostly out of paper. The week before: 0 lost, down 0 s.',
    ]);
  });
});
