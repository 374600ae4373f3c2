import { Injectable } from '@nestjs/common';
import { Database, type Store } from '@tearbar/database';
import type { Document } from '@tearbar/document';
import type { NewJob, Rendering } from '@tearbar/jobs';
import { RenderService, type RenderTarget } from '@tearbar/rendering';
import { mapCompileErrors } from '../http/error-mapping';
import { ValidatedDocument } from '../http/json-body';
import { unknownReference } from '../http/problem';
import { fillOf, mapTemplateErrors, type TemplateStore } from '../templates/template-source';
import { TemplateLookupService } from '../templates/template-lookup.service';
import type { TemplateVersion } from '../templates/template-version';
import type { JobContent } from './job.schemas';

/** What a job prints, and its rendering for one printer. */
export type Content = Pick<NewJob, 'kind' | 'content' | 'origin'> & { rendering: Rendering };

/** Gives what a request prints on one printer, or throws why it cannot print there. */
type ContentFor = (
  printer: RenderTarget & { storeId: string },
  store?: TemplateStore,
) => Promise<Content>;

/** Makes and renders jobs' contents. A template is filled in here, so its job keeps that version. */
@Injectable()
export class JobContentService {
  constructor(
    private readonly database: Database,
    private readonly rendering: RenderService,
    private readonly templates: TemplateLookupService,
  ) {}

  /** Does once whatever is the same for every printer. */
  async prepare(request: JobContent): Promise<ContentFor> {
    const { template, templateVersion, data = {}, copies = 1 } = request;
    if (template !== undefined) {
      const versionIn = await this.templates.requested(template, templateVersion);
      return async (printer, store) =>
        this.filled(
          versionIn(printer.storeId),
          data,
          printer,
          store ?? (await this.store(printer.storeId)),
          copies,
        );
    }
    return this.ofDocumentOrRaw(request);
  }

  ofDocumentOrRaw(
    request: Pick<JobContent, 'document' | 'raw' | 'copies'>,
  ): (printer: RenderTarget) => Promise<Content> {
    const { document, raw = '', copies = 1 } = request;
    return document
      ? this.ofDocument(document, copies)
      : this.ofBytes('raw', Buffer.from(raw, 'base64'), copies);
  }

  ofDocument(
    document: Document | ValidatedDocument,
    copies = 1,
  ): (printer: RenderTarget) => Promise<Content> {
    const json =
      document instanceof ValidatedDocument ? document.json : Buffer.from(JSON.stringify(document));
    return this.ofBytes('document', json, copies);
  }

  private ofBytes(
    kind: 'document' | 'raw',
    content: Buffer,
    copies: number,
  ): (printer: RenderTarget) => Promise<Content> {
    // Printers of one model nearly always share their bytes.
    const byModel = new Map<unknown, Rendering>();
    return async (printer) => {
      const rendering = await mapCompileErrors(`/${kind}`, () =>
        this.rendering.render({ kind, content, copies }, printer, byModel.get(printer.model)),
      );
      byModel.set(printer.model, rendering);
      return { kind, content, rendering };
    };
  }

  async filled(
    { id, version, source }: TemplateVersion,
    data: object,
    printer: RenderTarget,
    store: TemplateStore,
    copies = 1,
  ): Promise<Content> {
    const filling = this.rendering.renderTemplate(fillOf(source, store, data), copies, printer);
    const { content, rendering } = await mapTemplateErrors(source, filling);
    return {
      kind: 'document',
      content,
      rendering,
      origin: { template: id, templateVersion: version },
    };
  }

  async store(id: string): Promise<Store> {
    return (
      (await this.database.prisma.store.findUnique({ where: { id } })) ??
      unknownReference('store', id)
    );
  }
}
