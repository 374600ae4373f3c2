import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { ApiSettings } from '../settings';

/** Relative to the bundle, which is in `dist`. */
const FOLDER = fileURLToPath(new URL('dashboard', import.meta.url));

export const MANIFEST = 'manifest.webmanifest';

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.map': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export interface SiteFile {
  type: string;
  plain: Buffer;
  gzipped(): Promise<Buffer>;
}

interface Site {
  page: SiteFile;
  manifest: SiteFile;
  files: Map<string, SiteFile>;
}

function siteFile(type: string, plain: Buffer): SiteFile {
  let gzipped: Promise<Buffer> | undefined;
  return { type, plain, gzipped: () => (gzipped ??= promisify(gzip)(plain)) };
}

/** The built dashboard, read whole at the first visit, so that no request ever names a path. */
@Injectable()
export class SiteFiles {
  private site?: Site;

  constructor(private readonly settings: ApiSettings) {}

  page(): SiteFile {
    return (this.site ??= this.read()).page;
  }

  manifest(): SiteFile {
    return (this.site ??= this.read()).manifest;
  }

  file(name: string): SiteFile | undefined {
    return (this.site ??= this.read()).files.get(name);
  }

  private read(): Site {
    const html = readFileSync(join(FOLDER, 'index.html'), 'utf8');
    const page = this.settings.demo ? html.replace('<html', '<html data-demo') : html;
    const files = readdirSync(join(FOLDER, 'static')).map((name) => {
      const type = TYPES[extname(name)] ?? 'application/octet-stream';
      return [name, siteFile(type, readFileSync(join(FOLDER, 'static', name)))] as const;
    });
    const manifest = readFileSync(join(FOLDER, MANIFEST));
    return {
      page: siteFile('text/html; charset=utf-8', Buffer.from(page)),
      manifest: siteFile('application/manifest+json', manifest),
      files: new Map(files),
    };
  }
}
