import { Body, Controller, Get, Post, StreamableFile } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { documentSchema } from '@tearbar/document';
import { preview } from '@tearbar/emulator';
import { PrinterRepository, resolveProfile } from '@tearbar/fleet';
import { type Job, JobRepository } from '@tearbar/jobs';
import type { Profile, ProfileOverrides } from '@tearbar/profiles';
import { idSchema } from '@tearbar/protocol';
import { Press } from '@tearbar/rendering';
import { messageOf } from '@tearbar/runtime';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { notFound, Problem, unknownReference } from '../http/problem';
import { Route, Uuid } from '../http/route';
import { mapCompileErrors } from '../http/error-mapping';
import { JobContentService } from '../jobs/job-content.service';
import { warningSchema } from '../jobs/job.schemas';
import { stationName } from '../stations/station.schemas';
import { StationsService } from '../stations/stations.service';
import { Form, type Place } from '../templates/form';
import { boundedObject, templateVersion } from '../templates/template.schemas';
import { TemplatesService } from '../templates/templates.service';

const isOne = (...choices: unknown[]): boolean => choices.filter(Boolean).length === 1;

/** Stands in when a template is previewed for no store. */
const ANY_STORE: Place = {
  id: 'store',
  name: 'Your store',
  timezone: 'UTC',
  locale: 'en-US',
  currency: 'USD',
  tags: [],
};

const previewRequest = z
  .strictObject({
    printer: idSchema.optional(),
    profile: idSchema.optional(),
    station: stationName.optional(),
    store: idSchema.optional().describe('Needed with `station`; with `profile`, for a template.'),
    document: documentSchema.optional(),
    template: z.union([idSchema, boundedObject]).optional().describe('An id, or one not saved.'),
    templateVersion: templateVersion.optional(),
    data: boundedObject.optional().describe("A stored template's sample by default."),
  })
  .refine(({ printer, profile, station }) => isOne(printer, profile, station), {
    message: 'A preview has exactly one of "printer", "profile" and "station".',
  })
  .refine(({ store, station }) => store || !station, { path: ['store'] })
  .refine(({ document, template }) => isOne(document, template), {
    message: 'A preview has exactly one of "document" and "template".',
  });
const previewSchema = z
  .object({
    text: z.string(),
    png: z.string().meta({ contentEncoding: 'base64' }),
    byteLength: z.int().describe('How many bytes go to the printer.'),
    warnings: z.array(warningSchema),
  })
  .meta({ id: 'Preview' });
type PreviewRequest = z.infer<typeof previewRequest>;

interface Stored {
  content: Buffer | null;
  bytes: Buffer | null;
  renderedFor: { profile: string; overrides: ProfileOverrides } | null;
}

/** Pictures come from the virtual printer, which is given the very bytes that a real one would be. */
@Controller('v1')
export class PreviewsController {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly jobs: JobRepository,
    private readonly press: Press,
    private readonly contents: JobContentService,
    private readonly stations: StationsService,
    private readonly templates: TemplatesService,
  ) {}

  @Post('previews')
  @Route('See a document or a template without printing it', {
    access: ['print', 'read'],
    answers: previewSchema,
  })
  async ofDocument(
    @CurrentCaller() caller: Caller,
    @Body({ schema: previewRequest }) request: PreviewRequest,
  ): Promise<z.infer<typeof previewSchema>> {
    const { model: profile, storeId = request.store } = await this.targetOf(caller, request);
    const proof = (document: unknown): ReturnType<Press['proof']> =>
      this.press.proof(document, profile);
    const { bytes, warnings } = request.document
      ? await mapCompileErrors('/document', () => proof(request.document))
      : await this.fill(request, await this.storeOf(caller, storeId), proof);
    const { text, png } = await draw(bytes, profile);
    return { text, png: png.toString('base64'), byteLength: bytes.length, warnings };
  }

  @Get('jobs/:id/preview.png')
  @Route('See a job as its printer prints it', { access: ['print', 'read'], answers: 'image/png' })
  async ofJob(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<StreamableFile> {
    const job = caller.visible(await this.jobs.get(id)) ?? notFound('job', id);
    const { bytes, profile } = await this.bytesOf(job);
    return new StreamableFile((await draw(bytes, profile)).png, { type: 'image/png' });
  }

  private async targetOf(
    caller: Caller,
    { profile, ...target }: PreviewRequest,
  ): Promise<{ model: Profile; storeId?: string }> {
    if (profile === undefined) return this.stations.printerFor(caller, target);
    return {
      model:
        (await this.printerRepository.findProfile(profile)) ?? unknownReference('profile', profile),
    };
  }

  private async storeOf(caller: Caller, id?: string): Promise<Place> {
    if (id === undefined) return ANY_STORE;
    return caller.sees(id) ? this.contents.store(id) : unknownReference('store', id);
  }

  private async fill<T>(
    { template, templateVersion, data }: PreviewRequest,
    store: Place,
    compile: (document: unknown) => Promise<T>,
  ): Promise<T> {
    const { form, sample } =
      typeof template === 'string'
        ? await this.templates.load(template, templateVersion)
        : { form: Form.posted(template, '/template'), sample: {} };
    return form.fill(store, data ?? sample, compile);
  }

  private async bytesOf(job: Job): Promise<{ bytes: Uint8Array; profile: Profile }> {
    const [stored] = await this.database.query<Stored>(
      'SELECT content, bytes, rendered_for FROM jobs WHERE id = $1',
      job.id,
    );
    if (!stored?.content) throw new Problem(410, 'erased', "The job's contents have been erased.");
    const { content, bytes, renderedFor } = stored;
    const found = await this.printerRepository.find(job.printerId);
    const printer = found?.storeId === job.storeId ? found : undefined;

    const base = renderedFor && (await this.printerRepository.findProfile(renderedFor.profile));
    if (bytes && base && job.state !== 'queued' && !printer?.logosJobId) {
      return { bytes, profile: resolveProfile(base, renderedFor.overrides) };
    }
    if (!printer) return notFound('printer', job.printerId);
    // The virtual printer has no logos in its flash, so it is sent them in full.
    const render = this.press.render({ ...job, content }, { ...printer, logosJobId: null });
    return {
      bytes: (await mapCompileErrors('/document', () => render)).bytes,
      profile: printer.model,
    };
  }
}

async function draw(bytes: Uint8Array, profile: Profile): Promise<{ text: string; png: Buffer }> {
  const paper = await preview(bytes, profile);
  const png = await paper.png().catch((error: unknown) => {
    const tooLarge = (Object(error) as { code?: string }).code === 'picture-too-large';
    throw tooLarge ? new Problem(422, 'picture-too-large', messageOf(error)) : error;
  });
  return { text: paper.text, png };
}
