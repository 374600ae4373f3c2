import { Body, Controller, Get, Post, StreamableFile } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { documentSchema } from '@tearbar/document';
import { preview } from '@tearbar/emulator';
import { Directory, resolveProfile } from '@tearbar/fleet';
import { type Job, JobStore } from '@tearbar/jobs';
import type { Profile, ProfileOverrides } from '@tearbar/profiles';
import { idSchema } from '@tearbar/protocol';
import { Press } from '@tearbar/rendering';
import { messageOf } from '@tearbar/runtime';
import { z } from 'zod';
import { type Caller, Who } from '../access/caller';
import { notFound, Problem, unknown } from '../http/problem';
import { Route, Uuid } from '../http/route';
import { refusingAt } from '../http/translate';
import { warningSchema } from '../jobs/job.schemas';

const previewRequest = z
  .strictObject({
    printer: idSchema.optional(),
    profile: idSchema.optional(),
    document: documentSchema,
  })
  .refine(({ printer, profile }) => (printer === undefined) !== (profile === undefined), {
    message: 'A preview has exactly one of "printer" and "profile".',
  });
const previewSchema = z
  .object({
    text: z.string(),
    png: z.string().meta({ contentEncoding: 'base64' }),
    bytes: z.int().describe('How many go to the printer.'),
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
    private readonly directory: Directory,
    private readonly jobs: JobStore,
    private readonly press: Press,
  ) {}

  @Post('previews')
  @Route('See a document without printing it', {
    access: ['print', 'read'],
    answers: previewSchema,
  })
  async ofDocument(
    @Who() caller: Caller,
    @Body({ schema: previewRequest }) request: PreviewRequest,
  ): Promise<z.infer<typeof previewSchema>> {
    const profile = await this.profileFor(caller, request);
    const { bytes, warnings } = await refusingAt('/document', () =>
      this.press.proof(request.document, profile),
    );
    const { text, png } = await draw(bytes, profile);
    return { text, png: png.toString('base64'), bytes: bytes.length, warnings };
  }

  @Get('jobs/:id/preview.png')
  @Route('See a job as its printer prints it', { access: ['print', 'read'], answers: 'image/png' })
  async ofJob(@Who() caller: Caller, @Uuid() id: string): Promise<StreamableFile> {
    const job = caller.visible(await this.jobs.get(id)) ?? notFound('job', id);
    const { bytes, profile } = await this.bytesOf(job);
    return new StreamableFile((await draw(bytes, profile)).png, { type: 'image/png' });
  }

  private async profileFor(
    caller: Caller,
    { printer, profile = '' }: PreviewRequest,
  ): Promise<Profile> {
    if (printer === undefined)
      return (await this.directory.profile(profile)) ?? unknown('profile', profile);
    return (
      caller.visible(await this.directory.printer(printer))?.model ?? unknown('printer', printer)
    );
  }

  private async bytesOf(job: Job): Promise<{ bytes: Uint8Array; profile: Profile }> {
    const [stored] = await this.database.query<Stored>(
      'SELECT content, bytes, rendered_for FROM jobs WHERE id = $1',
      job.id,
    );
    if (!stored?.content) throw new Problem(410, 'erased', "The job's contents have been erased.");
    const { content, bytes, renderedFor } = stored;
    const found = await this.directory.printer(job.printerId);
    const printer = found?.storeId === job.storeId ? found : undefined;

    const base = renderedFor && (await this.directory.profile(renderedFor.profile));
    if (bytes && base && job.state !== 'queued' && !printer?.logosJobId) {
      return { bytes, profile: resolveProfile(base, renderedFor.overrides) };
    }
    if (!printer) return notFound('printer', job.printerId);
    // The virtual printer has no logos in its flash, so it is sent them in full.
    const render = this.press.render({ ...job, content }, { ...printer, logosJobId: null });
    return { bytes: (await refusingAt('/document', () => render)).bytes, profile: printer.model };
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
