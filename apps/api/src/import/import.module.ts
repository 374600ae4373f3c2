import { Module } from '@nestjs/common';
import { PrintersModule } from '../printers/printers.module';
import { ImportController } from './import.controller';
import { Importer } from './importer';

@Module({
  imports: [PrintersModule],
  controllers: [ImportController],
  providers: [Importer],
})
export class ImportModule {}
