import { Module } from '@nestjs/common';
import { StationRepository } from './station.repository';
import { StationsController } from './stations.controller';
import { StationsService } from './stations.service';

@Module({
  controllers: [StationsController],
  providers: [StationRepository, StationsService],
  exports: [StationsService],
})
export class StationsModule {}
