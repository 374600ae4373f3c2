import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { AccessModule } from './access/access.module';
import { AccessGuard } from './access/access.guard';
import { AddressesModule } from './addresses/addresses.module';
import { AgentsModule } from './agents/agents.module';
import { AlertsModule } from './alerts/alerts.module';
import { AssetsModule } from './assets/assets.module';
import { BoxesModule } from './boxes/boxes.module';
import { BroadcastsModule } from './broadcasts/broadcasts.module';
import { BulkModule } from './bulk/bulk.module';
import { ChannelsModule } from './channels/channels.module';
import { DiscoveryModule } from './discovery/discovery.module';
import { EposModule } from './epos/epos.module';
import { EventsModule } from './events/events.module';
import { FleetModule } from './fleet/fleet.module';
import { HealthModule } from './health/health.module';
import { ProblemFilter } from './http/problem-filter';
import { SchemaPipe } from './http/schema-pipe';
import { ImportModule } from './import/import.module';
import { JobsModule } from './jobs/jobs.module';
import { KeysModule } from './keys/keys.module';
import { OperationsModule } from './operations/operations.module';
import { OrdersModule } from './orders/orders.module';
import { PaperModule } from './paper/paper.module';
import { PollingModule } from './polling/polling.module';
import { PreviewsModule } from './previews/previews.module';
import { PrintersModule } from './printers/printers.module';
import { PrintNodeModule } from './printnode/printnode.module';
import { ProfilesModule } from './profiles/profiles.module';
import { ReportsModule } from './reports/reports.module';
import { SessionsModule } from './sessions/sessions.module';
import { SiteModule } from './site/site.module';
import { StationsModule } from './stations/stations.module';
import { StatsModule } from './stats/stats.module';
import { StoresModule } from './stores/stores.module';
import { TemplatesModule } from './templates/templates.module';
import { UsersModule } from './users/users.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({
  imports: [
    JobsModule,
    PreviewsModule,
    PrintersModule,
    PollingModule,
    AddressesModule,
    EposModule,
    StoresModule,
    FleetModule,
    AgentsModule,
    ProfilesModule,
    AssetsModule,
    KeysModule,
    UsersModule,
    HealthModule,
    OrdersModule,
    BroadcastsModule,
    StationsModule,
    TemplatesModule,
    ImportModule,
    BulkModule,
    EventsModule,
    WebhooksModule,
    AlertsModule,
    ChannelsModule,
    PaperModule,
    StatsModule,
    ReportsModule,
    DiscoveryModule,
    BoxesModule,
    PrintNodeModule,
    SessionsModule,
    OperationsModule,
    SiteModule,
    AccessModule,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_PIPE, useClass: SchemaPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class ApiModule {}
