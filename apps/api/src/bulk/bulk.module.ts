import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { PaperModule } from '../paper/paper.module';
import { PrintersModule } from '../printers/printers.module';
import { StationsModule } from '../stations/stations.module';
import { StoresModule } from '../stores/stores.module';
import { BulkController } from './bulk.controller';
import { BulkService } from './bulk.service';
import { PrinterStepsService } from './printer-steps.service';
import { SelectionService } from './selection.service';
import { StoreStepsService } from './store-steps.service';

@Module({
  imports: [JobsModule, PaperModule, PrintersModule, StationsModule, StoresModule],
  controllers: [BulkController],
  providers: [BulkService, SelectionService, StoreStepsService, PrinterStepsService],
})
export class BulkModule {}
