import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { SessionController } from './session.controller';
import { SessionsService } from './sessions.service';

@Module({
  imports: [AccessModule],
  controllers: [SessionController],
  providers: [SessionsService],
})
export class SessionsModule {}
