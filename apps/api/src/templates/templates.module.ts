import { Module } from '@nestjs/common';
import { RenderingModule } from '@tearbar/rendering';
import { FaultsModule } from '../alerts/faults.module';
import { TemplateCheckService } from './template-check.service';
import { TemplateLookupService } from './template-lookup.service';
import { TemplateRepository } from './template.repository';
import { TemplatesController } from './templates.controller';
import { TemplatesService } from './templates.service';

@Module({
  imports: [FaultsModule, RenderingModule],
  controllers: [TemplatesController],
  providers: [TemplateCheckService, TemplateLookupService, TemplateRepository, TemplatesService],
  exports: [TemplateLookupService],
})
export class TemplatesModule {}
