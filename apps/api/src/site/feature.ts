import type { Feature } from '../feature';
import { SiteController } from './site.controller';
import { SiteFiles } from './site-files';

export const site: Feature = { controllers: [SiteController], providers: [SiteFiles] };
