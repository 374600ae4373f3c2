import { Module } from '@nestjs/common';
import { FaultsModule } from '../alerts/faults.module';
import { JobsModule } from '../jobs/jobs.module';
import { StationsModule } from '../stations/stations.module';
import { TemplatesModule } from '../templates/templates.module';
import { OrderViewService } from './order-view.service';
import { OrderRepository } from './order.repository';
import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';
import { TicketContentService } from './ticket-content.service';
import { TicketJobService } from './ticket-job.service';

@Module({
  imports: [FaultsModule, JobsModule, StationsModule, TemplatesModule],
  controllers: [OrdersController],
  providers: [
    OrderRepository,
    OrdersService,
    OrderViewService,
    TicketContentService,
    TicketJobService,
  ],
})
export class OrdersModule {}
