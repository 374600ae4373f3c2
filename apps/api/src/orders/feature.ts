import { Broadcasts } from '../broadcasts/broadcasts';
import { BroadcastsController } from '../broadcasts/broadcasts.controller';
import type { Feature } from '../feature';
import { ImportController } from '../import/import.controller';
import { Importer } from '../import/importer';
import { Contents } from '../jobs/contents';
import { Stations } from '../stations/stations';
import { StationsController } from '../stations/stations.controller';
import { Templates } from '../templates/templates';
import { TemplatesController } from '../templates/templates.controller';
import { OrderRecords } from './order-records';
import { Orders } from './orders';
import { OrdersController } from './orders.controller';
import { TicketJobs } from './ticket-jobs';

export const ordering: Feature = {
  controllers: [
    OrdersController,
    BroadcastsController,
    StationsController,
    TemplatesController,
    ImportController,
  ],
  providers: [
    Broadcasts,
    Contents,
    Importer,
    OrderRecords,
    Orders,
    Stations,
    Templates,
    TicketJobs,
  ],
};
