import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { StationsModule } from '../stations/stations.module';
import { TemplatesModule } from '../templates/templates.module';
import { OrderRecords } from './order-records';
import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';
import { TicketJobs } from './ticket-jobs';

@Module({
  imports: [JobsModule, StationsModule, TemplatesModule],
  controllers: [OrdersController],
  providers: [OrderRecords, OrdersService, TicketJobs],
})
export class OrdersModule {}
