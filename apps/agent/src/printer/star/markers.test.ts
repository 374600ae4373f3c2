import { expect, it } from 'vitest';
import { awayFromZero, type Marker, nextValue, unreachableValue } from './markers';

const COUNTERS = Array.from({ length: 32 }, (_, i) => i);
const [ETB, ZERO] = [0x17, 0x45];

/** Each value that a printer's counter takes under the marker's bytes. */
function valuesUnder({ bytes }: Marker, start: number): number[] {
  let counter = start;
  return [...bytes].flatMap((byte) => {
    if (byte === ZERO) return (counter = 0);
    return byte === ETB ? (counter = (counter + 1) % 32) : [];
  });
}

it('the next value is reached by the last ETB, and is never that of a restart', () => {
  for (const counter of COUNTERS) {
    const marker = nextValue(counter);
    expect([counter, ...valuesUnder(marker, counter)]).toEqual([
      ...(marker.before ?? []),
      marker.awaited,
    ]);
    expect(marker.awaited).not.toBe(0);
  }
});

it('a restarted printer that counts the ETB does not reach the awaited value', () => {
  for (const counter of COUNTERS) {
    const marker = nextValue(awayFromZero(counter)?.awaited ?? counter);
    expect(valuesUnder(marker, 0)).not.toContain(marker.awaited);
  }
});

it('a job that counts or zeroes by itself cannot confirm itself', () => {
  for (const counter of COUNTERS) {
    for (let etbs = 0; etbs <= 10; etbs++) {
      const marker = unreachableValue(counter, etbs) as Marker;
      const own = { ...marker, bytes: Buffer.alloc(etbs, ETB) };
      const reachable = [0, counter].flatMap((from) => [from, ...valuesUnder(own, from)]);
      expect(reachable).not.toContain(marker.awaited);
      expect(valuesUnder(marker, counter).at(-1)).toBe(marker.awaited);
    }
  }
  expect(unreachableValue(0, 31)).toBeUndefined();
});
