import { Module } from '@nestjs/common';
import { TransferRepository } from './transfer.repository';
import { TransferService } from './transfer.service';

@Module({
  providers: [TransferService, TransferRepository],
  exports: [TransferService, TransferRepository],
})
export class TransfersModule {}
