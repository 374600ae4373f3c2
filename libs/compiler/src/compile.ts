import { parseDocument } from '@tearbar/document';
import type { Context } from './context';
import { CompileError } from './errors';
import { Images } from './images/block';
import { Job } from './job';
import { layOut } from './layout/document';
import { layOutMarks } from './layout/marks';
import { modelOf } from './model';
import { checkOptions, type Compiled, type CompileOptions } from './options';
import { definedCharacters } from './text/characters';
import { languageOfTag } from './text/language';
import { Warnings } from './warnings';

/**
 * Compiles a document into the ESC/POS bytes that print it on one model of printer. Throws a
 * {@link CompileError} that points at each fault.
 */
export async function compile(document: unknown, options: CompileOptions): Promise<Compiled> {
  checkOptions(options);
  const { profile, assets, storedLogos, copies = 1, marks = [], drawer = true } = options;
  const model = modelOf(profile);
  const parsed = parseDocument(document);
  if ('faults' in parsed) throw new CompileError('invalid-document', parsed.faults);

  const context: Context = {
    model,
    warnings: new Warnings(),
    language: languageOfTag(parsed.document.lang),
    characters: definedCharacters(parsed.document),
  };
  const job = new Job(context, { marks: layOutMarks(marks, context), copies, drawer });
  await layOut(parsed.document, context, new Images(context, assets, storedLogos), job);
  return { bytes: job.finish(), warnings: context.warnings.list };
}
