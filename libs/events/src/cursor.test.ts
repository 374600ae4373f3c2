import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Cursor } from './cursor';

it('has exactly the ids that it was given, in any order, also after a trip as text', () => {
  const ids = fc.array(fc.integer({ min: 1, max: 40 }));
  const property = fc.property(ids, fc.integer({ min: 0, max: 40 }), (seen, settled) => {
    const made = seen.reduce((cursor, id) => cursor.with(id), new Cursor(0)).settled(settled);
    const cursor = Cursor.parse(made.toString())!;
    for (let id = 1; id <= 41; id++)
      expect(cursor.has(id)).toBe(seen.includes(id) || id <= Math.min(settled, cursor.last));
  });
  fc.assert(property, { seed: 1 });
});

it.for(['', 'abc', '-1', '5_', '5_4-2', '5_2-5', '9_4-5_1-2', '1e3', '9'.repeat(16)])(
  'refuses "%s"',
  (text) => expect(Cursor.parse(text)).toBeUndefined(),
);
