import type { Printer } from '@tearbar/database';

type Device = Pick<Printer, 'agentId' | 'profile' | 'connection'>;

/** After such a change it may be another device, which holds no logos and may lack the settings. */
export function outdatedBy(
  before: Device,
  after: Device,
): { logosJobId?: null; settings?: object } {
  if (before.profile !== after.profile) return { logosJobId: null, settings: {} };
  const same = before.agentId === after.agentId && before.connection === after.connection;
  return same ? {} : { logosJobId: null };
}
