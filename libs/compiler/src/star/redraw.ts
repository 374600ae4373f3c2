/** A Star has no compiler of its own: ESC/POS is printed on the virtual printer, and sent as dots. */
import { documentLimits } from '@tearbar/document';
import { applyOverrides, findProfile, isStar, type Profile } from '@tearbar/profiles';
import { refuse } from '../errors';
import { checkLength } from '../job-encoder';
import type { Compiled } from '../options';
import { modelOf } from '../printer-model';
import { finish } from '../raw/finish';
import { Warnings } from '../warnings';

const MM_PER_INCH = 25.4;
/** Of a whole job: as long as the longest document, in as many copies as there may be. */
const LONGEST_MM = documentLimits.paperLength * documentLimits.copies;
/** Other programs' ESC/POS is written for an Epson. */
const USUAL_MODEL = 'epson-tm-t20iii';

/** The Star's bytes for ESC/POS that the model `readAs` would print. */
export async function redraw(escpos: Uint8Array, star: Profile, readAs = star): Promise<Compiled> {
  if (!isStar(star)) refuse('invalid-options', '', `${star.name} is not a Star printer.`);
  // Loaded when it is first needed, since most printers take ESC/POS as it is.
  const { redrawForStar } = await import('@tearbar/emulator');
  const { bytes, problems, lacking } = redrawForStar(escpos, star, {
    readAs,
    check({ bytes, dotsDown, hasTooManyCodes }) {
      checkLength(bytes);
      if (hasTooManyCodes) refuse('too-long', '', 'The job has too many codes to be drawn.');
      if ((dotsDown * MM_PER_INCH) / star.dpi <= LONGEST_MM) return;
      refuse('too-long', '', `A job may take ${LONGEST_MM / 1000} metres of paper.`);
    },
  });
  checkLength(bytes.length);
  const warnings = new Warnings();
  for (const part of lacking) warnings.add(`no-${part}`, '', `${star.name} has no such ${part}.`);
  if (problems[0]) warnings.add('unknown-command', '', `Not all could be drawn: ${problems[0]}.`);
  return { bytes, warnings: warnings.list };
}

/** The bytes that make a Star print what another program's ESC/POS would print on an Epson. */
export async function escposToStar(escpos: Uint8Array, star: Profile): Promise<Compiled> {
  const epson = applyOverrides(findProfile(USUAL_MODEL) as Profile, { width: star.width });
  const { profile, dialect } = modelOf(epson);
  const repairs = new Warnings();
  const { bytes, warnings } = await redraw(finish(escpos, dialect, repairs), star, profile);
  return { bytes, warnings: [...repairs.list, ...warnings] };
}
