import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 5;

/** Like `map`, but the event loop gets a turn every few milliseconds. */
export async function mapInSlices<T, R>(
  items: T[],
  work: (item: T, index: number) => R,
): Promise<R[]> {
  const results: R[] = [];
  let start = performance.now();
  for (const [index, item] of items.entries()) {
    results.push(work(item, index));
    if (performance.now() - start < SLICE_MS) continue;
    await setImmediate();
    start = performance.now();
  }
  return results;
}
