import { Module } from '@nestjs/common';
import { RenderingModule } from '@tearbar/rendering';
import { JobsModule } from '../jobs/jobs.module';
import { StationsModule } from '../stations/stations.module';
import { TemplatesModule } from '../templates/templates.module';
import { PreviewsController } from './previews.controller';
import { PreviewsService } from './previews.service';

@Module({
  imports: [RenderingModule, JobsModule, StationsModule, TemplatesModule],
  controllers: [PreviewsController],
  providers: [PreviewsService],
})
export class PreviewsModule {}
