/** Makes a Star's bytes of ESC/POS, by printing that on the virtual printer. */
import { checkpoint } from '@tearbar/checkpoint';
import { type Command, Parser } from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';
import { type StarLanguage, StarWriter } from '@tearbar/star';
import { CODE_BUDGET, codeCost } from '../codes/budget';
import { Interpreter } from '../interpreter';
import type { Row } from '../marks';
import { dotsOf, inkHeightOf } from './dots';

const PULSE_UNIT_MS = 2;
const REALTIME_PULSE_UNIT_MS = 100;
const BEEP_UNIT_MS = 50;
const USUAL_MS = 200;
/** More in a row would only keep the printer from its next ticket. */
const MOST_BEEPS = 9;

export interface Redrawn {
  bytes: Uint8Array;
  /** What the model that read the ESC/POS would skip, cut off or misread. */
  problems: string[];
  /** What was asked for and left out, since the Star lacks it. */
  lacking: ('drawer' | 'buzzer')[];
}

export interface RedrawOptions {
  /** The model whose ESC/POS it is. It must be as wide as the Star. */
  readAs: Profile;
  /** Is told as the work goes on, and throws to end it. */
  check(sizes: { bytes: number; dotsDown: number; hasTooManyCodes: boolean }): void;
}

export function redrawForStar(
  escpos: Uint8Array,
  star: Profile & { language: StarLanguage },
  { readAs, check }: RedrawOptions,
): Redrawn {
  const writer = new StarWriter(star.language, Math.ceil(star.width / 8));
  const lacking = new Set<Redrawn['lacking'][number]>();
  const sizes = { bytes: 0, dotsDown: 0, hasTooManyCodes: false };
  let command: Command | undefined;

  const print = (row: Row): void => {
    const inkHeight = inkHeightOf(row);
    sizes.dotsDown += Math.max(row.feed, inkHeight);
    check({ ...sizes, bytes: writer.length });
    for (const dots of dotsOf(row, star.width)) writer.row(dots);
    writer.feed(Math.max(0, row.feed - inkHeight));
  };
  const drawer = (pin: 2 | 5, ms: number): void => {
    if (star.drawer.pins.includes(pin)) writer.drawer(pin === 2 ? 1 : 2, ms);
    else lacking.add('drawer');
  };
  const beep = (times: number, ms: number): void => {
    if (!star.buzzerTerminal) lacking.add('buzzer');
    else if (times > 0) writer.beep(star.buzzerTerminal, Math.min(times, MOST_BEEPS), ms);
  };
  const cut = (): void => {
    const isFull =
      command?.name === 'fullCut' || (command && 'mode' in command && command.mode === 'full');
    writer.cut(isFull ? 'full' : 'partial');
  };
  const ignore = (): void => undefined;
  // The Star's own cut feeds to its blade.
  const interpreter = new Interpreter(
    { ...readAs, cutter: { ...readAs.cutter, distance: 0 } },
    {
      ...{ print, cut, pulse: ignore, beep: ignore },
      ...{ reply: ignore, report: ignore, problem: ignore, restart: ignore, writeFlash: ignore },
    },
  );

  const parser = new Parser(dialectOf(readAs));
  parser.push(escpos);
  let codes = 0;
  for (let parsed = parser.next(); parsed; parsed = parser.next()) {
    ({ command } = parsed);
    sizes.hasTooManyCodes = (codes += codeCost(command)) > CODE_BUDGET;
    check({ ...sizes, bytes: writer.length });
    interpreter.execute(parsed, parser);
    checkpoint();
    if (!interpreter.machine.modes.selected) continue;
    if (command.name === 'pulse') drawer(command.pin, command.on * PULSE_UNIT_MS);
    if (command.name === 'realtimePulse')
      drawer(command.pin, command.time * REALTIME_PULSE_UNIT_MS);
    if (command.name === 'beep') beep(command.times, command.duration * BEEP_UNIT_MS);
    if (command.name === 'buzzer') beep(command.times, USUAL_MS);
  }
  return { bytes: writer.finish(), problems: interpreter.problems, lacking: [...lacking] };
}
