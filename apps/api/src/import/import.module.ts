import { Module } from '@nestjs/common';
import { PrintersModule } from '../printers/printers.module';
import { ChainRepository } from './chain.repository';
import { ImportController } from './import.controller';
import { ImportService } from './import.service';

@Module({
  imports: [PrintersModule],
  controllers: [ImportController],
  providers: [ImportService, ChainRepository],
})
export class ImportModule {}
