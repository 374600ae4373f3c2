import type { Document } from '@tearbar/document';

export interface DemoStore {
  id: string;
  name: string;
  timezone: string;
  tags: string[];
  /** Profile ids, by the printer's name. */
  printers: Record<string, string>;
  /** It has no agent, and its printers poll the server. */
  noBox?: true;
}

export const chain: DemoStore[] = [
  {
    id: '0412',
    name: 'Harbour Street',
    timezone: 'America/New_York',
    tags: ['north'],
    printers: { grill: 'epson-tm-t20iii', bar: 'wp-k617', receipt: 'epson-tm-t88v' },
  },
  {
    id: '0413',
    name: 'Market Hall',
    timezone: 'America/Chicago',
    tags: ['north'],
    printers: { grill: 'wp-k617', bar: 'wp-k617-58' },
  },
  {
    id: '0414',
    name: 'Airport',
    timezone: 'America/Los_Angeles',
    tags: ['south'],
    printers: { grill: 'epson-tm-m30iii', bar: 'mediapos-80' },
  },
  {
    id: '0415',
    name: 'Food Truck',
    timezone: 'America/Denver',
    tags: ['south'],
    printers: { grill: 'star-mc-print3', bar: 'epson-tm-t88vi' },
    noBox: true,
  },
];

const CATEGORIES: Record<string, string[]> = {
  grill: ['burgers', 'sides', 'desserts'],
  bar: ['drinks'],
};

/** Each printer stands at the station of its name. */
export function stationsOf({
  id,
  printers,
}: DemoStore): { name: string; printer: string; categories: string[] }[] {
  return Object.keys(printers).map((name) => ({
    name,
    printer: `${id}-${name}`,
    categories: CATEGORIES[name] ?? [],
  }));
}

const burger = { name: 'Smash burger', category: 'burgers', price: 1150 };
const fries = { name: 'Jalapeño fries', category: 'sides', price: 495 };
const dessert = { name: 'Crème brûlée', category: 'desserts', price: 700 };
const lemonade = { name: 'Lemonade', category: 'drinks', price: 400 };

/** Bodies for `POST /v1/orders`, less `store`. Each prints at every station of any store. */
export const sampleOrders = [
  {
    number: '214',
    service: 'dine-in',
    table: '7',
    items: [
      { ...burger, quantity: 2, modifiers: ['no pickles'], allergy: 'sesame' },
      { ...fries, quantity: 1 },
      { ...lemonade, quantity: 2, modifiers: ['no ice'] },
    ],
  },
  {
    number: '215',
    service: 'pickup',
    items: [
      { ...burger, quantity: 1, modifiers: [{ name: 'extra cheese', price: 100 }] },
      { ...lemonade, quantity: 1 },
    ],
  },
  {
    number: '216',
    service: 'delivery',
    note: 'Pack the dessert apart',
    items: [
      { ...burger, quantity: 3 },
      { ...fries, quantity: 3 },
      { ...dessert, quantity: 1 },
      { ...lemonade, quantity: 3 },
    ],
  },
];

export const FIRST_PRINTER = '0412-grill';

export const firstTicket: Document = {
  blocks: [
    { type: 'text', text: 'TABLE 7', size: 2, align: 'center' },
    { type: 'text', text: 'Order 214, dine in', align: 'center' },
    { type: 'rule' },
    { type: 'text', text: '2 x Smash burger', bold: true },
    { type: 'text', text: '    no pickles' },
    { type: 'text', text: '1 x Jalapeño fries', bold: true },
    { type: 'text', text: '1 x Crème brûlée', bold: true },
    { type: 'text', text: ' ALLERGY: SESAME ', invert: true },
    { type: 'cut' },
  ],
};
