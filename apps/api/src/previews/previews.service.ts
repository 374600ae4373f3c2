import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { PrinterRepository, resolveProfile } from '@tearbar/fleet';
import type { Job, Rendering } from '@tearbar/jobs';
import type { Profile, ProfileOverrides } from '@tearbar/profiles';
import { type PaperPreview, RenderService, type RenderTarget } from '@tearbar/rendering';
import { messageOf } from '@tearbar/runtime';
import type { Caller } from '../access/caller';
import { mapCompileErrors } from '../http/error-mapping';
import { notFound, Problem, unknownReference } from '../http/problem';
import { JobContentService } from '../jobs/job-content.service';
import { JobsService } from '../jobs/jobs.service';
import { StationsService } from '../stations/stations.service';
import { ANY_STORE, postedTemplate, type TemplateStore } from '../templates/template-source';
import { TemplateLookupService } from '../templates/template-lookup.service';
import type { PreviewRequest, PreviewView } from './preview.schemas';

/** A key's previews take turns with each other, and never with a printer's tickets. */
const ownerOf = (caller: Caller): string => `previews of ${caller.key.id}`;

/** Pictures come from the virtual printer, which is given the very bytes that a real one would be. */
@Injectable()
export class PreviewsService {
  constructor(
    private readonly database: Database,
    private readonly printers: PrinterRepository,
    private readonly jobs: JobsService,
    private readonly rendering: RenderService,
    private readonly contents: JobContentService,
    private readonly stations: StationsService,
    private readonly templates: TemplateLookupService,
  ) {}

  async ofRequest(caller: Caller, request: PreviewRequest): Promise<PreviewView> {
    const { model, storeId = request.store } = await this.targetOf(caller, request);
    const target = { id: ownerOf(caller), profile: model.id, overrides: {}, model };
    const { bytes, warnings } =
      request.template === undefined
        ? (await this.contents.ofDocumentOrRaw(request)(target)).rendering
        : await this.fill(request, target, await this.storeOf(caller, storeId));
    const { text, png, problems } = await this.draw(caller, bytes, model);
    const view = { text, png: png.toString('base64'), byteLength: bytes.length, warnings };
    return request.raw === undefined ? view : { ...view, problems };
  }

  async ofJob(caller: Caller, id: string): Promise<Buffer> {
    const { bytes, profile } = await this.bytesOf(caller, await this.jobs.find(caller, id));
    return (await this.draw(caller, bytes, profile)).png;
  }

  private async targetOf(
    caller: Caller,
    { profile, ...target }: PreviewRequest,
  ): Promise<{ model: Profile; storeId?: string }> {
    if (profile === undefined) return this.stations.printerFor(caller, target);
    const model = await this.printers.profileNamed(profile);
    return { model: model ?? unknownReference('profile', profile) };
  }

  private async storeOf(caller: Caller, id?: string): Promise<TemplateStore> {
    if (id === undefined) return ANY_STORE;
    return caller.sees(id) ? this.contents.store(id) : unknownReference('store', id);
  }

  private async fill(
    { template, templateVersion, data }: PreviewRequest,
    target: RenderTarget,
    store: TemplateStore,
  ): Promise<Rendering> {
    const loaded =
      typeof template === 'string'
        ? (await this.templates.requested(template, templateVersion))(
            store === ANY_STORE ? undefined : store.id,
          )
        : { id: '', version: 0, source: postedTemplate(template, '/template'), sample: {} };
    return (await this.contents.filled(loaded, data ?? loaded.sample, target, store)).rendering;
  }

  private async bytesOf(
    caller: Caller,
    job: Job,
  ): Promise<{ bytes: Uint8Array; profile: Profile }> {
    const stored = await this.database.prisma.job.findUnique({
      where: { id: job.id },
      select: { content: true, bytes: true, renderedFor: true },
    });
    if (!stored?.content) throw new Problem(410, 'erased', "The job's contents have been erased.");
    const { content, bytes } = stored;
    const found = await this.printers.find(job.printerId);
    const printer = found?.storeId === job.storeId ? found : undefined;

    const renderedFor = stored.renderedFor as Rendering['renderedFor'] | null;
    const base = renderedFor && (await this.printers.findProfile(renderedFor.profile));
    if (bytes && base && job.state !== 'queued' && !printer?.logosJobId) {
      return { bytes, profile: resolveProfile(base, renderedFor.overrides as ProfileOverrides) };
    }
    if (!printer) return notFound('printer', job.printerId);
    // The virtual printer has no logos in its flash, so it is sent them in full.
    const target = { ...printer, id: ownerOf(caller), logosJobId: null };
    const rendering = await mapCompileErrors('/document', () =>
      this.rendering.render({ ...job, content }, target),
    );
    return { bytes: rendering.bytes, profile: printer.model };
  }

  private draw(caller: Caller, bytes: Uint8Array, profile: Profile): Promise<PaperPreview> {
    return this.rendering.drawPreview(bytes, profile, ownerOf(caller)).catch((error: unknown) => {
      const tooLarge = (Object(error) as { code?: string }).code === 'picture-too-large';
      throw tooLarge ? new Problem(422, 'picture-too-large', messageOf(error)) : error;
    });
  }
}
