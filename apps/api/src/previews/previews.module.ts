import { Module } from '@nestjs/common';
import { Press } from '@tearbar/rendering';
import { JobsModule } from '../jobs/jobs.module';
import { StationsModule } from '../stations/stations.module';
import { TemplatesModule } from '../templates/templates.module';
import { PreviewsController } from './previews.controller';

@Module({
  imports: [JobsModule, StationsModule, TemplatesModule],
  controllers: [PreviewsController],
  providers: [Press],
})
export class PreviewsModule {}
