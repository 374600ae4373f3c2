import fc from 'fast-check';
import { expect, it } from 'vitest';
import { route } from './routing';
import { changeTickets, firstTickets, voidTickets } from './tickets';

const station = (name, ...categories) => ({ storeId: 's', printerId: name, name, categories });
const routes = {
  stations: [station('grill', 'Food'), station('bar', 'drinks')],
  defaultStation: 'bar',
};
const orderOf = (items, more = {}) => ({ content: { number: 1, items }, ...more });
const steak = { name: 'Steak', quantity: 1, category: 'food' };
const wine = { name: 'Wine', quantity: 1, category: 'drinks' };

const items = fc.array(
  fc.record({
    name: fc.constantFrom('a', 'b'),
    quantity: fc.integer({ min: 1, max: 4 }),
    category: fc.constantFrom('food', 'drinks', 'other'),
    modifiers: fc.shuffledSubarray(['x', 'y']),
  }),
  { minLength: 1, maxLength: 8 },
);

it('leaves each station with just what was ordered, after any changes, and nothing after a void', () => {
  const dish = (at, item) => [at, item.name, ...item.modifiers.toSorted()].join();
  const property = fc.property(items, fc.array(items, { maxLength: 5 }), (first, changes) => {
    const rail = {};
    const add = (totals, key, quantity) => {
      totals[key] = (totals[key] ?? 0) + quantity;
      expect(totals[key]).toBeGreaterThanOrEqual(0);
      if (totals[key] === 0) Reflect.deleteProperty(totals, key);
    };
    const print = (tickets) => {
      for (const { station, items, removed } of tickets) {
        const added = items.map((item) => dish(station, item));
        expect(items.length + removed.length).toBeGreaterThan(0);
        expect(removed.filter((item) => added.includes(dish(station, item)))).toEqual([]);
        for (const item of removed) add(rail, dish(station, item), -item.quantity);
        for (const item of items) add(rail, dish(station, item), item.quantity);
      }
    };
    let order = orderOf(route(first, routes));
    print(firstTickets(order));
    for (const change of changes) {
      const next = orderOf(route(change, routes, order.content.items));
      print(changeTickets(order, next.content, {}));
      order = next;
      const wanted = {};
      for (const item of change)
        add(wanted, dish(item.category === 'food' ? 'grill' : 'bar', item), item.quantity);
      expect(rail).toEqual(wanted);
    }
    print(voidTickets(order));
    expect(rail).toEqual({});
  });
  fc.assert(property, { seed: 5 });
});

it('keeps an item where it is being made when the routes change', () => {
  const swapped = { stations: [station('grill'), station('bar', 'food')], defaultStation: null };
  const routed = route([steak, { ...steak, name: 'Ribs' }], swapped, route([steak], routes));
  expect(routed.map(({ routedTo }) => routedTo)).toEqual(['grill', 'bar']);
});

it.for([
  [{ totals: { tax: 1 } }, []],
  [{ customer: { address: 'Elsewhere' } }, ['door']],
  [{ allergy: 'nuts' }, ['grill', 'bar', 'pass', 'door']],
  [{ items: route([steak], routes) }, ['bar', 'pass', 'door']],
])('prints the change %j at %j', ([change, stations]) => {
  const order = orderOf(route([steak, wine], routes), { expediter: 'pass', deliverySlip: 'door' });
  const tickets = changeTickets(order, { ...order.content, ...change }, {});
  expect(tickets.map(({ station }) => station)).toEqual(stations);
});
