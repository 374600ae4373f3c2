import { writeFile } from 'node:fs/promises';
import type { VirtualPrinter } from '@tearbar/emulator';
import { loadHabits } from './emulate-habits';

const CONTROLS = new Map<string, (printer: VirtualPrinter) => void>([
  ['paper out', (printer) => printer.setPaper('out')],
  ['paper low', (printer) => printer.setPaper('low')],
  ['paper ok', (printer) => printer.setPaper('ok')],
  ['cover open', (printer) => printer.setCover('open')],
  ['cover closed', (printer) => printer.setCover('closed')],
  ['cutter jammed', (printer) => printer.setCutter('jammed')],
  ['cutter jams next', (printer) => printer.jamAtNextCut()],
  ['cutter ok', (printer) => printer.setCutter('ok')],
  ['power off', (printer) => printer.setPower(false)],
  ['power on', (printer) => printer.setPower(true)],
  ['cable out', (printer) => printer.setCable(false)],
  ['cable in', (printer) => printer.setCable(true)],
  ['silent on', (printer) => printer.setSilent(true)],
  ['silent off', (printer) => printer.setSilent(false)],
  ['stall on', (printer) => printer.setStalled(true)],
  ['stall off', (printer) => printer.setStalled(false)],
  ['deselect', (printer) => printer.deselect()],
  ['drawer open', (printer) => printer.openDrawer()],
  ['drawer closed', (printer) => printer.closeDrawer()],
  ['feed', (printer) => printer.pressFeed()],
]);

const WITH_VALUES = ['paper out after LINES', 'habits NAMES', 'png FILE'];
const HELP = `Type one of: ${[...CONTROLS.keys(), ...WITH_VALUES].join(', ')}.`;

/** Carries out a typed line, and returns what to say to it. */
export async function control(printer: VirtualPrinter, line: string): Promise<string> {
  const words = line.trim().toLowerCase().replace(/\s+/g, ' ');
  const [, file] = /^png\s+(.+)$/i.exec(line.trim()) ?? [];
  const [, lines] = /^paper out after (\d+)$/.exec(words) ?? [];
  const [, habits] = /^habits\s+(.+)$/i.exec(line.trim()) ?? [];
  const act = CONTROLS.get(words.replace(/ close$/, ' closed'));
  if (act) act(printer);
  else if (lines) printer.runOutAfter(Number(lines));
  else if (habits) printer.setHabits(await loadHabits(habits));
  else if (file) await writeFile(file, await printer.png());
  else return words === 'help' ? HELP : `Unknown command ${JSON.stringify(words)}. ${HELP}`;
  return file ? `Saved ${file}` : `Done: ${words}`;
}
