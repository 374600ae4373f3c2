import { Module } from '@nestjs/common';
import { StoresController } from './stores.controller';
import { StoresService } from './stores.service';
import { TagRules } from './tag-rules';

@Module({
  controllers: [StoresController],
  providers: [StoresService, TagRules],
  exports: [StoresService, TagRules],
})
export class StoresModule {}
