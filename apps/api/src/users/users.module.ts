import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { LinkMailer } from './link-mailer';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

@Module({
  imports: [AccessModule],
  controllers: [UsersController],
  providers: [UsersService, LinkMailer],
  exports: [LinkMailer],
})
export class UsersModule {}
