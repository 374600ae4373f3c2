import { Module } from '@nestjs/common';
import { SiteFiles } from './site-files';
import { SiteController } from './site.controller';

@Module({
  controllers: [SiteController],
  providers: [SiteFiles],
})
export class SiteModule {}
