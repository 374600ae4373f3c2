import { Module } from '@nestjs/common';
import { PrintersModule } from '../printers/printers.module';
import { ProfilesController } from './profiles.controller';

@Module({
  imports: [PrintersModule],
  controllers: [ProfilesController],
})
export class ProfilesModule {}
