/** The commands for jobs that each model does its own way. */
import type { Command } from '@tearbar/escpos';
import { dialectOf } from './dialect';
import { dpiDownOf } from './geometry';
import { type DoubleByteEncoding, isStar, type Profile } from './schema';

export interface DoubleByteMode {
  encoding: DoubleByteEncoding;
  enter: Command[];
  /** Null where the printer cannot leave it, so that code pages are out of reach. */
  leave: Command[] | null;
}

/** How to get into and out of each double-byte encoding that the printer has. */
export function doubleByteModes(profile: Profile): DoubleByteMode[] {
  const { encodings, systems, lockedOn } = profile.doubleByte;
  return encodings.map((encoding) => {
    const system = systems[encoding];
    const select: Command[] = system === undefined ? [] : [{ name: 'doubleByteSystem', system }];
    // Shift JIS is on for as long as it is selected; `FS .` acts only under JIS, which is system 0.
    const deselect: Command[] =
      encoding === 'shift_jis' && system ? [{ name: 'doubleByteSystem', system: 0 }] : [];
    return {
      encoding,
      enter: [...select, { name: 'doubleByteOn' }],
      leave: lockedOn.includes(encoding) ? null : [...deselect, { name: 'doubleByteOff' }],
    };
  });
}

export const TO_LABEL_END: Command = { name: 'feedToLabelEnd', ifThere: 'stay' };

/** Feeds the last line past the cutter and cuts, as `mode` if it can. Null if there is no cutter. */
export function cutCommands(profile: Profile, mode: 'full' | 'partial'): Command[] | null {
  const { modes, distance } = profile.cutter;
  const { commands } = dialectOf(profile);
  const inPlace = ({ full: 'fullCut', partial: 'partialCut' } as const)[mode];
  if (!modes.includes(mode) && commands.has(inPlace)) {
    return [...feedCommands(profile, distance), { name: inPlace }];
  }
  const possible = modes.includes(mode) ? mode : modes[0];
  if (!possible) return null;
  if (commands.has('feedToLabelEnd') && commands.has('cut')) {
    // On a label the first feed stops at its foot, and on plain paper the second does nothing.
    return [...feedCommands(profile, distance), TO_LABEL_END, { name: 'cut', mode: possible }];
  }
  return commands.has('feedAndCut')
    ? [{ name: 'feedAndCut', mode: possible, units: 0 }]
    : [...feedCommands(profile, distance), { name: 'cut', mode: possible }];
}

/**
 * Prints the line and feeds `dots`, whatever the model's motion unit. A model without `ESC J` is
 * fed whole lines, and must be at its default line spacing.
 */
export function feedCommands(profile: Profile, dots: number): Command[] {
  if (dots > 0 && !dialectOf(profile).commands.has('feed')) {
    return [{ name: 'feedLines', lines: Math.min(Math.ceil(dots / profile.lineSpacing), 0xff) }];
  }
  const unitsPerDot = profile.motionUnits.down / dpiDownOf(profile);
  // Whole dots in each step, since the printer drops a fraction.
  const step = Math.floor(255 / unitsPerDot);
  const commands: Command[] = [];
  for (let left = dots; left > 0; left -= step) {
    commands.push({ name: 'feed', units: Math.ceil(Math.min(left, step) * unitsPerDot) });
  }
  return commands;
}

/** Opens the drawer on `pin`. Null if the model cannot. */
export function drawerCommand(profile: Profile, pin: 2 | 5 = 2): Command | null {
  const { commands } = dialectOf(profile);
  if (!profile.drawer.pins.includes(pin)) return null;
  if (commands.has('pulse')) return { name: 'pulse', pin, on: 50, off: 250 };
  return commands.has('openDrawer') ? { name: 'openDrawer' } : null;
}

/** Sounds the buzzer 1 to 9 times. Null if the model has none. */
export function beepCommand(profile: Profile, times = 1): Command | null {
  const { commands } = dialectOf(profile);
  if (isStar(profile) && !profile.buzzerTerminal) return null;
  if (commands.has('buzzer')) return { name: 'buzzer', pattern: 1, times };
  return commands.has('beep') ? { name: 'beep', times, duration: 4 } : null;
}

/** Whether it is an impact printer with a red ribbon. Two-colour thermal paper is not used. */
export function printsRed({ commands, images }: Profile): boolean {
  return images.coarse === true && commands.includes('color');
}
