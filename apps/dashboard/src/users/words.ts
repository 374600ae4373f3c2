import type { Key, Role } from '../api/types';
import { count } from '../ui/format';

export const ROLES: Record<Role, string> = {
  viewer: 'Sees printers, jobs and reports.',
  manager: 'Also reprints, moves and cancels tickets, and deals with alerts.',
  operator: 'Also changes stores, printers and where alerts go.',
  admin: 'Also invites users, makes keys and reads the audit log.',
};

/** Ends a list of stores that a franchisee's tags limit. */
export const whileTaggedOf = (tags: string[]): string =>
  tags.length > 0 ? `, while tagged ${tags.join(' or ')}` : '';

/** Which stores a key or a user reaches. */
export function reachOf({
  stores,
  tags,
  whileTagged,
}: Pick<Key, 'stores' | 'tags' | 'whileTagged'>): string {
  if (!stores && !tags) return 'All stores';
  const named =
    stores && (stores.length > 3 ? count(stores.length, 'store') : `Only ${stores.join(', ')}`);
  if (!tags) return `${named}${whileTaggedOf(whileTagged)}`;
  return `Stores tagged ${tags.join(' or ')}${stores ? `, and ${stores.length} by name` : ''}`;
}
