import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import type { Document } from '@tearbar/document';
import type { ResolvedPrinter } from '@tearbar/fleet';
import type { NewJob } from '@tearbar/jobs';
import { Press } from '@tearbar/rendering';
import { unknownReference } from '../http/problem';
import { mapCompileErrors } from '../http/error-mapping';
import type { Place } from '../templates/form';
import { type Loaded, TemplatesService } from '../templates/templates.service';
import type { JobContent } from './job.schemas';

export type Content = Pick<NewJob, 'kind' | 'content' | 'origin'>;

/** Gives what a request prints on one printer, or throws why it cannot print there. */
type Source = (printer: ResolvedPrinter, store?: Place) => Promise<Content>;

const stored = (document: Document): Content => ({
  kind: 'document',
  content: Buffer.from(JSON.stringify(document)),
});

/** Makes jobs' contents. A template is filled in here, so its job keeps that version for good. */
@Injectable()
export class JobContentService {
  constructor(
    private readonly database: Database,
    private readonly press: Press,
    private readonly templates: TemplatesService,
  ) {}

  /** Does once whatever is the same for every printer. */
  async of(request: JobContent): Promise<Source> {
    const { document, template, templateVersion, data = {}, raw = '', copies = 1 } = request;
    if (template !== undefined) {
      const loaded = await this.templates.load(template, templateVersion);
      return async (printer, store) =>
        this.filled(loaded, data, printer, store ?? (await this.store(printer.storeId)), copies);
    }
    if (!document) {
      const content = Buffer.from(raw, 'base64');
      return async () => ({ kind: 'raw', content });
    }
    const content = stored(document);
    const checked = new Set<unknown>();
    return async ({ model }) => {
      if (!checked.has(model)) {
        await mapCompileErrors('/document', () => this.press.check(document, model, copies));
      }
      checked.add(model);
      return content;
    };
  }

  filled(
    { id, version, form }: Loaded,
    data: object,
    printer: ResolvedPrinter,
    store: Place,
    copies = 1,
  ): Promise<Content> {
    return form.fill(store, data, async (document) => {
      await this.press.check(document, printer.model, copies);
      return { ...stored(document), origin: { template: id, templateVersion: version } };
    });
  }

  async store(id: string): Promise<Place & { defaultStation: string | null }> {
    return (
      (await this.database.prisma.store.findUnique({ where: { id } })) ??
      unknownReference('store', id)
    );
  }
}
