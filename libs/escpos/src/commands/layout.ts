/** Feeding and positioning. A distance in `units` counts the model's motion units, not dots. */
import { control } from '../mnemonic';
import { byte, choice, command, field, flag, framed, word } from '../parameters';

const MAX_TAB_STOPS = 32;

/** Ends at NUL, or before a stop that does not rise or is one too many: that one is normal data. */
const tabStops = field<'stops', readonly number[]>(
  'stops',
  (input) => {
    const count = input.limits?.['count'];
    const most = count && 'max' in count ? count.max : MAX_TAB_STOPS;
    const stops: number[] = [];
    while (stops.length < most && input.peek() > (stops.at(-1) ?? 0)) {
      stops.push(input.check('stop', input.byte(), { min: 1, max: 255 }));
    }
    if (input.peek() === control.NUL) input.byte();
    return stops;
  },
  (output, stops) => {
    output.check('count', stops.length, { min: 0, max: MAX_TAB_STOPS });
    stops.forEach((stop, i) => {
      output.byte(output.check('stop', stop, { min: (stops[i - 1] ?? 0) + 1, max: 255 }));
    });
    output.byte(control.NUL);
  },
);

const signedUnits = word('units', -0x8000, 0x7fff);

/** Where the paper stands there already, it stays or goes on to the next label. */
const ifThere = choice('ifThere', ['stay', 'next'], 48);

export const layoutCommands = {
  lineFeed: command('LF'),
  carriageReturn: command('CR'),
  feed: command('ESC J', byte('units')),
  feedLines: command('ESC d', byte('lines')),
  reverseFeed: command('ESC j', byte('units')),
  lineSpacing: command('ESC 3', byte('units')),
  defaultLineSpacing: command('ESC 2'),
  tab: command('HT'),
  tabStops: command('ESC D', tabStops),
  position: command('ESC $', word('units')),
  move: command('ESC \\', signedUnits),
  align: command('ESC a', choice('align', ['left', 'center', 'right'])),
  leftMargin: command('GS L', word('units')),
  printWidth: command('GS W', word('units')),
  /** Units per inch; 0 is the model's default. */
  motionUnits: command('GS P', byte('across'), byte('down')),
  /** An impact head then prints from the left only: slower, but lines meet exactly. */
  unidirectional: command('ESC U', flag('on')),

  /** These three go by labels or black marks, and do nothing on plain paper. */
  feedToPeeler: framed('FS ( L', [65], ifThere),
  feedToLabelEnd: framed('FS ( L', [66], ifThere),
  feedToLabelStart: framed('FS ( L', [67], choice('label', ['unused', 'next', 'current'], 48)),

  pageMode: command('ESC L'),
  standardMode: command('ESC S'),
  pageArea: command('ESC W', word('x'), word('y'), word('width', 1), word('height', 1)),
  /** The corner at which the page's first line starts. */
  pageDirection: command(
    'ESC T',
    choice('start', ['top-left', 'bottom-left', 'bottom-right', 'top-right']),
  ),
  pagePosition: command('GS $', word('units')),
  pageMove: command('GS \\', signedUnits),
  printPage: command('ESC FF'),
  /** Prints the page and returns to standard mode. */
  formFeed: command('FF'),
  clearPage: command('CAN'),
};
