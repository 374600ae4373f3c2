import { createLog, lockFolder, type Log } from '@tearbar/runtime';
import { Box } from './box/box';
import { RecentLog } from './box/recent-log';
import type { Release } from './box/release';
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
  /** Of what goes to stderr, unless `TEARBAR_LOG_LEVEL` is set. */
  logLevel?: string;
  /** How it was installed and started. Without it, the agent takes no updates. */
  release?: Release;
  /** Stops the agent. */
  signal: AbortSignal;
}

/**
 * Runs an agent until its signal aborts, or until its supervisor is to start it again.
 * Rejects if it cannot start.
 */
export async function runAgent({
  data,
  logLevel,
  release = {},
  signal,
  ...given
}: AgentOptions): Promise<void> {
  const log = createLog(logLevel, new RecentLog(data));
  const unlock = await lockFolder(data);
  try {
    // A journal that turns out damaged while it is in use ends one round, and the next sets it aside.
    for (let damage: string | undefined; !signal.aborted;) {
      const afterDamage = await prepareJournal(data, log, { damage, token: given.token });
      const journal = new Journal(data, log, afterDamage);
      try {
        const isRestart = await runOn(journal, given, release, log, signal);
        if (isRestart && release.supervised) return;
      } finally {
        await journal.disk.close();
      }
      ({ damage } = journal.disk);
    }
  } finally {
    unlock();
  }
}

/** Returns when `signal` aborts or the journal is damaged, or with true for a restart. */
async function runOn(
  journal: Journal,
  given: EnrolmentFlags,
  release: Release,
  log: Log,
  signal: AbortSignal,
): Promise<boolean> {
  const { disk } = journal;
  const identity = await identify(disk, given, log, signal);
  if (!identity || signal.aborted) return false;

  const locator = new Locator(disk, () => journal.setup.printers);
  const printers = new Printers(journal, locator, log);
  const discovery = new Discovery(journal, printers, locator);
  await discovery.start();
  const box = new Box(identity, release, journal, printers, log);
  const server = new ServerClient(identity, journal, printers, discovery, box, log);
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

  const round = new AbortController();
  const isRestart = await new Promise<boolean>((resolve) => {
    const end = (): void => resolve(false);
    if (signal.aborted || disk.damage) end();
    disk.onDamage = end;
    signal.addEventListener('abort', end, { signal: round.signal });
    box.onRestart = () => resolve(true);
  });
  round.abort();
  box.stop();
  clearTimeout(alone);
  clearInterval(ticker);
  clearInterval(pruner);
  await discovery.stop();
  await printers.stop();
  await server.stop();
  journal.clock.save();
  return isRestart;
}
