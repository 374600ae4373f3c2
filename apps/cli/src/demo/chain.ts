import type { Document } from '@tearbar/document';

export interface DemoStore {
  id: string;
  name: string;
  timezone: string;
  /** Profile ids, by the printer's name. */
  printers: Record<string, string>;
}

export const chain: DemoStore[] = [
  {
    id: '0412',
    name: 'Harbour Street',
    timezone: 'America/New_York',
    printers: { grill: 'epson-tm-t20iii', bar: 'wp-k617', receipt: 'epson-tm-t88v' },
  },
  {
    id: '0413',
    name: 'Market Hall',
    timezone: 'America/Chicago',
    printers: { grill: 'wp-k617', bar: 'wp-k617-58' },
  },
  {
    id: '0414',
    name: 'Airport',
    timezone: 'America/Los_Angeles',
    printers: { grill: 'epson-tm-m30iii', bar: 'mediapos-80' },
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
