import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { route } from './routing';
import { variablesOf } from './ticket-variables';
import { changeTickets, voidTickets, wholeOrderTickets } from './tickets';

const station = (name, categories = [], alsoCategories = []) => ({
  name,
  categories,
  alsoCategories,
});
const rules = {
  stations: [
    station('grill', ['Food']),
    station('bar', ['drinks']),
    station('salad', [], ['food']),
  ],
  defaultStation: 'bar',
  receiptOnlyCategories: ['Fees'],
};
const orderOf = (items, more = {}) => ({ content: { number: 1, items }, ...more });
const steak = { name: 'Steak', quantity: 1, category: 'food' };
const wine = { name: 'Wine', quantity: 1, category: 'drinks' };

describe('after any changes', () => {
  /** Each list is one way to make a dish, in the spellings that mean the same. */
  const MODIFIERS = [
    [[], undefined],
    [['x'], [{ name: 'x', price: 5 }], [{ name: 'x', quantity: 1, modifiers: [] }]],
    [['x', 'x'], [{ name: 'x', quantity: 2 }]],
    [
      ['x', 'y'],
      ['y', 'x'],
    ],
    [[{ name: 'x', modifiers: ['y'] }], [{ name: 'x', modifiers: [{ name: 'y' }] }]],
    [[{ name: 'x', modifiers: [{ name: 'y', modifiers: ['z'] }] }]],
    [[{ name: 'x', modifiers: ['y', 'z'] }], [{ name: 'x', modifiers: ['z', 'y'] }]],
  ];
  const STATIONS = { food: ['grill', 'salad'], drinks: ['bar'], other: ['bar'], fees: [] };

  const variant = fc.record({
    name: fc.constantFrom('a', 'b'),
    unit: fc.constantFrom(undefined, 'kg'),
    seat: fc.constantFrom(undefined, 1, '1', 2),
    course: fc.constantFrom(undefined, 1, 'mains'),
    category: fc.constantFrom(...Object.keys(STATIONS)),
    kitchen: fc.constantFrom(undefined, true, true, false),
    modifiers: fc.constantFrom(...MODIFIERS.flat()),
  });
  // The items of one order differ in a field or two, so that they meet across its changes.
  const histories = fc
    .tuple(variant, fc.array(variant, { minLength: 2, maxLength: 2 }))
    .chain(([base, others]) => {
      const line = fc
        .tuple(
          fc.constantFrom(...others),
          fc.subarray(Object.keys(base), { maxLength: 2 }),
          fc.oneof(
            fc.constantFrom(100, 200, 300, 1000, 0, -1000),
            fc.integer({ min: 1, max: 9_999_000 }),
          ),
        )
        .map(([other, fields, grams]) => ({
          ...base,
          ...Object.fromEntries(fields.map((field) => [field, other[field]])),
          quantity: grams / 1000,
        }));
      return fc.array(fc.array(line, { minLength: 1, maxLength: 6 }), {
        minLength: 1,
        maxLength: 6,
      });
    });

  const dish = (at, { name, unit, seat, course, category, modifiers }) => {
    const made = MODIFIERS.findIndex((spellings) => spellings.includes(modifiers));
    return [at, STATIONS[category][0], name, unit, seat, course, made].join();
  };
  /** Reads a quantity from its digits, so that any floating-point noise fails. */
  function gramsOf(quantity) {
    const [, kilos, grams = ''] = /^(\d+)(?:\.(\d{1,3}))?$/.exec(String(quantity));
    return Number(kilos + grams.padEnd(3, '0'));
  }
  function add(totals, key, grams) {
    totals[key] = (totals[key] ?? 0) + grams;
    assert(totals[key] >= 0, `More of ${key} is void than was ordered.`);
    if (totals[key] === 0) Reflect.deleteProperty(totals, key);
  }
  function print(rail, tickets) {
    for (const { station, items, removed } of tickets) {
      const added = items.map((item) => dish(station, item));
      assert(items.length + removed.length > 0, 'A ticket is empty.');
      assert(!removed.some((item) => added.includes(dish(station, item))), 'Both void and added.');
      for (const item of removed) add(rail, dish(station, item), -gramsOf(item.quantity));
      for (const item of items) add(rail, dish(station, item), gramsOf(item.quantity));
    }
    return rail;
  }
  function wanted(items) {
    const totals = {};
    for (const item of items.filter(({ kitchen, quantity }) => kitchen !== false && quantity > 0)) {
      const stations = STATIONS[item.category];
      for (const at of stations.length > 0 ? [...stations, 'pass'] : [])
        add(totals, dish(at, item), gramsOf(item.quantity));
    }
    return totals;
  }

  it('each station has just what is ordered, as a reprint says, and nothing after a void', () => {
    const placed = (items, before) => orderOf(route(items, rules, before), { expediter: 'pass' });
    const property = fc.property(histories, ([first, ...changes]) => {
      let order = placed(first);
      const rail = print({}, wholeOrderTickets(order));
      expect(rail).toEqual(wanted(first));
      for (const items of changes) {
        const next = placed(items, order.content.items);
        expect(print(rail, changeTickets(order, next.content, {}))).toEqual(wanted(items));
        order = next;
      }
      expect(print({}, wholeOrderTickets(order))).toEqual(rail);
      expect(print(rail, voidTickets(order))).toEqual({});
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

it('voids the one of two weighed pieces that has gone', () => {
  const [large, small] = route(
    [0.5, 0.3].map((quantity) => ({ ...steak, quantity, unit: 'kg' })),
    rules,
  );
  const [ticket] = changeTickets(orderOf([large, small]), orderOf([small]).content, {});
  expect(ticket).toMatchObject({ items: [], removed: [{ quantity: 0.5 }] });
});

it('keeps an item where it is being made when the rules change', () => {
  const swapped = { ...rules, stations: [station('grill'), station('bar', ['food'])] };
  const routed = route([steak, { ...steak, name: 'Ribs' }], swapped, route([steak], rules));
  expect(routed.map(({ routedTo, copiedTo }) => [routedTo, copiedTo])).toEqual([
    ['grill', ['salad']],
    ['bar', undefined],
  ]);
});

it.for([
  [{ category: 'fees' }, undefined],
  [{ category: 'fees', station: 'Grill' }, 'grill'],
  [{ station: 'grill', kitchen: false, routedTo: 'grill' }, undefined],
  [{ category: 'food' }, 'salad'],
])('routes %j to %j where no station owns its category', ([fields, routedTo]) => {
  const stations = [station('grill'), station('salad', [], ['food'])];
  const [item] = route([{ name: 'x', quantity: 1, ...fields }], {
    ...rules,
    stations,
    defaultStation: null,
  });
  expect([item.routedTo, item.copiedTo]).toEqual([routedTo, undefined]);
});

it.for([
  [{ totals: { tax: 1 } }, []],
  [{ customer: { address: 'Elsewhere' } }, ['door']],
  [{ allergy: 'nuts' }, ['grill', 'bar', 'salad', 'pass', 'door']],
  [{ guests: 4 }, ['grill', 'bar', 'salad', 'pass', 'door']],
  [{ items: route([steak], rules) }, ['bar', 'pass', 'door']],
  [{ items: route([steak, wine, { ...wine, quantity: -1 }], rules) }, []],
])('prints the change %j at %j', ([change, stations]) => {
  const order = orderOf(route([steak, wine], rules), { expediter: 'pass', deliverySlip: 'door' });
  const tickets = changeTickets(order, { ...order.content, ...change }, {});
  expect(tickets.map(({ station }) => station)).toEqual(stations);
});

it('lists items by course for cooks, and as they were ordered on the receipt', () => {
  const courses = ['Mains', 10, undefined, '2', 'dessert', 'mains'];
  const order = orderOf(
    route(
      courses.map((course) => ({ ...wine, course })),
      rules,
    ),
  );
  const listed = wholeOrderTickets(order, 'till').map((ticket) =>
    variablesOf(order.content, ticket).order.items.map(({ course }) => course),
  );
  expect(listed).toEqual([[undefined, '2', 10, 'Mains', 'Mains', 'dessert'], courses]);
});
