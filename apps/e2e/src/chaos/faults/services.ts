import { REDIS_REFUSALS } from '../../harness/fleet';
import type { World } from '../world';
import type { InjectableFault } from './injectable-fault';

/** Longer than a renderer waits for a task, so that jobs have to find their way without one. */
const QUEUE_MS: [number, number] = [3000, 8000];

/** A service stays up and answers, but takes no writes. */
export function serviceFaults({ postgres, fleet, printers }: World): InjectableFault[] {
  const readOnly: InjectableFault = {
    name: 'postgres read-only',
    target: postgres,
    ms: [1000, 4000],
    cause: () => postgres.setReadOnly(true),
    mend: () => postgres.setReadOnly(false),
    isolates: printers.map(({ id }) => id),
  };
  if (!fleet) {
    const refusing: InjectableFault = {
      name: 'queue refuses writes',
      target: postgres,
      ms: QUEUE_MS,
      cause: () => postgres.refuseTasks(true),
      mend: () => postgres.refuseTasks(false),
    };
    return [readOnly, refusing];
  }
  const { redis } = fleet;
  const ways = Object.keys(REDIS_REFUSALS) as (keyof typeof REDIS_REFUSALS)[];
  return [
    readOnly,
    ...ways.map((way) => ({
      name: way === 'replica' ? 'redis turned replica' : 'queue refuses writes',
      target: redis,
      ms: QUEUE_MS,
      cause: () => redis.refuseWrites(way),
      mend: () => redis.refuseWrites(way, false),
    })),
  ];
}
