import { once } from 'node:events';
import { lockFolder, type Log } from '@tearbar/runtime';
import { Discovery } from './discovery/discovery';
import { Locator } from './discovery/locator';
import { type Given, identify } from './enrolment';
import { noteHealth } from './health';
import { Journal } from './journal/journal';
import { Printers } from './printers';
import { Uplink } from './uplink/uplink';

const TICK_MS = 1000;
/**
 * After a start, tickets from before it wait this long for the server, which knows the time and
 * whether they were moved elsewhere. Then they print without it.
 */
const WELCOME_MS = 5000;

export interface AgentOptions extends Given {
  data: string;
  log: Log;
  /** Stops the agent. */
  signal: AbortSignal;
}

/** Runs an agent until its signal aborts. Rejects if it cannot start. */
export async function runAgent({ data, log, signal, ...given }: AgentOptions): Promise<void> {
  const unlock = await lockFolder(data);
  const journal = new Journal(data, log);
  try {
    const identity = await identify(journal.disk, given, log, signal);
    if (!identity || signal.aborted) return;

    const locator = new Locator(journal.disk, () => journal.setup.printers);
    const printers = new Printers(journal, locator, log);
    const discovery = new Discovery(journal, printers, locator);
    await discovery.start();
    const uplink = new Uplink(identity, journal, printers, discovery, log);
    const alone = setTimeout(() => {
      if (!journal.session.copied) printers.allowPrinting();
    }, WELCOME_MS);
    const recordHealth = (): void => {
      noteHealth(journal.disk, uplink.connected, printers.statuses());
      journal.disk.commit();
    };
    // At once: a doctor that finds no connection tries the login, which would end this one.
    uplink.onWelcome = recordHealth;
    const ticker = setInterval(() => {
      if (printers.printingAllowed) journal.expire();
      recordHealth();
      uplink.tick();
    }, TICK_MS);

    if (!signal.aborted) await once(signal, 'abort');
    clearTimeout(alone);
    clearInterval(ticker);
    await discovery.stop();
    await printers.stop();
    await uplink.stop();
    journal.clock.save();
  } finally {
    await journal.disk.close();
    unlock();
  }
}
