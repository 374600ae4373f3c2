import { Module } from '@nestjs/common';
import { EventsController } from './events.controller';
import { LiveEventReader } from './live-event-reader';
import { EventStreamService } from './event-stream.service';

@Module({
  controllers: [EventsController],
  providers: [LiveEventReader, EventStreamService],
})
export class EventsModule {}
