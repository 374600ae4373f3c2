/**
 * The ESC/POS of a `command` element is read here as an Epson would read it, and none of its bytes
 * is passed on. So it prints on any make, and can do nothing that a document could not.
 */
import { checkpoint } from '@tearbar/checkpoint';
import type { Block } from '@tearbar/document';
import type { Command } from '@tearbar/escpos';
import type { Graphics } from './graphics';
import type { Roll } from './roll';
import { commandsOf } from './scale';
import { storedCode } from './stored-codes';

const MOST_BEEPS = 9;
const TEST_PAGES: Command['name'][] = ['selfTest', 'testPrint'];

const drawerBlock = (pin: 2 | 5, ms: number): Block => ({
  type: 'drawer',
  pin,
  pulseMs: Math.max(10, Math.min(ms, 500)),
});

/** 0 means without end. */
export const beepBlock = (times: number): Block => ({
  type: 'beep',
  times: Math.min(times || MOST_BEEPS, MOST_BEEPS),
});

function blockOf(command: Command): Block | undefined {
  switch (command.name) {
    case 'cut':
    case 'feedAndCut':
      return { type: 'cut', mode: command.mode };
    case 'fullCut':
      return { type: 'cut', mode: 'full' };
    case 'partialCut':
      return { type: 'cut', mode: 'partial' };
    case 'pulse':
      return drawerBlock(command.pin, 2 * command.on);
    case 'realtimePulse':
      return drawerBlock(command.pin, 100 * command.time);
    case 'openDrawer':
      return { type: 'drawer' };
    case 'beep':
    case 'buzzer':
      return beepBlock(command.times);
    default:
      return undefined;
  }
}

export async function runCommands(hex: string, roll: Roll, graphics: Graphics): Promise<void> {
  for (const parsed of commandsOf(hex)) {
    checkpoint();
    const { command } = parsed;
    const { modes } = roll.machine;
    if (TEST_PAGES.includes(command.name)) continue;
    if (!modes.selected && command.name !== 'selectDevice') continue;
    const block = blockOf(command);
    const code = storedCode(command, modes);
    if (block) {
      roll.addBlock(block);
    } else if (command.name === 'barcode') {
      await graphics.barcode(command);
    } else if (code) {
      await graphics.symbol(code);
    } else if (command.name === 'color') {
      // The model that reads the commands has one colour, but the printer may have two.
      modes.red = command.color === 'red';
    } else {
      if (command.name === 'initialize') roll.endLine();
      roll.interpreter.execute(parsed, { rewind: () => undefined });
    }
  }
}
