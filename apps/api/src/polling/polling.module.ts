import { Module } from '@nestjs/common';
import { CloudPrntService } from './cloudprnt.service';
import { HandoverService } from './handover.service';
import { PayloadService } from './payload.service';
import { PollerRepository } from './poller.repository';
import { PollingController } from './polling.controller';
import { PresenceService } from './presence.service';
import { SdpService } from './sdp.service';

@Module({
  controllers: [PollingController],
  providers: [
    CloudPrntService,
    SdpService,
    HandoverService,
    PayloadService,
    PresenceService,
    PollerRepository,
  ],
})
export class PollingModule {}
