/** Divides a line into what an impact printer can put on paper in one pass of its head. Pure. */
import type { PlacedRun, TextLine } from '../layout/items';
import type { PrinterModel } from '../printer-model';
import { isDrawn, singleByte, type TextRun } from '../text/run';
import { fontCell, heightOf, isRed, legible, pitchOf, plainStyle, type Style } from '../text/style';

export interface Parts {
  /** What goes out as bands. */
  drawn: PlacedRun[];
  /** What the printer prints itself, over the lowest band if there is one. */
  printed: PlacedRun[];
}

/**
 * The paper moves on in the middle of a tall character, where no band can be placed. So beside
 * drawn text only characters of normal height are printed, and only if spaces can reach them.
 */
export function partsOf(line: TextLine, model: PrinterModel): Parts {
  const { runs, upsideDown } = line;
  const hasDrawn = runs.some(({ run }) => isDrawn(run));
  if (!hasDrawn && (!upsideDown || model.has('upsideDown'))) return { drawn: [], printed: runs };

  const stays = ({ run }: PlacedRun): boolean => !isDrawn(run) && run.style.height === 1;
  const printed = upsideDown ? undefined : withSpaces(runs.filter(stays), model);
  const drawn = runs
    .filter((placed) => !printed || !stays(placed))
    .map(({ x, run }) => ({ x, run: asDrawn(run, model) }));
  return { drawn, printed: printed ?? [] };
}

function asDrawn(run: TextRun, model: PrinterModel): TextRun {
  const style = legible(run.style);
  return style === run.style ? run : { ...run, style, height: heightOf(style, model) };
}

function spacesOf(count: number, style: Style, model: PrinterModel): TextRun {
  const [width, height] = [count * pitchOf(style, model), heightOf(style, model)];
  const text = ' '.repeat(count);
  return { text, style, source: singleByte, width, height, level: 0, startsWord: true };
}

/** Fills each gap to the dot, by widening its first space. Undefined if a gap is less than one. */
function withSpaces(runs: PlacedRun[], model: PrinterModel): PlacedRun[] | undefined {
  const pitch = fontCell(0, model).width;
  const filled: PlacedRun[] = [];
  let end = 0;
  for (const placed of runs) {
    const gap = placed.x - end;
    const spacing = gap % pitch;
    if (spacing > 0) {
      if (gap < pitch || !model.has('characterSpacing')) return undefined;
      filled.push({ x: end, run: spacesOf(1, { ...plainStyle, spacing }, model) });
    }
    filled.push(placed);
    end = placed.x + placed.run.width;
  }
  return filled;
}

const leavesInk = ({ text, style }: TextRun): boolean => text.trim() !== '' || style.underline > 0;

/** Whether each pass is red: one for each colour that the runs have. */
export function coloursOf(runs: PlacedRun[], model: PrinterModel): boolean[] {
  const inked = runs.filter(({ run }) => isDrawn(run) || leavesInk(run));
  const colours = new Set(inked.map(({ run }) => isRed(run.style, model)));
  return colours.size > 1 ? [true, false] : [colours.has(true)];
}

/** The other colour becomes spaces of its size, so that both passes come out in the same places. */
export function inOneColour(runs: PlacedRun[], red: boolean, model: PrinterModel): PlacedRun[] {
  return runs.map(({ x, run }) => {
    if (isRed(run.style, model) === red || !leavesInk(run)) return { x, run };
    const count = Math.round(run.width / pitchOf(run.style, model));
    return { x, run: spacesOf(count, { ...run.style, underline: 0 }, model) };
  });
}
