import { lockFolder, type Log } from '@tearbar/runtime';
import { Discovery } from './discovery/discovery';
import { Locator } from './discovery/locator';
import { type EnrolmentFlags, identify } from './enrolment';
import { noteHealth } from './health';
import { Journal } from './journal/journal';
import { prepareJournal } from './journal/prepare';
import { Printers } from './printers';
import { ServerClient } from './server/server-client';

const TICK_MS = 1000;
const PRUNE_MS = 10 * 60_000;
/**
 * After a start, tickets from before it wait this long for the server, which knows the time and
 * whether they were moved elsewhere. Then they print without it.
 */
const WELCOME_MS = 5000;

export interface AgentOptions extends EnrolmentFlags {
  data: string;
  log: Log;
  /** Stops the agent. */
  signal: AbortSignal;
}

/** Runs an agent until its signal aborts. Rejects if it cannot start. */
export async function runAgent({ data, log, signal, ...given }: AgentOptions): Promise<void> {
  const unlock = await lockFolder(data);
  try {
    // A journal that turns out damaged while it is in use ends one round, and the next sets it aside.
    for (let damage: string | undefined; !signal.aborted;) {
      const afterDamage = await prepareJournal(data, log, { damage, token: given.token });
      const journal = new Journal(data, log, afterDamage);
      try {
        await runOn(journal, given, log, signal);
      } finally {
        await journal.disk.close();
      }
      ({ damage } = journal.disk);
    }
  } finally {
    unlock();
  }
}

/** Returns when `signal` aborts, or the journal is damaged. */
async function runOn(
  journal: Journal,
  given: EnrolmentFlags,
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  const { disk } = journal;
  const identity = await identify(disk, given, log, signal);
  if (!identity || signal.aborted) return;

  const locator = new Locator(disk, () => journal.setup.printers);
  const printers = new Printers(journal, locator, log);
  const discovery = new Discovery(journal, printers, locator);
  await discovery.start();
  const server = new ServerClient(identity, journal, printers, discovery, log);
  const alone = setTimeout(() => {
    if (!journal.session.copied) printers.allowPrinting();
  }, WELCOME_MS);
  const recordHealth = (): void => {
    noteHealth(disk, server.connected, printers.statuses());
    disk.commit();
  };
  // At once: a doctor that finds no connection tries the login, which would end this one.
  server.onWelcome = recordHealth;
  const ticker = setInterval(() => {
    if (printers.printingAllowed) journal.expire();
    recordHealth();
    server.tick();
  }, TICK_MS);
  const pruner = setInterval(() => journal.pruneSpool(), PRUNE_MS);

  await new Promise<void>((resolve) => {
    if (signal.aborted || disk.damage) resolve();
    disk.onDamage = resolve;
    signal.addEventListener('abort', () => resolve());
  });
  clearTimeout(alone);
  clearInterval(ticker);
  clearInterval(pruner);
  await discovery.stop();
  await printers.stop();
  await server.stop();
  journal.clock.save();
}
