import { Module } from '@nestjs/common';
import { EventsController } from './events.controller';
import { Feed } from './feed';
import { Streams } from './streams';

@Module({
  controllers: [EventsController],
  providers: [Feed, Streams],
})
export class EventsModule {}
