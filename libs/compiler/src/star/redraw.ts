/** A Star has no compiler of its own: ESC/POS is printed on the virtual printer, and sent as dots. */
import { documentLimits } from '@tearbar/document';
import { isStar, type Profile } from '@tearbar/profiles';
import { refuse } from '../errors';
import { checkLength } from '../job-encoder';

const MM_PER_INCH = 25.4;
/** Of a whole job: as long as the longest document, in as many copies as there may be. */
const LONGEST_MM = documentLimits.paperLength * documentLimits.copies;

/** The Star's bytes for the ESC/POS that was laid out for it. */
export async function redraw(escpos: Uint8Array, star: Profile): Promise<Uint8Array> {
  if (!isStar(star)) refuse('invalid-options', '', `${star.name} is not a Star printer.`);
  // Loaded when it is first needed, since most printers take ESC/POS as it is.
  const { redrawForStar } = await import('@tearbar/emulator');
  const bytes = redrawForStar(escpos, star, ({ bytes, dotsDown }) => {
    checkLength(bytes);
    if ((dotsDown * MM_PER_INCH) / star.dpi <= LONGEST_MM) return;
    refuse('too-long', '', `A job may take ${LONGEST_MM / 1000} metres of paper.`);
  });
  checkLength(bytes.length);
  return bytes;
}
