import { Injectable } from '@nestjs/common';
import { CompileError, type StoredLogo } from '@tearbar/compiler';
import { Database } from '@tearbar/database';
import { defaultMarks } from '@tearbar/document';
import { TemplateError } from '@tearbar/document/templates';
import { type ResolvedPrinter, PrinterRepository } from '@tearbar/fleet';
import { type Job, marksOf, type Rendering } from '@tearbar/jobs';
import { LARGEST_JOB, pollingProtocolOf } from '@tearbar/polling';
import { type PrinterAction, type Profile, ProfileError } from '@tearbar/profiles';
import { WorkerPool } from '@tearbar/workers';
import { jsonOf } from './profile-json';
import type { AssetsNeeded, RenderResult, RenderOptions } from './render';
import type { TemplateFill } from './render-template';
import type {} from './tasks';

const MOST_ASSET_MIB = 128;
const errors = [CompileError, ProfileError, TemplateError];

export interface PaperPreview {
  text: string;
  png: Buffer;
  /** What the model would skip, cut off or misread. */
  problems: string[];
}

const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

type Marked = Partial<Pick<Job, 'reprintOf' | 'reroutedFrom' | 'mayHavePrinted'>>;

export type RenderableJob = Pick<Job, 'kind' | 'copies'> &
  Marked &
  Partial<Pick<Job, 'origin'>> & {
    content: Uint8Array;
    /** What it was last rendered for, which tells the language of raw bytes. */
    renderedFor?: Rendering['renderedFor'] | null;
  };

/** What rendering needs of a printer. Work for one `id` runs in turn. */
export type RenderTarget = Pick<ResolvedPrinter, 'id' | 'profile' | 'overrides' | 'model'> &
  Partial<Pick<ResolvedPrinter, 'connection' | 'settings' | 'logosJobId' | 'marks'>>;

/**
 * Renders jobs for their printers in worker threads, with the settings, logos, marks and assets that
 * the database holds. A CompileError, ProfileError, TemplateError or WorkLimitError from here means
 * that the job can never print on that printer.
 */
@Injectable()
export class RenderService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly workers: WorkerPool,
  ) {}

  /** Gives `earlier` back at no cost, unless something that it was made from has changed. */
  async render(job: RenderableJob, printer: RenderTarget, earlier?: Rendering): Promise<Rendering> {
    const { kind, content } = job;
    checkLanguage(job, printer.model);
    // An order's ticket was accepted whole. A logo that has gone since must not cost the order.
    const bestEffort = job.origin?.orderNumber !== undefined;
    const known = earlier?.renderedFor.fingerprint;
    const result = await this.withOptions(job, printer, (options) =>
      this.workers.run(
        'renderJob',
        { kind, content, known, bestEffort, ...options },
        { owner: printer.id, errors },
      ),
    );
    const rendered =
      result === 'unchanged' ? { ...(earlier as Rendering), fingerprint: known } : result;
    return renderingOf(rendered, printer);
  }

  /** `content` is the document that the template made. */
  async renderTemplate(
    fill: TemplateFill,
    copies: number,
    printer: RenderTarget,
  ): Promise<{ content: Buffer; rendering: Rendering }> {
    const { content, ...rendered } = await this.withOptions({ copies }, printer, (options) =>
      this.workers.run('renderTemplate', { ...fill, ...options }, { owner: printer.id, errors }),
    );
    return {
      content: bufferOf(content),
      rendering: renderingOf(rendered, printer),
    };
  }

  checkTemplate(templateJson: string, owner: string): Promise<void> {
    return this.workers.run('checkTemplate', templateJson, { owner, errors });
  }

  async drawPreview(bytes: Uint8Array, profile: Profile, owner: string): Promise<PaperPreview> {
    const input = { bytes, profileJson: jsonOf(profile) };
    const { png, ...paper } = await this.workers.run('drawPreview', input, { owner });
    return { ...paper, png: bufferOf(png) };
  }

  private async withOptions<Result>(
    job: Pick<Job, 'copies'> & Marked,
    printer: RenderTarget,
    run: (options: RenderOptions) => Promise<Result | AssetsNeeded>,
  ): Promise<Result> {
    const options: RenderOptions = {
      profileJson: jsonOf(printer.model),
      copies: job.copies,
      marks: await this.marksOn(job, printer),
      settings: Object.values((printer.settings ?? {}) as Record<string, PrinterAction>),
      storedLogos: await this.logosIn(printer),
      assets: new Map(),
    };
    for (;;) {
      const result = await run(options);
      if (!(result instanceof Object && 'assetsNeeded' in result)) return result;
      await this.loadAssets(result.assetsNeeded, options.assets);
    }
  }

  private async marksOn(job: Marked, printer: RenderTarget): Promise<string[]> {
    const { reprintOf = null, reroutedFrom = null, mayHavePrinted = false } = job;
    const words = { ...defaultMarks('en'), ...printer.marks };
    const home =
      reroutedFrom && ((await this.printerRepository.find(reroutedFrom))?.name ?? reroutedFrom);
    return marksOf({ reprintOf, reroutedFrom, mayHavePrinted }).map((mark) =>
      mark === 'reroutedFrom' ? `${words[mark]} ${home}` : words[mark],
    );
  }

  /** Until the job that writes them has come through, nobody knows what the flash holds. */
  private async logosIn({ logosJobId }: RenderTarget): Promise<StoredLogo[] | undefined> {
    if (!logosJobId) return undefined;
    const job = await this.database.prisma.job.findUnique({
      where: { id: logosJobId, state: { in: ['printed', 'sent'] } },
      select: { storedLogos: true },
    });
    return (job?.storedLogos ?? undefined) as StoredLogo[] | undefined;
  }

  /** One at a time, so that other requests have their turn between large files. */
  private async loadAssets(ids: string[], files: RenderOptions['assets']): Promise<void> {
    let bytes = 0;
    for (const id of ids) {
      const where = { id };
      const asset = await this.database.prisma.asset.findUnique({ where, select: { data: true } });
      files.set(id, asset?.data);
      bytes += asset?.data.length ?? 0;
      if (bytes <= MOST_ASSET_MIB * 2 ** 20) continue;
      const message = `The assets of a document may have ${MOST_ASSET_MIB} MiB in all.`;
      throw new CompileError('too-long', [{ pointer: '', message }]);
    }
  }
}

/** A printer's profile may have changed since raw bytes were sent for it. */
function checkLanguage({ kind, renderedFor }: RenderableJob, model: Profile): void {
  const [written, spoken] = [renderedFor?.language ?? 'escpos', model.language ?? 'escpos'];
  if (kind !== 'raw' || !renderedFor || written === spoken) return;
  const message = `The raw bytes were sent for a printer that speaks ${written}, and ${model.name} speaks ${spoken}.`;
  throw new CompileError('unsupported', [{ pointer: '', message }]);
}

function renderingOf(
  { fingerprint, ...rendered }: Omit<RenderResult, 'fingerprint'> & { fingerprint?: string },
  { profile, overrides, connection = '', model: { language } }: RenderTarget,
): Rendering {
  const protocol = pollingProtocolOf(connection);
  if (protocol && rendered.bytes.length > LARGEST_JOB[protocol]) {
    const message = `The job has ${rendered.bytes.length} bytes, and a printer on "${protocol}:" takes ${LARGEST_JOB[protocol]}.`;
    throw new CompileError('too-long', [{ pointer: '', message }]);
  }
  return Object.assign(rendered, { renderedFor: { profile, overrides, fingerprint, language } });
}
