import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { download, DownloadError, WebhookClient, WebhookSettings } from '@tearbar/webhooks';
import type { Caller } from '../access/caller';
import { invalid, Problem } from '../http/problem';
import { base64, MOST_RAW_BYTES } from '../jobs/job.schemas';
import type { NewPrintJob } from './printnode.schemas';

/** Apps give up after 15 s, and must have their answer before they offer to print again. */
const LONGEST_DOWNLOAD_MS = 10_000;
const MOST_DOWNLOADS_PER_KEY = 50;
const LONGEST_URL = 8000;

const inBase64 = base64(MOST_RAW_BYTES);

/** Gets the file that a job of PrintNode's API holds or links to. */
@Injectable()
export class FilesService implements OnApplicationShutdown {
  private readonly client: WebhookClient;
  private readonly downloads = new Map<string, number>();

  constructor(private readonly settings: WebhookSettings) {
    this.client = new WebhookClient(settings);
  }

  onApplicationShutdown(): void {
    this.client.close();
  }

  async base64Of({ key }: Caller, request: NewPrintJob): Promise<string> {
    if (!request.contentType.endsWith('_uri')) {
      const { data, error } = inBase64.safeParse(request.content);
      if (error) throw invalid('invalid-body', '/content', error.issues[0]?.message ?? '');
      return data;
    }
    const running = this.downloads.get(key.id) ?? 0;
    if (running >= MOST_DOWNLOADS_PER_KEY) {
      const detail = `A key may have ${MOST_DOWNLOADS_PER_KEY} files being fetched at a time.`;
      throw new Problem(429, 'rate-limited', detail, undefined, { 'retry-after': '1' });
    }
    this.downloads.set(key.id, running + 1);
    try {
      return (await this.fetch(request)).toString('base64');
    } finally {
      const left = (this.downloads.get(key.id) ?? 0) - 1;
      if (left > 0) this.downloads.set(key.id, left);
      else this.downloads.delete(key.id);
    }
  }

  private async fetch({ content, authentication }: NewPrintJob): Promise<Buffer> {
    if (content.length > LONGEST_URL)
      throw invalid('invalid-body', '/content', `A URL may have ${LONGEST_URL} characters.`);
    try {
      return await download(this.client, content, {
        mostBytes: MOST_RAW_BYTES,
        timeoutMs: Math.min(LONGEST_DOWNLOAD_MS, this.settings.timeoutMs),
        login: authentication && {
          scheme: authentication.type === 'BasicAuth' ? 'basic' : 'digest',
          user: authentication.credentials.user,
          password: authentication.credentials.pass,
        },
      });
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      throw invalid('download-failed', '/content', `The file was not fetched. ${error.message}`);
    }
  }
}
