/** The orders that a template is tried on when it is saved. They are planned as real ones are. */
import type { OrderContent } from './order-content';
import type { TicketRole } from './order.schemas';
import { type TicketVariables, variablesOf } from './ticket-variables';
import { changeTickets, type Ticket, voidTickets, wholeOrderTickets } from './tickets';

export const sampleNames = ['bare', 'full', 'change', 'void'] as const;
export type SampleName = (typeof sampleNames)[number];

const bare: OrderContent = { number: 1, items: [{ name: 'Soup', quantity: 1, routedTo: 'grill' }] };

const common = {
  id: '1',
  category: 'mains',
  note: 'well done',
  allergy: 'sesame',
  routedTo: 'grill',
};
const combo = {
  ...common,
  name: 'Burger meal',
  quantity: 2,
  price: 1450,
  seat: 1,
  course: 2,
  modifiers: [
    { name: 'Burger', price: 0, modifiers: [{ name: 'extra cheese', quantity: 2, price: 100 }] },
    { name: 'Lemonade', price: 50 },
  ],
};
const brisket = {
  ...common,
  name: 'Brisket',
  quantity: 0.375,
  unit: 'kg',
  price: 4299,
  seat: 2,
  course: 2,
};

const full: OrderContent = {
  number: 214,
  service: 'dine-in',
  table: 7,
  guests: 2,
  server: 'Counter 2',
  dueAt: '2030-05-17T18:30:00Z',
  note: 'All together',
  allergy: 'nuts',
  customer: {
    name: 'Front desk',
    phone: '555-0100',
    address: '12 Example Street',
    instructions: 'Ring twice',
  },
  items: [
    combo,
    brisket,
    { name: 'Bag', quantity: 1, price: 10, kitchen: false },
    { name: 'Lemonade', quantity: -1, price: 350 },
  ],
  totals: {
    subtotal: 4672,
    discount: 300,
    delivery: 400,
    tax: 350,
    lines: [{ name: 'Service', amount: 200 }],
    tip: 500,
    total: 5822,
  },
  payment: 'Paid by card',
};
const changed: OrderContent = { ...full, table: 9, items: [{ ...combo, quantity: 3 }] };

/** The ticket that each sample prints in this role. A void prints no receipt. */
export function sampleTickets(role: TicketRole): [SampleName, TicketVariables][] {
  const stations = { expediter: 'pass', deliverySlip: 'door' };
  const placed = { ...stations, content: full };
  const samples: [SampleName, OrderContent, Ticket[]][] = [
    ['bare', bare, wholeOrderTickets({ ...stations, content: bare }, 'till')],
    ['full', full, wholeOrderTickets(placed, 'till')],
    ['change', changed, changeTickets(placed, changed, { receipt: 'till' })],
    ['void', full, voidTickets(placed, 'The guests left')],
  ];
  return samples.flatMap(([name, content, tickets]) => {
    const ticket = tickets.find((each) => each.role === role);
    return ticket ? [[name, variablesOf(content, ticket)]] : [];
  });
}
