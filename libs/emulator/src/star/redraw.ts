/** Makes a Star's bytes of the compiler's ESC/POS, by printing that on the virtual printer. */
import { checkpoint } from '@tearbar/checkpoint';
import { type Command, Parser } from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';
import { type StarLanguage, StarWriter } from '@tearbar/star';
import { Interpreter } from '../interpreter';
import type { Row } from '../marks';
import { dotsOf, inkHeightOf } from './dots';

const PULSE_UNIT_MS = 2;
const BEEP_UNIT_MS = 50;

/** `check` is told how large the job has become as the work goes on, and throws to end it. */
export function redrawForStar(
  escpos: Uint8Array,
  star: Profile & { language: StarLanguage },
  check: (sizes: { bytes: number; dotsDown: number }) => void,
): Uint8Array {
  const writer = new StarWriter(star.language, Math.ceil(star.width / 8));
  let dotsDown = 0;
  let command: Command | undefined;

  const print = (row: Row): void => {
    const inkHeight = inkHeightOf(row);
    dotsDown += Math.max(row.feed, inkHeight);
    check({ bytes: writer.length, dotsDown });
    for (const dots of dotsOf(row, star.width)) writer.row(dots);
    writer.feed(Math.max(0, row.feed - inkHeight));
  };
  const cut = (): void => {
    const isFull =
      command?.name === 'fullCut' || (command && 'mode' in command && command.mode === 'full');
    writer.cut(isFull ? 'full' : 'partial');
  };
  const ignore = (): void => undefined;
  // The Star's own cut feeds to its blade.
  const interpreter = new Interpreter(
    { ...star, cutter: { ...star.cutter, distance: 0 } },
    {
      ...{ print, cut, pulse: ignore, beep: ignore },
      ...{ reply: ignore, report: ignore, problem: ignore, restart: ignore, writeFlash: ignore },
    },
  );

  const parser = new Parser(dialectOf(star));
  parser.push(escpos);
  for (let parsed = parser.next(); parsed; parsed = parser.next()) {
    ({ command } = parsed);
    interpreter.execute(parsed, parser);
    checkpoint();
    if (command.name === 'pulse')
      writer.drawer(command.pin === 2 ? 1 : 2, command.on * PULSE_UNIT_MS);
    if (command.name === 'beep' && star.buzzerTerminal)
      writer.beep(star.buzzerTerminal, command.times, command.duration * BEEP_UNIT_MS);
  }
  return writer.finish();
}
