import { once } from 'node:events';
import type { VirtualPrinter } from '@tearbar/emulator';
import type { FaultRecord } from '../records';

/** One thing that can go wrong, on one target. */
export interface InjectableFault extends Partial<
  Pick<FaultRecord, 'printer' | 'breaks' | 'breaksRaw' | 'isolates'>
> {
  name: string;
  /** A target suffers one fault at a time. */
  target: unknown;
  /** The least and the most time from `cause` to `mend`, if not half a second to two. */
  ms?: [number, number];
  cause(): unknown;
  mend(): unknown;
}

/** Waits a little for one of these printers to be in mid-ticket, where a fault does most harm. */
export async function midTicket(devices: VirtualPrinter[]): Promise<void> {
  const signal = AbortSignal.timeout(1500);
  await Promise.race(
    devices.map((device) => once(device, 'print', { signal }).catch(() => undefined)),
  );
}
