import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { KeysController } from './keys.controller';
import { KeysService } from './keys.service';

@Module({
  imports: [AccessModule],
  controllers: [KeysController],
  providers: [KeysService],
})
export class KeysModule {}
