import { checkpoint } from '@tearbar/checkpoint';
import { Parser, RealtimeScanner, type Command } from '@tearbar/escpos';
import { isStar, type Profile } from '@tearbar/profiles';
import { CODE_BUDGET, codeCost } from './codes/budget';
import { dialectWith } from './habits/dialect';
import type { Habits } from './habits/schema';
import { Interpreter } from './interpreter';
import { Paper } from './paper';
import type { Preview } from './preview-result';
import { profileOf } from './profile-of';
import { previewStar } from './star/preview';

export type { Preview };

const isPulse = ({ name }: Command): boolean => name === 'realtimePulse' || name === 'openDrawer';

/** What `bytes` put on the paper of a printer that has just been switched on. */
export async function preview(
  bytes: Uint8Array,
  model: string | Profile,
  habits: Habits = {},
): Promise<Preview> {
  const profile = profileOf(model);
  if (isStar(profile)) return previewStar(bytes, profile, habits);
  const dialect = dialectWith(profile, habits);
  const paper = new Paper(profile);
  const realtime = new RealtimeScanner(dialect).scan(bytes).reverse();
  const counts = { drawerPulses: realtime.filter((hit) => isPulse(hit.command)).length, beeps: 0 };
  const ignore = (): void => undefined;
  const interpreter = new Interpreter(
    profile,
    {
      print: (row) => paper.add(row),
      cut: () => paper.cut(),
      pulse: () => counts.drawerPulses++,
      beep: () => counts.beeps++,
      reply: ignore,
      report: ignore,
      problem: ignore,
      // A preview has no clock, so it takes the sender to have waited for the restart.
      restart: ignore,
      writeFlash: ignore,
    },
    habits,
  );
  const parser = new Parser(dialect);
  parser.push(bytes);

  let codes = 0;
  const stops: string[] = [];
  for (let parsed = parser.next(); parsed; parsed = parser.next()) {
    codes += codeCost(parsed.command);
    if (codes > CODE_BUDGET) stops.push('the preview stops here: it has too many codes');
    if (paper.forgotten)
      stops.push('the preview stops here, and its start is left out: it is too long');
    if (stops.length) break;
    interpreter.execute(parsed, parser);
    while ((realtime.at(-1)?.end ?? Infinity) <= parsed.offset + parsed.length) {
      const hidden = realtime.pop()?.command.name;
      if (hidden !== parsed.command.name) {
        interpreter.report(`the printer runs a real-time command (${hidden}) that lies inside it`);
      }
    }
    checkpoint();
  }

  if (parser.unfinished) {
    const offset = bytes.length - parser.unfinished;
    const command = { name: 'truncated', bytes: bytes.subarray(offset) } as const;
    interpreter.execute({ command, offset, length: parser.unfinished }, parser);
  }
  const { line } = interpreter.machine;
  if (interpreter.machine.definesMacro) stops.push('the definition of a macro is never ended');
  if (!line.empty || line.pageMode) stops.push('the last line or page is never printed');

  return {
    text: paper.text(),
    tickets: paper.tickets(),
    png: (ticketIndex) => paper.png(ticketIndex),
    problems: [...interpreter.problems, ...stops],
    ...counts,
  };
}
