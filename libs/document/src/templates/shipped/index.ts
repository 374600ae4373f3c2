import { delivery } from './delivery';
import { kitchen } from './kitchen';
import { receipt } from './receipt';

/** A template as it is stored. */
export interface TemplateDefinition {
  description?: string;
  document: Record<string, unknown>;
  /** Data to preview it with. */
  sample?: Record<string, unknown>;
}

const burger = {
  name: 'Smash burger',
  quantity: 2,
  price: 1150,
  modifiers: [{ name: 'no pickles' }, { name: 'extra cheese', price: 100 }],
  allergy: 'sesame',
};
const fries = { name: 'Jalapeño fries', quantity: 1, price: 495, note: 'well done' };
const order = { number: '214', items: [burger, fries] };
const table = { service: 'dine-in', table: '7' };

export const shippedTemplates: ReadonlyMap<string, TemplateDefinition> = new Map(
  Object.entries({
    kitchen: {
      description: "A station's or the expediter's ticket, and its changes and voids",
      document: kitchen,
      sample: {
        now: '2030-05-17T18:12:00Z',
        order: { ...order, ...table, dueAt: '2030-05-17T18:30:00Z' },
        ticket: { kind: 'new', role: 'kitchen', station: 'grill', index: 1, count: 3 },
      },
    },
    receipt: {
      description: "The customer's receipt",
      document: receipt,
      sample: {
        order: {
          ...order,
          ...table,
          totals: { subtotal: 2995, discount: 300, tax: 239, total: 2934 },
          payment: 'Paid by card',
        },
      },
    },
    delivery: {
      description: "The driver's slip, with the address and a list to check the bag against",
      document: delivery,
      sample: {
        now: '2030-05-17T18:12:00Z',
        order: {
          ...order,
          dueAt: '2030-05-17T18:50:00Z',
          customer: {
            name: 'Front desk',
            address: '12 Example Street\nThird floor',
            phone: '555-0100',
            instructions: 'Ring twice',
          },
          totals: { total: 3334 },
          payment: 'Collect cash',
        },
      },
    },
  }),
);
