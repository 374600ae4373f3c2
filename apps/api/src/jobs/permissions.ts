import type { NewJob } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { Problem } from '../http/problem';

/** A stored document has no white space, and the quotes in its texts are escaped. */
const DRAWER_BLOCK = '"type":"drawer"';

/** Throws a problem if the caller's key may not print this job. */
export function checkPermissions(
  caller: Caller,
  { kind, content, reprintOf }: Pick<NewJob, 'kind' | 'content' | 'reprintOf'>,
): void {
  if (kind === 'raw') checkRawPermissions(caller);
  if (caller.key.allowDrawer) return;
  if (kind === 'document' && !reprintOf && content.includes(DRAWER_BLOCK))
    throw new Problem(403, 'drawer-denied', 'This key may not open the drawer.');
}

export function checkRawPermissions({ key }: Caller): void {
  if (!key.allowRaw) throw new Problem(403, 'raw-denied', 'This key may not print raw bytes.');
  // No reading of one job's bytes can rule it out: a command may be split over two, or in a macro.
  if (!key.allowDrawer)
    throw new Problem(403, 'drawer-denied', 'This key may not open the drawer, as raw bytes can.');
}
