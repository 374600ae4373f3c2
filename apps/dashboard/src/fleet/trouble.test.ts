import { expect, it } from 'vitest';
import { troublesOf } from './trouble';

const NOW = Date.parse('2026-03-01T12:00:00Z');
const ago = (minutes) => new Date(NOW - minutes * 60_000).toISOString();

const printer = (id, state = 'idle', reasons = [], more = {}) => ({
  id,
  name: id,
  store: 's',
  agent: 'a',
  status: { state, reasons, at: ago(10) },
  ...more,
});
const cutOff = (id) => printer(id, 'offline', ['agent-offline']);
const queue = (printer, waiting, minutes = 1) => ({
  printer,
  waiting,
  unconfirmed: 0,
  oldestWaitingAt: ago(minutes),
});
const agent = (state, enrolled = true) => ({
  id: 'a',
  store: 's',
  enrolled,
  seenAt: enrolled ? ago(30) : null,
  status: { state, at: ago(30) },
});
const told = (fleet) =>
  troublesOf(
    { stores: [{ id: 's' }], agents: [agent('online')], queues: [], alerts: [], ...fleet },
    NOW,
  ).map(({ label, subject, waiting }) => `${label}: ${subject}, ${waiting}`);

it('finds nothing wrong with low paper, a pause or a model that reports no status', () => {
  const printers = [
    printer('low', 'idle', ['media-low']),
    printer('paused', 'stopped', ['paused'], { paused: true }),
    printer('mute', 'unknown', ['status-unsupported']),
  ];
  expect(told({ printers })).toEqual([]);
});

it('puts what stops printing first, and there the longest queue', () => {
  const printers = [
    printer('paused', 'stopped', ['paused'], { paused: true }),
    printer('bar', 'stopped', ['cover-open']),
    printer('grill', 'stopped', ['media-low', 'media-empty']),
  ];
  expect(told({ printers, queues: [queue('paused', 9), queue('grill', 2)] })).toEqual([
    'Out of paper: grill, 2',
    'Cover open: bar, 0',
    'Paused: paused, 9',
  ]);
});

it('tells an agent that is gone once, with all the tickets that wait for it', () => {
  const queues = [queue('grill', 2), queue('bar', 1)];
  expect(
    told({ agents: [agent('offline')], printers: [cutOff('grill'), cutOff('bar')], queues }),
  ).toEqual(['Store offline: 2 printers, 3']);
});

it('tells a silent agent as offline though nothing has recorded that', () => {
  expect(told({ printers: [printer('grill', 'unknown', ['agent-silent'])] })).toEqual([
    'Store offline: 1 printer, 0',
  ]);
});

it('tells a box that was never set up from one that is gone', () => {
  expect(told({ agents: [agent('offline', false)], printers: [cutOff('grill')] })).toEqual([
    'Not set up: 1 printer, 0',
  ]);
});

it('tells a full disk as the fault of the box, not of the printer', () => {
  expect(told({ printers: [printer('grill', 'stopped', ['spool-area-full'])] })).toEqual([
    'Box’s disk full: grill, 0',
  ]);
});

it('lets a store with opening hours switch off, until an alert fires or a ticket waits', () => {
  const closed = {
    stores: [{ id: 's', hours: {} }],
    agents: [agent('offline')],
    printers: [cutOff('grill')],
  };
  expect(told(closed)).toEqual([]);
  expect(told({ ...closed, alerts: [{ store: 's', type: 'paper-low' }] })).toEqual([]);
  expect(told({ ...closed, alerts: [{ store: 's', type: 'store-offline' }] })).toHaveLength(1);
  expect(told({ ...closed, queues: [queue('grill', 1)] })).toHaveLength(1);
});

it('calls tickets stuck after two minutes, unless their printer has just been mended', () => {
  const printers = [printer('grill')];
  const mended = [
    printer('grill', 'idle', [], { status: { state: 'idle', reasons: [], at: ago(0.1) } }),
  ];
  expect(told({ printers, queues: [queue('grill', 1, 1.9)] })).toEqual([]);
  expect(told({ printers, queues: [queue('grill', 1, 2.1)] })).toEqual(['Tickets stuck: grill, 1']);
  expect(told({ printers: mended, queues: [queue('grill', 1, 30)] })).toEqual([]);
});

it('tells unconfirmed tickets at a printer that is well again', () => {
  const queues = [{ printer: 'grill', waiting: 0, unconfirmed: 2, oldestUnconfirmedAt: ago(5) }];
  expect(told({ printers: [printer('grill')], queues })).toEqual([
    '2 unconfirmed tickets: grill, 0',
  ]);
});

it('tells lost tickets, also those of a printer that was removed', () => {
  const lost = { waiting: 0, lost: 3, unconfirmed: 1, oldestLostAt: ago(5) };
  const queues = [
    { printer: 'grill', ...lost },
    { printer: 'gone', ...lost },
  ];
  expect(told({ printers: [printer('grill')], queues })).toEqual([
    '3 lost tickets: grill, 0',
    '3 lost tickets: gone, 0',
  ]);
});

it('tells a template fault and refused orders, which only alerts know of', () => {
  const alerts = [
    { type: 'template-fault', store: 's', template: 'kitchen', since: ago(9) },
    { type: 'orders-refused', store: null, since: ago(1) },
  ];
  expect(told({ printers: [], alerts })).toEqual([
    'Orders refused: , 0',
    'Template fault: kitchen, 0',
  ]);
});
