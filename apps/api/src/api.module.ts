import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { NotificationSettings } from '@tearbar/notifications';
import { Press } from '@tearbar/rendering';
import { Admission } from './access/admission';
import { Authenticator } from './access/authenticator';
import { Backlog } from './access/backlog';
import { AccessGuard } from './access/guard';
import { Keyring } from './access/keyring';
import { SessionController } from './access/session.controller';
import { AgentsController } from './agents/agents.controller';
import { EnrolmentController } from './agents/enrolment.controller';
import { AlertsController } from './alerts/alerts.controller';
import { AssetsController } from './assets/assets.controller';
import { Broadcasts } from './broadcasts/broadcasts';
import { BroadcastsController } from './broadcasts/broadcasts.controller';
import { DiscoveryController } from './discovery/discovery.controller';
import { DownloadsController } from './discovery/downloads.controller';
import { EventsController } from './events/events.controller';
import { Feed } from './events/feed';
import { Streams } from './events/streams';
import { HealthController } from './health/health.controller';
import { ProblemFilter } from './http/problem-filter';
import { SchemaPipe } from './http/validation';
import { ImportController } from './import/import.controller';
import { Importer } from './import/importer';
import { Contents } from './jobs/contents';
import { Idempotency } from './jobs/idempotency';
import { JobViews } from './jobs/job-views';
import { JobsController } from './jobs/jobs.controller';
import { Submissions } from './jobs/submissions';
import { Waiter } from './jobs/waiter';
import { KeysController } from './keys/keys.controller';
import { Audit } from './operations/audit';
import { OperationsController } from './operations/operations.controller';
import { OrderRecords } from './orders/order-records';
import { Orders } from './orders/orders';
import { OrdersController } from './orders/orders.controller';
import { TicketJobs } from './orders/ticket-jobs';
import { PaperController } from './paper/paper.controller';
import { PreviewsController } from './previews/previews.controller';
import { ActionsController } from './printers/actions.controller';
import { PrintersController } from './printers/printers.controller';
import { PrintersService } from './printers/printers.service';
import { ProfilesController } from './profiles/profiles.controller';
import { SiteFiles } from './site/site-files';
import { SiteController } from './site/site.controller';
import { Stations } from './stations/stations';
import { StationsController } from './stations/stations.controller';
import { StatsController } from './stats/stats.controller';
import { StoresController } from './stores/stores.controller';
import { Templates } from './templates/templates';
import { TemplatesController } from './templates/templates.controller';
import { DeliveriesController } from './webhooks/deliveries.controller';
import { WebhooksController } from './webhooks/webhooks.controller';
import { WebhooksService } from './webhooks/webhooks.service';

@Module({
  controllers: [
    JobsController,
    PreviewsController,
    PrintersController,
    ActionsController,
    StoresController,
    AgentsController,
    EnrolmentController,
    ProfilesController,
    AssetsController,
    KeysController,
    HealthController,
    OrdersController,
    BroadcastsController,
    StationsController,
    TemplatesController,
    ImportController,
    EventsController,
    WebhooksController,
    DeliveriesController,
    AlertsController,
    PaperController,
    StatsController,
    DiscoveryController,
    DownloadsController,
    SessionController,
    OperationsController,
    SiteController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_PIPE, useClass: SchemaPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: NotificationSettings, useFactory: () => new NotificationSettings() },
    Admission,
    Audit,
    Authenticator,
    Backlog,
    Broadcasts,
    Contents,
    Feed,
    Idempotency,
    Importer,
    JobViews,
    Keyring,
    OrderRecords,
    Orders,
    Press,
    PrintersService,
    SiteFiles,
    Stations,
    Streams,
    Submissions,
    Templates,
    TicketJobs,
    Waiter,
    WebhooksService,
  ],
})
export class ApiModule {}
