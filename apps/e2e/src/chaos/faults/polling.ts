import { once } from 'node:events';
import type { Poller } from '@tearbar/emulator';
import type { World } from '../world';
import type { InjectableFault } from './injectable-fault';

/** Longer than the server waits for a CloudPRNT printer that says that it is not printing. */
const LATE_MS: [number, number] = [2000, 18_000];

/** Waits a little for one of these printers to have a job that the server has no result of. */
export async function jobInHand(pollers: Poller[]): Promise<void> {
  const signal = AbortSignal.timeout(1500);
  await Promise.race(
    pollers.map((poller) => once(poller, 'job', { signal }).catch(() => undefined)),
  );
}

/** What happens to the messages between a printer that polls and the server. */
export const pollingFaults = ({ printers }: World): InjectableFault[] =>
  printers.flatMap(({ id, device, poller }): InjectableFault[] => {
    if (!poller) return [];
    const losing = (name: string, loss: Parameters<Poller['lose']>[0]): InjectableFault => ({
      name,
      target: device,
      printer: id,
      cause: () => poller.lose(loss),
      mend: () => poller.lose(undefined),
      ms: [2000, 4000],
    });
    return [
      { ...losing('lost job', 'job'), breaks: [id] },
      { ...losing('lost result', 'result'), breaks: [id] },
      losing('lost reply', 'reply-to-result'),
      {
        name: 'late result',
        target: device,
        printer: id,
        ms: LATE_MS,
        cause: () => poller.holdResults(true),
        mend: () => poller.holdResults(false),
      },
    ];
  });
