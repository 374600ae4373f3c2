/**
 * The ETBs that go behind some bytes, and the value of the counter that shows them to be on paper.
 * The counter has no other name for a job, so that value must be one that nothing else can bring
 * about: not the job's own commands, and not a restart, which sets the counter to 0. Pure.
 */
import { COUNTER_VALUES, starRequests } from '@tearbar/star';
import type { CounterProof } from '../print-state';

export interface Marker extends CounterProof {
  bytes: Uint8Array;
}

/** A restarted printer counts the ETB at a job's end, and any that it reads into the dots before. */
const LOWEST_SAFE = 8;

const valuesFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => (first + i) % COUNTER_VALUES);

function countTo(awaited: number, counter: number): Marker {
  const steps = (awaited - counter + COUNTER_VALUES) % COUNTER_VALUES;
  return { bytes: starRequests.etb(steps), awaited, before: valuesFrom(counter, steps) };
}

/** Behind bytes that leave the counter alone: its next value, unless that is 0. */
export const nextValue = (counter: number): Marker =>
  countTo((counter + 1) % COUNTER_VALUES || 1, counter);

/** To be sent by itself first, on a line that does not show a restart, if the counter is near 0. */
export function awayFromZero(counter: number): Marker | undefined {
  const isSafe = counter >= LOWEST_SAFE && counter < COUNTER_VALUES - 1;
  return isSafe ? undefined : countTo(LOWEST_SAFE, counter);
}

/**
 * Behind bytes that may zero the counter, and that may add up to `etbs` to it. The counter is zeroed,
 * and brought to the lowest value that they cannot reach. Undefined if they can reach every one.
 */
export function unreachableValue(counter: number, etbs: number): Marker | undefined {
  const most = Math.min(etbs + 1, COUNTER_VALUES);
  const reachable = [...valuesFrom(counter, most), ...valuesFrom(0, most)];
  const awaited = valuesFrom(0, COUNTER_VALUES).find((value) => !reachable.includes(value));
  if (awaited === undefined) return undefined;
  return { bytes: Buffer.concat([starRequests.zeroCounter, starRequests.etb(awaited)]), awaited };
}
