import { type Services, startRole } from '@tearbar/services';
import { Discovery } from './discovery';
import { HandshakeService } from './handshake.service';
import { housekeeping } from './housekeeping';
import { AgentMessageHandler } from './agent-message-handler';
import { notifications } from './notifications';
import { Failover } from './sweeps/failover';
import { FailoverRepository } from './sweeps/failover.repository';
import { Deadlines } from './sweeps/deadlines';
import { Statistics } from './sweeps/statistics';
import { Stranded } from './sweeps/stranded';
import { Sweeper } from './sweeps/sweeper';
import { TrackerSettings } from './settings';

export function startTracker(
  services: Services,
  settings: TrackerSettings,
): Promise<() => Promise<void>> {
  const providers = [
    AgentMessageHandler,
    HandshakeService,
    Discovery,
    Sweeper,
    Deadlines,
    Failover,
    FailoverRepository,
    Stranded,
    Statistics,
    ...notifications,
    ...housekeeping,
  ];
  return startRole(services, providers, Object.assign(new TrackerSettings(), settings));
}
