import { Module } from '@nestjs/common';
import { FaultRepository } from './fault.repository';
import { FaultsService } from './faults.service';

@Module({
  providers: [FaultRepository, FaultsService],
  exports: [FaultRepository, FaultsService],
})
export class FaultsModule {}
