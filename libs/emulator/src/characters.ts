/** From text bytes to characters in the line, under the printer's current modes. */
import { codePageTable, decodeDoubleByte, type DoubleByteEncoding } from '@tearbar/profiles';
import type { Machine } from './machine';
import type { Size, TextStyle } from './marks';

const UNDEFINED = '\ufffd';
const DELETE = 0x7f;
const FIRST_HIGH = 0x80;

/** The ASCII characters that `ESC R` replaces, then what each set puts there. */
const [NATIONAL, ...INTERNATIONAL_SETS] = [
  '#$@[\\]^`{|}~',
  '#$à°ç§^`éùè¨',
  '#$§ÄÖÜ^`äöüß',
  '£$@[\\]^`{|}~',
  '#$@ÆØÅ^`æøå~',
  '#¤ÉÄÖÅÜéäöåü',
  '#$@°\\é^ùàòèì',
  '₧$@¡Ñ¿^`¨ñ}~',
  '#$@[¥]^`{|}~',
  '#¤ÉÆØÅÜéæøåü',
  '#$ÉÆØÅÜéæøåü',
  '#$á¡Ñ¿é`íñóú',
  '#$á¡Ñ¿éüíñóú',
  '#$@[₩]^`{|}~',
  '#$ŽŠĐĆČžšđćč',
  '#¥@[\\]^`{|}~',
  '₫$@[\\]^`{|}~',
] as const;

export function fontCell({ profile }: Machine, font: number): Size {
  return profile.fonts[font] ?? profile.fonts[0];
}

export function textStyle(machine: Machine, encoding?: DoubleByteEncoding): TextStyle {
  const { modes } = machine;
  const { scaleX, scaleY, left, right, underline, thickness } = encoding
    ? modes.double
    : modes.single;
  const { invert, smooth, turns } = modes;
  return {
    cell: encoding ? modes.doubleByteCell : fontCell(machine, modes.font),
    scaleX,
    scaleY,
    left,
    right,
    bold: modes.bold || modes.doubleStrike,
    underline: underline && !invert && turns === 0 ? thickness : 0,
    invert,
    smooth,
    turns,
    encoding,
  };
}

/** The double-byte encoding in force, if any. `jis` is Shift JIS's repertoire in pairs of ASCII bytes. */
function activeEncoding({
  profile,
  modes,
  stored,
}: Machine): DoubleByteEncoding | 'jis' | undefined {
  const { encodings, systems, lockedOn } = profile.doubleByte;
  const selected = encodings.find((each) => systems[each] === modes.doubleByteSystem);
  const encoding = selected ?? stored.encoding;
  if (encoding === 'shift_jis') return selected ?? (modes.doubleByte ? 'jis' : undefined);
  return encoding && (modes.doubleByte || lockedOn.includes(encoding)) ? encoding : undefined;
}

function isLead(byte: number, encoding: DoubleByteEncoding | 'jis'): boolean {
  if (encoding === 'jis') return byte > 0x20 && byte < DELETE;
  if (encoding === 'shift_jis')
    return (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte < 0xf0);
  return byte > 0x80 && byte < 0xff;
}

function jisToShiftJis(row: number, cell: number): [number, number] {
  const lead = ((row + 1) >> 1) + (row < 0x5f ? 0x70 : 0xb0);
  return [lead, cell + (row % 2 === 0 ? 0x7e : cell < 0x60 ? 0x1f : 0x20)];
}

function singleByte({ profile, habits, modes, device }: Machine, byte: number): string {
  const ascii = String.fromCharCode(byte);
  if (byte === DELETE) return ' ';
  if (byte < FIRST_HIGH) {
    return INTERNATIONAL_SETS[modes.internationalSet - 1]?.[NATIONAL.indexOf(ascii)] ?? ascii;
  }
  const listed = profile.codePages[modes.codePage] ?? profile.doubtfulCodePages[modes.codePage];
  const own = habits.codePages?.[modes.codePage];
  const page = own === undefined ? listed : own;
  if (page) return codePageTable(page).charAt(byte - FIRST_HIGH);
  device.problem(`no table is known for code page ${modes.codePage}`);
  return UNDEFINED;
}

function addPair(
  machine: Machine,
  pair: [number, number],
  active: DoubleByteEncoding | 'jis',
): void {
  const encoding = active === 'jis' ? 'shift_jis' : active;
  const character = decodeDoubleByte(
    ...(active === 'jis' ? jisToShiftJis(...pair) : pair),
    encoding,
  );
  if (!character) {
    machine.device.problem(`${encoding} has no character ${Buffer.from(pair).toString('hex')}`);
  }
  machine.line.addText(character ?? UNDEFINED, textStyle(machine, encoding));
}

export function addCharacters(machine: Machine, data: string): void {
  const { modes, line } = machine;
  const encoding = activeEncoding(machine);
  const glyphs = modes.userCharacters ? modes.glyphs.get(modes.font) : undefined;
  const style = textStyle(machine);
  const plain = !glyphs && !modes.internationalSet && encoding !== 'jis' && !modes.leadByte;
  if (plain && /^[ -~]*$/.test(data)) return line.addText(data, style);

  for (let i = 0; i < data.length; i++) {
    const byte = data.charCodeAt(i);
    if (encoding && modes.leadByte) {
      addPair(machine, [modes.leadByte, byte], encoding);
      modes.leadByte = undefined;
    } else if (encoding && isLead(byte, encoding)) {
      modes.leadByte = byte;
    } else if (encoding === 'shift_jis' && byte >= FIRST_HIGH) {
      line.addText(codePageTable('katakana').charAt(byte - FIRST_HIGH), style);
    } else {
      line.addText(singleByte(machine, byte), style, glyphs?.get(byte));
    }
  }
}
