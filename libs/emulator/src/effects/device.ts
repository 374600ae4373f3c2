import { addCharacters } from '../characters';
import type { Effects, Machine } from '../machine';
import { identity } from '../replies';

function cut(machine: Machine): void {
  if (machine.atLineStart()) machine.device.cut();
}

function feedAndCut(machine: Machine, extra: number): void {
  if (!machine.atLineStart()) return;
  machine.device.print({ feed: machine.profile.cutter.distance + extra, marks: [] });
  machine.device.cut();
}

/** The model and its settings, as a printer's own test page lists them. */
function selfTest(machine: Machine): void {
  const { profile, stored, modes, line } = machine;
  const { heating } = modes;
  const facts = {
    Model: profile.name.replace(/[^ -~]/g, '?'),
    Dots: `${modes.paperWidth} at ${profile.dpi} dpi`,
    'Code page': modes.codePage,
    'Double-byte': stored.encoding ?? 'none',
    Logos: stored.logos.length,
    ...(heating && { Heating: `${8 * (heating.dots + 1)} dots, ${10 * heating.time} us` }),
  };
  if (!line.empty) line.print(modes.lineSpacing);
  for (const text of ['SELF-TEST', ...Object.entries(facts).map((fact) => fact.join(': '))]) {
    addCharacters(machine, text);
    line.print(modes.lineSpacing);
  }
}

/** Run on arrival, so there is nothing left to do when their turn comes. */
const alreadyRun = (): void => undefined;

export const deviceEffects = {
  initialize: (machine) => machine.reset(),
  cut,
  fullCut: cut,
  partialCut: cut,
  feedAndCut: (machine, { units }) => feedAndCut(machine, machine.down(units)),
  pulse: ({ device }) => device.pulse(),
  beep: ({ device }) => device.beep(),
  buzzer: ({ device }) => device.beep(),

  transmitStatus: ({ device }, request) => device.report(request),
  automaticStatus({ modes, profile, device }, request) {
    modes.automaticStatus = request.mask & profile.status.asb;
    if (modes.automaticStatus) device.report(request);
  },
  transmitId: ({ device, profile, habits }, { kind }) =>
    device.reply(identity(kind, profile, habits.identity)),
  processId: ({ device }, request) => device.report(request),
  realtimeStatus: alreadyRun,
  recover: alreadyRun,
  realtimePulse: alreadyRun,
  openDrawer: alreadyRun,
  clearBuffer: alreadyRun,

  selectDevice: ({ modes }, { mask }) => (modes.selected = (mask & 1) === 1),
  // It has only a roll.
  paperForPrinting: () => undefined,
  paperForSettings: () => undefined,
  defineMacro: (machine) => (machine.definesMacro = !machine.definesMacro),
  runMacro(machine) {
    machine.definesMacro = false;
    machine.demand(false, 'as the virtual printer does not play macros back');
  },
  signalSensors: ({ modes }, { mask }) => (modes.signalSensors = mask),
  stopSensors: ({ modes }, { mask }) => (modes.stopSensors = mask),
  lockPanel: ({ modes }, { on }) => (modes.panelLocked = on),
  selfTest,
  testPrint(machine) {
    if (!machine.atLineStart()) return;
    selfTest(machine);
    feedAndCut(machine, 0);
    machine.reset();
    machine.device.restart();
  },
  heating: ({ modes }, { dots, time, interval }) => (modes.heating = { dots, time, interval }),
  density: ({ stored }, { level }) => (stored.density = level),
  cutOnLoad: ({ stored }, { on }) => (stored.cutOnLoad = on),
  baudRate: ({ stored }, { baud }) => (stored.baud = baud),
  storePartialCut: ({ stored }, { on }) => (stored.partialCut = on),
  storeBlackMark: ({ stored }, { on }) => (stored.blackMark = on),
  storeDoubleByte: ({ stored, modes }, { on }) => (stored.doubleByte = modes.doubleByte = on),
  storeBig5: ({ stored }, { on }) => (stored.encoding = on ? 'big5' : 'gb18030'),
  storeNarrowPaper: ({ stored }, { on }) => (stored.narrowPaper = on),
} satisfies Partial<Effects>;
