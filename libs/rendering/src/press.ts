import { Injectable } from '@nestjs/common';
import { compile, compileLogos, type CompileOptions, compileRaw } from '@tearbar/compiler';
import { Database } from '@tearbar/database';
import { parse } from '@tearbar/escpos';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import { type Compiled, type Job, type Mark, marksOf } from '@tearbar/jobs';
import {
  actionBytes,
  actionRestarts,
  dialectOf,
  type PrinterAction,
  type Profile,
} from '@tearbar/profiles';
import type { Action } from './actions';
import { type Framed, framingOf } from './framing';
import { paperLengthOf } from './paper-length';

export const DEFAULT_MARKS: Record<Mark, string> = {
  reprint: 'REPRINT',
  possibleDuplicate: 'POSSIBLE DUPLICATE',
  reroutedFrom: 'REROUTED FROM',
};

/** The `ESC @` that a compiled document starts with. */
const RESET_LENGTH = 2;

/** What the press needs of a job, and of its printer. */
export type Copy = Compiled['job'] &
  Pick<Job, 'kind' | 'copies' | 'reprintOf' | 'reroutedFrom' | 'mayHavePrinted'> & {
    content: Buffer;
  };
export type Target = Pick<
  ResolvedPrinter,
  'profile' | 'overrides' | 'model' | 'settings' | 'logosJobId' | 'marks'
>;

type Pressed = Pick<Compiled, 'bytes' | 'warnings' | 'storedLogos'> &
  Framed & {
    /** The stored logos that the bytes may call up. */
    logos?: CompileOptions['storedLogos'];
  };

/** Compiles a job for one printer, with that printer's settings and logos and the job's marks. */
@Injectable()
export class Press {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
  ) {}

  /**
   * Throws what `render` would, so that a sender hears of it at once. That takes a whole compile,
   * since a broken image shows only when it is decoded; a plain ticket costs microseconds.
   */
  async check(document: unknown, profile: Profile, copies: number): Promise<void> {
    await compile(document, { profile, copies, assets: this.assets });
  }

  /** A document that is not a job, as for a preview. */
  proof(document: unknown, profile: Profile): Promise<Pressed> {
    return compile(document, { profile, assets: this.assets });
  }

  /** Throws a CompileError or a ProfileError if the job can never print on this printer. */
  async render(job: Copy, printer: Target): Promise<Compiled> {
    const { afterReset, restarts, logos, ...pressed } = await this.press(job, printer);
    const commands = parse(pressed.bytes, dialectOf(printer.model));
    const framing = framingOf(pressed.bytes, commands, printer.model, { afterReset, restarts });
    const paperLength = paperLengthOf(commands, printer.model, logos);
    const renderedFor = { profile: printer.profile, overrides: printer.overrides };
    return { job, framing, paperLength, renderedFor, ...pressed };
  }

  async act(action: Action, profile: Profile): Promise<Pressed> {
    if (action.type === 'store-logos') {
      const stored = await compileLogos(action.logos, { profile, assets: this.assets });
      return { ...stored, restarts: profile.storedLogos?.restarts };
    }
    return {
      bytes: actionBytes(action, profile),
      warnings: [],
      restarts: actionRestarts(action, profile),
    };
  }

  private async press(job: Copy, printer: Target): Promise<Pressed> {
    const [{ content }, profile] = [job, printer.model];
    if (job.kind === 'action') return this.act(JSON.parse(String(content)) as Action, profile);

    const marks = await this.marks(job, printer);
    const options = { profile, copies: job.copies, marks, drawer: marks.length === 0 };
    if (job.kind === 'raw') return compileRaw(content, options);

    const storedLogos = await this.logosIn(printer);
    const document: unknown = JSON.parse(String(content));
    const { bytes, warnings } = await compile(document, {
      ...options,
      assets: this.assets,
      storedLogos,
    });
    const settings = Object.values(printer.settings as Record<string, PrinterAction>);
    return {
      bytes: Buffer.concat([
        bytes.subarray(0, RESET_LENGTH),
        ...settings.map((action) => actionBytes(action, profile)),
        bytes.subarray(RESET_LENGTH),
      ]),
      warnings,
      // Ahead of the settings, which the agent's own choice of paper sensors would otherwise undo.
      afterReset: RESET_LENGTH,
      logos: storedLogos,
    };
  }

  private async marks(job: Copy, printer: Target): Promise<string[]> {
    const words = { ...DEFAULT_MARKS, ...printer.marks };
    const home =
      job.reroutedFrom &&
      ((await this.printerRepository.find(job.reroutedFrom))?.name ?? job.reroutedFrom);
    return marksOf(job).map((mark) =>
      mark === 'reroutedFrom' ? `${words[mark]} ${home}` : words[mark],
    );
  }

  /** Until the job that writes them has come through, nobody knows what the flash holds. */
  private async logosIn({ logosJobId }: Target): Promise<CompileOptions['storedLogos']> {
    if (logosJobId === null) return undefined;
    const [job] = await this.database.query<Pick<CompileOptions, 'storedLogos'>>(
      `SELECT stored_logos FROM jobs WHERE id = $1 AND state IN ('printed', 'sent')`,
      logosJobId,
    );
    return job?.storedLogos;
  }

  private readonly assets = async (id: string): Promise<Uint8Array | undefined> =>
    (await this.database.prisma.asset.findUnique({ where: { id } }))?.data;
}
