import { type Services, startRole } from '@tearbar/services';
import { DiscoveryService } from './discovery.service';
import { HandshakeService } from './handshake.service';
import { housekeeping } from './housekeeping';
import { AgentMessageHandler } from './agent-message-handler';
import { notifications } from './notifications';
import { Failover } from './sweeps/failover';
import { FailoverRepository } from './sweeps/failover.repository';
import { Deadlines } from './sweeps/deadlines';
import { DeadlinesRepository } from './sweeps/deadlines.repository';
import { TableStatisticsRepository } from './sweeps/table-statistics.repository';
import { Stranded } from './sweeps/stranded';
import { StrandedRepository } from './sweeps/stranded.repository';
import { Sweeper } from './sweeps/sweeper';
import { TrackerSettings } from './settings';
import { HandshakeRepository } from './handshake.repository';
import { TransferRepository } from './transfers/transfer.repository';
import { TransferService } from './transfers/transfer.service';

export function startTracker(
  services: Services,
  settings: TrackerSettings,
): Promise<() => Promise<void>> {
  const providers = [
    AgentMessageHandler,
    HandshakeService,
    HandshakeRepository,
    TransferRepository,
    TransferService,
    DiscoveryService,
    Sweeper,
    Deadlines,
    DeadlinesRepository,
    Failover,
    FailoverRepository,
    Stranded,
    TableStatisticsRepository,
    StrandedRepository,
    ...notifications,
    ...housekeeping,
  ];
  return startRole(services, providers, Object.assign(new TrackerSettings(), settings));
}
