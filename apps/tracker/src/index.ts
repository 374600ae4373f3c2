import { type Services, startRole } from '@tearbar/services';
import { Greeter } from './greeter';
import { housekeeping } from './housekeeping';
import { Inbox } from './inbox';
import { notifications } from './notifications';
import { Failover } from './sweeps/failover';
import { Deadlines } from './sweeps/deadlines';
import { Stranded } from './sweeps/stranded';
import { Sweeper } from './sweeps/sweeper';
import { TrackerSettings } from './settings';

export function startTracker(
  services: Services,
  settings: TrackerSettings,
): Promise<() => Promise<void>> {
  const providers = [
    Inbox,
    Greeter,
    Sweeper,
    Deadlines,
    Failover,
    Stranded,
    ...notifications,
    ...housekeeping,
  ];
  return startRole(services, providers, Object.assign(new TrackerSettings(), settings));
}
