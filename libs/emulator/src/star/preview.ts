import { checkpoint } from '@tearbar/checkpoint';
import type { Profile } from '@tearbar/profiles';
import { type CutMode, type StarCommand, starCommandsIn, starRequests } from '@tearbar/star';
import { CODE_BUDGET } from '../codes/budget';
import type { Habits } from '../habits/schema';
import { Paper } from '../paper';
import type { Preview } from '../preview-result';
import { StarInterpreter } from './interpreter';

const CODES: readonly StarCommand['name'][] = ['barcode', 'qrPrint', 'pdf417Print'];
const CODE_DATA: readonly StarCommand['name'][] = ['barcode', 'qrStore', 'pdf417Store'];

const codeCost = ({ name, data }: StarCommand): number =>
  Number(CODES.includes(name)) + (CODE_DATA.includes(name) ? data.length >> 6 : 0);

export interface StarPrintout extends Pick<Preview, 'problems' | 'drawerPulses' | 'beeps'> {
  paper: Paper;
  cuts: CutMode[];
}

/** What `bytes` make a Star do that has just been switched on. */
export function printOnStar(
  bytes: Uint8Array,
  profile: Profile,
  habits: Habits = {},
): StarPrintout {
  const paper = new Paper(profile);
  const done = { cuts: [] as CutMode[], drawerPulses: 0, beeps: 0 };
  const interpreter = new StarInterpreter(
    profile,
    {
      print: (row) => paper.add(row),
      cut(mode) {
        done.cuts.push(mode);
        paper.cut();
      },
      pulse: () => done.drawerPulses++,
      beep: () => done.beeps++,
      status: () => undefined,
      problem: () => undefined,
    },
    habits,
  );

  let codes = 0;
  const stops: string[] = [];
  for (const parsed of starCommandsIn(bytes)) {
    const { data } = parsed.command;
    codes += codeCost(parsed.command);
    if (codes > CODE_BUDGET) stops.push('the preview stops here: it has too many codes');
    if (paper.forgotten)
      stops.push('the preview stops here, and its start is left out: it is too long');
    if (stops.length) break;
    interpreter.execute(parsed);
    if (
      Buffer.from(data.buffer, data.byteOffset, data.length).includes(
        Buffer.from(starRequests.poll),
      )
    ) {
      interpreter.report('the printer answers a status request that lies inside it');
    }
    checkpoint();
  }
  if (interpreter.holdsUnprinted) stops.push('the last line or page is never printed');
  return { paper, problems: [...interpreter.problems, ...stops], ...done };
}

export function previewStar(bytes: Uint8Array, profile: Profile, habits: Habits): Preview {
  const { paper, problems, drawerPulses, beeps } = printOnStar(bytes, profile, habits);
  return {
    text: paper.text(),
    tickets: paper.tickets(),
    png: (ticketIndex) => paper.png(ticketIndex),
    ...{ problems, drawerPulses, beeps },
  };
}
