import { expect, it } from 'vitest';
import { redact } from './redact';

const order = {
  store: '0412',
  customer: { name: 'Zoë "Z" Quill', phone: 5550100, 'Flat 3': true },
  notes: '  Ring twice, the dog is friendly but the gate is not  ',
  data: { station: 'Elm Street' },
  items: [{ name: '王小明的面', category: 'noodles', colour: 'red' }],
};

it.for([
  ['"Zoë \\"Z\\" Quill" is too long.', '"…" is too long.'],
  ['Zoë "Z" Quill is no barcode.', '… is no barcode.'],
  ['"Ring twice, the dog…" is no time.', '"…" is no time.'],
  ['"RING TWICE" is no station.', '"…" is no station.'],
  ['Expected a string, not 5550100.', 'Expected a string, not ….'],
  ['/customer/Flat 3: Unknown field "Flat 3".', '/customer/…: Unknown field "…".'],
  ['"Elm Street" is no barcode.', '"…" is no barcode.'],
  ['No font has 王小明的面.', 'No font has ….'],
])('takes the customer out of: %s', ([text, redacted]) => {
  expect(redact(text, order)).toBe(redacted);
});

it.for([
  '/items/0/colour: Unknown field "colour".',
  'No station in store "0412" makes "noodles".',
  'The field "quantity" is required.',
  'A time looks like "2031-05-17T18:30:00Z".',
])('keeps what helps to mend the fault: %s', (text) => expect(redact(text, order)).toBe(text));

it('reads a body of any depth', () => {
  const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], 'Quill');
  expect(redact('Quill is too deep.', deep)).toBe('… is too deep.');
});

it('keeps no quote when the body is too large to compare', () => {
  expect(redact('"Quill" is no time.', { notes: `${'x'.repeat(1e6)} Quill` })).toBe(
    '"…" is no time.',
  );
});
