import { pause } from '@tearbar/runtime';
import type { Random } from '../random';
import type { FaultRecord } from '../records';
import type { InjectableFault } from './injectable-fault';

/** More at once would leave a small machine always restarting, and never printing. */
const MOST_AT_ONCE = 2;
/** Every kind comes up once in each round, and these twice. */
const TWICE = ['paper', 'cover', 'power', 'cable', 'agent'];

/** The kinds of fault in one round. */
export const roundOf = (candidates: InjectableFault[]): string[] => [
  ...new Set(candidates.map(({ name }) => name)),
  ...TWICE,
];

/** Causes `count` faults that overlap, and mends them all. Calls `onTurn` as each one starts. */
export async function injectFaults(
  candidates: InjectableFault[],
  { count, intervalMs }: { count: number; intervalMs: number },
  random: Random,
  onTurn: (turn: number) => void,
): Promise<FaultRecord[]> {
  const round = roundOf(candidates);
  const active = new Map<unknown, Promise<unknown>>();
  const faults: FaultRecord[] = [];

  const inject = async (
    { name, printer, cause, mend, breaks = [], breaksRaw, isolates = [] }: InjectableFault,
    ms: number,
  ): Promise<void> => {
    const from = Date.now();
    await cause();
    await pause(ms);
    await mend();
    faults.push({ name, printer, from, to: Date.now(), breaks, breaksRaw, isolates });
  };
  const failures: unknown[] = [];
  for (let names: string[] = [], turn = 0; turn < count && failures.length === 0; turn++) {
    if (names.length === 0) names = random.shuffled(round);
    const kind = names.pop();
    const fault = random.pick(candidates.filter(({ name }) => name === kind));
    while (active.size >= MOST_AT_ONCE || active.has(fault.target))
      await Promise.race(active.values());
    onTurn(turn);
    const injection = inject(fault, random.between(...(fault.ms ?? [500, 2000]))).catch(
      (error: unknown) => failures.push(error),
    );
    active.set(
      fault.target,
      injection.finally(() => active.delete(fault.target)),
    );
    await pause(intervalMs);
  }
  await Promise.all(active.values());
  if (failures.length > 0) throw failures[0];
  return faults;
}
