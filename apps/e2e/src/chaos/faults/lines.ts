import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { overwrite } from '@tearbar/testing';
import { noise, SLOW_LINE } from '../../harness';
import type { World } from '../world';
import { type InjectableFault, midTicket } from './injectable-fault';

const PAGE = 4096;

/** What a failing memory card does to a file, in turn. */
const DAMAGES: ((path: string, size: number) => void)[] = [
  (path, size) => overwrite(path, 2 * PAGE, noise(size - 2 * PAGE)),
  (path, size) => truncateSync(path, Math.floor(size / 2)),
  (path) => overwrite(path, PAGE, Buffer.alloc(PAGE)),
  (path) => truncateSync(path),
];

/** Each agent's own line turns slow, stalls or dies without a word, and its journal is damaged. */
export function lineFaults({ stores, agentEnv }: World): InjectableFault[] {
  let damages = 0;
  return stores.flatMap(({ store, printers }): InjectableFault[] => {
    const ids = printers.map(({ id }) => id);
    const wire = store.line?.wire;
    if (!wire) throw new Error(`Agent ${store.agent} has no line of its own.`);
    const damageJournal = async (): Promise<void> => {
      await midTicket(printers.map(({ device }) => device));
      await store.process.stop('SIGKILL');
      const path = join(store.data, 'journal.mdb');
      const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      // An agent that was killed again at once has not yet replaced the last one.
      if (size > 2 * PAGE) DAMAGES[damages++ % DAMAGES.length]?.(path, size);
    };
    return [
      {
        name: 'slow line',
        target: wire,
        ms: [4000, 10_000],
        cause: () => wire.shape(SLOW_LINE),
        mend: () => wire.shape(),
      },
      {
        name: 'stalled line',
        target: wire,
        ms: [2000, 9000],
        cause: () => wire.stall(),
        mend: () => wire.mend(),
        isolates: ids,
      },
      // The agent has to find this out by itself.
      {
        name: 'dead line',
        target: wire,
        cause: () => wire.forget(),
        mend: () => undefined,
        isolates: ids,
      },
      {
        name: 'journal',
        target: store,
        cause: damageJournal,
        mend: () => store.launch({ env: agentEnv }),
        breaks: ids,
        isolates: ids,
      },
    ];
  });
}
