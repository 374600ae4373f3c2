import { Module } from '@nestjs/common';
import { type Services, startRole } from '@tearbar/services';
import { AgentsModule } from './agents/agents.module';
import { HousekeepingModule } from './housekeeping/housekeeping.module';
import { NotificationsModule } from './notifications/notifications.module';
import { ReportsModule } from './reports/reports.module';
import { TrackerSettings } from './settings';
import { SweepsModule } from './sweeps/sweeps.module';

@Module({
  imports: [AgentsModule, SweepsModule, NotificationsModule, ReportsModule, HousekeepingModule],
})
class TrackerModule {}

export function startTracker(
  services: Services,
  settings: TrackerSettings,
): Promise<() => Promise<void>> {
  return startRole(services, TrackerModule, Object.assign(new TrackerSettings(), settings));
}
