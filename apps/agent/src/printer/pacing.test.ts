import type { PrinterSetup } from '@tearbar/protocol';
import { expect, it } from 'vitest';
import { slowestMsOf } from './pacing';

it('allows an impact printer its time over tall lines in two colours', () => {
  const paperSpeed = 20;
  // Each line is 6.35 mm, and four passes from the left, at 4.7 crossings of the head a second.
  const lines = 60;
  const needed = (1000 * lines * 4 * 2) / 4.7;
  const segment = { end: 2000, paper: lines * 6.35 };
  expect(slowestMsOf(segment, 2000, { paperSpeed } as PrinterSetup)).toBeGreaterThan(needed);
  expect(slowestMsOf(segment, 2000, {} as PrinterSetup)).toBeLessThan(needed / 4);
});
