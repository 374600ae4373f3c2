import type { Agent, Printer } from '@tearbar/database';
import { NOT_POLLING, pollingProtocolOf } from '@tearbar/polling';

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

/** Who takes a printer's jobs: its agent, or the printer itself by one of the polling protocols. */
export const takerOf = ({ agentId, connection }: Pick<Device, 'agentId' | 'connection'>): string =>
  agentId ?? `${pollingProtocolOf(connection)}:`;

/** The status columns of a printer that nobody has reported on yet. Without an agent, it polls. */
export function unreportedStatus(
  agent?: Pick<Agent, 'online'> | null,
): Pick<Printer, 'state' | 'reasons' | 'message' | 'statusAt' | 'unableSince'> {
  const status = agent?.online
    ? { state: 'unknown', reasons: [] }
    : { state: 'offline', reasons: [agent ? 'agent-offline' : NOT_POLLING] };
  return { ...status, message: null, statusAt: new Date(), unableSince: new Date() };
}
