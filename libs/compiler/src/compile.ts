import { parseDocument } from '@tearbar/document';
import { isStar } from '@tearbar/profiles';
import type { LayoutContext } from './context';
import { CompileError } from './errors';
import { ImageLoader } from './images/image-loader';
import { JobEncoder } from './job-encoder';
import { layOut } from './layout/document';
import { layOutMarks } from './layout/marks';
import { modelOf } from './printer-model';
import { checkOptions, type Compiled, type CompileOptions } from './options';
import { redraw } from './star/redraw';
import { definedCharacters } from './text/defined-characters';
import { languageOfTag } from './text/language';
import { Warnings } from './warnings';

/**
 * Compiles a document into the bytes that print it on one model of printer: ESC/POS, or for a Star a
 * picture in its own commands. Throws a {@link CompileError} that points at each fault.
 */
export async function compile(document: unknown, options: CompileOptions): Promise<Compiled> {
  checkOptions(options);
  const { profile, assets, storedLogos, copies = 1, marks = [], drawer = true } = options;
  const model = modelOf(profile);
  const parsed = parseDocument(document);
  if ('faults' in parsed) throw new CompileError('invalid-document', parsed.faults);

  const context: LayoutContext = {
    model,
    warnings: new Warnings(),
    language: languageOfTag(parsed.document.lang),
    characters: definedCharacters(parsed.document),
  };
  const job = new JobEncoder(context, { marks: layOutMarks(marks, context), copies, drawer });
  await layOut(parsed.document, context, new ImageLoader(context, assets, storedLogos), job);
  const escpos = job.finish();
  const bytes = isStar(model.profile) ? await redraw(escpos, model.profile) : escpos;
  return { bytes, warnings: context.warnings.list };
}
