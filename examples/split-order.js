// One order, split across the grill and the bar. The app names a store, and no printer.
// Usage: TEARBAR_KEY=... node examples/split-order.js STORE
import { Tearbar } from 'tearbar/client';

const { TEARBAR_URL = 'http://127.0.0.1:8080', TEARBAR_KEY } = process.env;
const tearbar = new Tearbar({ url: TEARBAR_URL, key: TEARBAR_KEY });
const store = process.argv[2] ?? '0412';

const order = await tearbar.order(
  {
    store,
    number: '214',
    items: [
      { name: 'Cheeseburger', quantity: 2, station: 'grill', modifiers: ['no onion'] },
      { name: 'Lemonade', quantity: 2, station: 'bar' },
    ],
  },
  { wait: 30 },
);

console.log(`Order ${order.number} is ${order.state}.`);
for (const { station, state, printer } of order.jobs)
  console.log(`${station}: ${state} on ${printer}`);
