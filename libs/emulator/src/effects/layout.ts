import { textStyle } from '../characters';
import type { Effects, Machine } from '../machine';
import { characterSize } from '../marks';

function moveTo(machine: Machine, x: number): void {
  const { line } = machine;
  if (machine.demand(x >= 0 && x <= line.width, `as dot ${x} is outside the print area`))
    line.x = x;
}

function tab(machine: Machine): void {
  const { line, modes, profile } = machine;
  const wraps = profile.tabs.withoutStop === 'line-feed';
  if (line.x >= line.width && !wraps && modes.tabStops.length) line.print(modes.lineSpacing);
  const stop = modes.tabStops.find((x) => x > line.x);
  if (wraps && (stop === undefined || stop >= line.width)) line.print(modes.lineSpacing);
  else if (stop !== undefined) line.x = Math.min(stop, line.width);
}

/** Brings a label's `start` to the print head, or its `end` to the cutter. Plain paper stays. */
function feedToLabel(machine: Machine, edge: 'start' | 'end', always: boolean): void {
  const beyond = edge === 'end' ? machine.profile.cutter.distance : 0;
  if (machine.atLineStart()) machine.labels?.feedToEdge(beyond, always);
}

export const layoutEffects = {
  lineFeed: ({ line, modes }) => line.print(modes.lineSpacing),
  carriageReturn({ line, profile }) {
    if (profile.text.carriageReturn === 'overprint') line.returnHead();
  },
  feed: (machine, { units }) => machine.line.print(machine.down(units), 0),
  feedLines: ({ line, modes }, { lines }) => line.print(lines * modes.lineSpacing, lines),
  reverseFeed(machine, { units }) {
    machine.line.print(0, 0);
    machine.device.print({ feed: -machine.down(units), marks: [] });
  },
  lineSpacing: (machine, { units }) => (machine.modes.lineSpacing = machine.down(units)),
  defaultLineSpacing: ({ modes, profile }) => (modes.lineSpacing = profile.lineSpacing),
  tab,
  tabStops(machine, { stops }) {
    const inDots = machine.profile.tabs.unit === '8-dots';
    const unit = inDots ? 8 : characterSize(textStyle(machine)).width;
    machine.modes.tabStops = stops.map((stop) => stop * unit);
  },
  position: (machine, { units }) => moveTo(machine, machine.across(units)),
  move: (machine, { units }) => moveTo(machine, machine.line.x + machine.across(units)),
  align(machine, { align }) {
    if (align !== machine.modes.align && machine.atLineStart()) machine.modes.align = align;
  },
  leftMargin(machine, { units }) {
    const { modes } = machine;
    if (machine.atLineStart()) modes.leftMargin = Math.min(machine.across(units), modes.paperWidth);
  },
  printWidth(machine, { units }) {
    if (machine.atLineStart()) machine.modes.printWidth = machine.across(units);
  },
  unidirectional: ({ modes }, { on }) => (modes.unidirectional = on),
  feedToPeeler: (machine, { ifThere }) => feedToLabel(machine, 'end', ifThere === 'next'),
  feedToLabelEnd: (machine, { ifThere }) => feedToLabel(machine, 'end', ifThere === 'next'),
  feedToLabelStart(machine, { label }) {
    if (label !== 'current') feedToLabel(machine, 'start', label === 'next');
  },
  motionUnits({ modes, profile }, { across, down }) {
    const defaults = profile.motionUnits;
    modes.motionUnits = { across: across || defaults.across, down: down || defaults.down };
  },
} satisfies Partial<Effects>;
