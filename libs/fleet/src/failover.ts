import type { Printer } from '@tearbar/database';

type LinkedPrinter = Pick<
  Printer,
  'id' | 'profile' | 'backupId' | 'redirectId' | 'paused' | 'unableSince'
>;

/** What about a job limits where it can go. */
interface Movable {
  kind: string;
  /** The printers that it has been on. It never fails over to one of them, so it cannot loop. */
  earlier: { printer: string }[];
}

/** Raw bytes are in one model's dialect, and an action is meant for one printer. */
const suits = (job: Movable, from: LinkedPrinter, to: LinkedPrinter): boolean =>
  job.kind === 'document' || (job.kind === 'raw' && to.profile === from.profile);

/** The printers reached by following `next` from `start`, each once. */
function reachedFrom<P extends LinkedPrinter>(
  start: P,
  printers: Map<string, P>,
  next: (printer: P) => string | null,
): P[] {
  const seen = new Set([start]);
  for (const printer of seen) seen.add(printers.get(next(printer) ?? '') ?? start);
  return [...seen].slice(1);
}

/** Where an operator has sent this printer's jobs, if this job can follow. */
export function redirectFor<P extends LinkedPrinter>(
  job: Movable,
  from: P,
  printers: Map<string, P>,
): P | undefined {
  const end = reachedFrom(from, printers, (printer) => printer.redirectId).at(-1);
  return end && end.redirectId === null && suits(job, from, end) ? end : undefined;
}

/** The first of this printer's backups, and theirs, that can print this job now. */
export function backupFor<P extends LinkedPrinter>(
  job: Movable,
  from: P,
  printers: Map<string, P>,
): P | undefined {
  return reachedFrom(from, printers, (printer) => printer.backupId).find(
    (to) =>
      to.unableSince === null &&
      !to.paused &&
      to.redirectId === null &&
      suits(job, from, to) &&
      !job.earlier.some(({ printer }) => printer === to.id),
  );
}
