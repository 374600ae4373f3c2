import type { Agent, Printer } from '@tearbar/database';

type Device = Pick<Printer, 'agentId' | 'profile' | 'connection'>;

/**
 * The columns to reset when a printer gets another agent, connection or profile. It may then be
 * another device, which holds no logos and may lack the settings.
 */
export function resetForNewDevice(
  before: Device,
  after: Device,
): { logosJobId?: null; settings?: object } {
  if (before.profile !== after.profile) return { logosJobId: null, settings: {} };
  const same = before.agentId === after.agentId && before.connection === after.connection;
  return same ? {} : { logosJobId: null };
}

/** The status columns of a printer that its agent has not reported on yet. */
export function unreportedStatus({
  online,
}: Pick<Agent, 'online'>): Pick<
  Printer,
  'state' | 'reasons' | 'message' | 'statusAt' | 'unableSince'
> {
  const status = online
    ? { state: 'unknown', reasons: [] }
    : { state: 'offline', reasons: ['agent-offline'] };
  return { ...status, message: null, statusAt: new Date(), unableSince: new Date() };
}
