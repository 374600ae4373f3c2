import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { preview } from '../preview';
import { Bench, profileOf } from '../test-support';
import { habits, habitSets, type HabitSetName, parseHabits } from './sets';

const EPSON = 'epson-tm-t20iii';
const POLL = '10 04 01';
const PAPER_STATUS = '1D 72 01';
const PROCESS_ID = '1D 28 48 06 00 30 30 "J001"';
const CONFIRMED = '37 22 4A 30 30 31 00';
const CLEAR_BUFFER = '10 14 08 01 03 14 01 06 02 08';
const CUT = '1D 56 42 00';
const RESUME = '10 05 01';
const lines = (count: number): string => '"123456789" 0A'.repeat(count);

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** Lets `ms` pass, and returns what the printer said meanwhile. */
async function after(ms: number, bench: Bench): Promise<string> {
  await vi.advanceTimersByTimeAsync(ms);
  return bench.send();
}

describe('sets', () => {
  test.each(Object.keys(habitSets) as HabitSetName[])('%s is valid', (name) => {
    expect(Object.keys(habits(name))).not.toEqual([]);
  });

  test('lists add up, and of other habits the last counts', () => {
    expect(habits('harsh', 'slow', 'cheap', { ignores: ['beep'] })).toMatchObject({
      paperSpeed: 50,
      ignores: ['feed', 'beep'],
    });
  });

  test.each([
    [{ paperSpeed: 0 }, 'paperSpeed must be above 0.'],
    [{ ignores: ['shout'] }, /^ignores.0: /],
    [{ mute: true }, /"mute"/],
  ])('%j is refused', (wrong, message) => {
    expect(() => parseHabits(wrong)).toThrow(message);
  });
});

describe('a full buffer', () => {
  const dropping = { bufferSize: 100, dropsWhenFull: 'serial' } as const;

  test('drops bytes without flow control, and still answers polls', async () => {
    const bench = new Bench(EPSON, { ...dropping, serial: true });
    bench.printer.setCover('open');
    expect(await bench.send(lines(12), POLL)).toBe('1E');
    bench.printer.setCover('closed');
    expect(await bench.send('"last" 0A', PAPER_STATUS)).toBe('00');
    expect(bench.printer.text()).toBe('123456789\n'.repeat(10) + 'last\n');
    expect(bench.printer.lostBytes).toBe(23);
  });

  test('does not come about while the paper keeps up', async () => {
    const bench = new Bench(EPSON, { ...dropping, serial: true });
    await bench.send(lines(50));
    expect(bench.printer.text()).toBe('123456789\n'.repeat(50));
  });

  test.each([{}, { serial: true, handshake: true }, { serial: true, xonxoff: true }])(
    'loses nothing on %j',
    async (cable) => {
      const bench = new Bench(EPSON, { ...dropping, ...cable });
      bench.printer.setCover('open');
      await bench.send(lines(12));
      bench.printer.setCover('closed');
      expect(bench.printer.text()).toBe('123456789\n'.repeat(12));
    },
  );

  test('comes of polls alone, while it is offline', async () => {
    const bench = new Bench(EPSON, { bufferSize: 30 });
    bench.printer.setPaper('out');
    expect((await bench.send(POLL.repeat(15))).split(' ')).toHaveLength(10);
  });
});

describe('offline with flow control', () => {
  test('it goes BUSY and hears no poll, but sends its automatic status', async () => {
    const bench = new Bench(EPSON, { busyWhenOffline: 'serial', serial: true, handshake: true });
    await bench.send('1D 61 FF');
    bench.printer.setPaper('out');
    expect(await bench.send(POLL)).toBe('1C 00 0F 00');
    bench.printer.setPaper('ok');
    expect(await bench.send()).toBe('14 00 00 00 16');
  });

  test('it sends XOFF with an empty buffer, and XON when it is back', async () => {
    const bench = new Bench(EPSON, { busyWhenOffline: 'serial', serial: true, xonxoff: true });
    bench.printer.setCover('open');
    expect(await bench.send()).toBe('13');
    bench.printer.setCover('closed');
    expect(await bench.send()).toBe('11');
  });

  test.each([{}, { serial: true }])('on %j it goes on answering', async (cable) => {
    const bench = new Bench(EPSON, { busyWhenOffline: 'serial', ...cable });
    bench.printer.setCover('open');
    expect(await bench.send(POLL)).toBe('1E');
  });
});

describe('the process id', () => {
  const early = { earlyProcessId: true, paperSpeed: 37.5, cutMs: 300 };

  test.each([
    ['a style reset', '1B 21 00'],
    ['a drawer pulse', '1B 70 00 32 32'],
    ['ESC @', '1B 40'],
  ])('comes before the paper behind %s', async (_, last) => {
    const bench = new Bench(EPSON, early);
    expect(await bench.send(lines(3), last, PROCESS_ID)).toBe(CONFIRMED);
    expect(bench.printer.text()).toBe('');
  });

  test.each(['', POLL, `1B 21 00 ${PAPER_STATUS}`])(
    'waits for the paper behind a line feed and "%s"',
    async (between) => {
      const bench = new Bench(EPSON, early);
      expect(await bench.send(lines(3), between, PROCESS_ID)).not.toContain(CONFIRMED);
      expect(await after(290, bench)).toBe('');
      expect(await after(20, bench)).toContain(CONFIRMED);
      expect(bench.printer.text()).toBe('123456789\n'.repeat(3));
    },
  );

  test('waits for a cut, which takes its time', async () => {
    const bench = new Bench(EPSON, early);
    await bench.send('1D 56 01', PROCESS_ID);
    expect(await after(290, bench)).toBe('');
    expect(await after(20, bench)).toBe(CONFIRMED);
  });
});

describe('requests', () => {
  const ALL = [POLL, PAPER_STATUS, '1D 61 FF', '1D 49 43', PROCESS_ID];

  test.each<[HabitSetName, string, string]>([
    ['mute', '', 'CH00J001\n'],
    ['polls-only', '16', 'CH00J001\n'],
    ['clone', '16 00 5F 54 4D 2D 54 38 38 49 49 49 00', '\n'],
  ])('%s answers "%s" and prints %j', async (name, replies, paper) => {
    const bench = new Bench(EPSON, habits(name));
    expect(await bench.send(...ALL, '0A')).toBe(replies);
    expect(bench.printer.text().replace(/[^ -~\n]/g, '')).toBe(paper);
  });

  test('a clone keeps its job when told to clear it', async () => {
    const bench = new Bench(EPSON, habits('clone'));
    bench.printer.setPaper('out');
    expect(await bench.send('"held" 0A', CLEAR_BUFFER)).toBe('');
    bench.printer.setPaper('ok');
    expect(bench.printer.text()).toBe('held\n');
  });

  test('another printer on the cable answers in its own way', async () => {
    const bench = new Bench(EPSON, habits('mute'));
    expect(await bench.send('"old" 0A', POLL)).toBe('');
    bench.printer.setHabits({});
    expect(await bench.send('"new" 0A', POLL)).toBe('16');
    expect(bench.printer.text()).toBe('old\nnew\n');
  });

  test('the drawer shows, whichever way its switch works', async () => {
    const bench = new Bench(EPSON, { drawerHighWhenOpen: true });
    expect(await bench.send(POLL)).toBe('12');
    bench.printer.openDrawer();
    expect(await bench.send(POLL, '1D 72 02')).toBe('16 01');
  });
});

describe('a cheap printer', () => {
  const band = (rows: string): string =>
    `1D 76 30 00 01 00 ${rows} 00 ${'41'.repeat(parseInt(rows, 16))} 0A`;

  test.each([
    ['ESC $ after text', '"Pizza 12" 1B 24 2C 01 "19.00" 0A', 'Pizza 1219.00\n'],
    ['ESC $ at the start of a line', '1B 24 18 00 "in" 0A', '  in\n'],
    ['ESC J', '"one" 1B 4A 40 "two" 0A', 'onetwo\n'],
    ['page 17', '1B 74 11 C1 0A', '\u0391\n'],
    ['page 16', '1B 74 10 80 0A', '\uFFFD\n'],
    ['a band of 48 rows', band('30'), `${'A'.repeat(48)}\n`],
    ['a band of 40 rows', band('28'), '[image 8x40]\n\n'],
  ])('given %s', async (_, input, paper) => {
    const bench = new Bench(EPSON, habits('cheap'));
    await bench.send('1C 2E', input);
    expect(bench.printer.text()).toBe(paper);
    const previewed = await preview(bench.printer.received(), profileOf(EPSON), habits('cheap'));
    expect(previewed.text).toBe(paper);
  });
});

test.each([
  ['se-20', 50],
  ['generic-80', 150],
])('a harsh %s prints %d mm a second', async (model, speed) => {
  const bench = new Bench(model, habits('harsh'));
  // A line of 40 dots is 5 mm.
  await bench.send('1B 33 28', lines(100));
  await after(1010, bench);
  expect(bench.printer.text()).toBe('123456789\n'.repeat(speed / 5));
});

test('a stall holds bytes both ways, and loses none', async () => {
  const bench = new Bench(EPSON);
  await bench.send('1D 61 FF');
  bench.printer.setStalled(true);
  bench.printer.setPaper('low');
  expect(await bench.send('"late" 0A', POLL)).toBe('');
  expect(bench.printer.text()).toBe('');
  bench.printer.setStalled(false);
  expect(await bench.send()).toBe('14 00 03 00 16');
  expect(bench.printer.text()).toBe('late\n');
});

test('Wi-Fi stalls by itself', async () => {
  const bench = new Bench(EPSON, habits('wifi'));
  expect(await bench.send(POLL)).toBe('16');
  await after(20_500, bench);
  expect(await bench.send(POLL)).toBe('');
  expect(await after(2600, bench)).toBe('16');
});

test('left deselected, it answers polls, and a reset does not bring it back', async () => {
  const bench = new Bench('generic-80', habits('deselected'));
  expect(await bench.send('1B 40 "lost" 0A', POLL)).toBe('16');
  await bench.send('1B 3D 01 "kept" 0A');
  bench.printer.deselect();
  await bench.send('"lost" 0A');
  expect(bench.printer.text()).toBe('kept\n');
});

test('a jam ends on DLE ENQ 1 only after the cover was opened and shut', async () => {
  const bench = new Bench(EPSON, { jamNeedsCover: true });
  const { printer } = bench;
  printer.jamAtNextCut();
  expect(await bench.send('"one" 0A', CUT, PROCESS_ID, RESUME, '10 04 03')).toBe('1A');
  printer.setCover('open');
  expect(await bench.send(RESUME, '10 04 03')).toBe('1A');
  printer.setCover('closed');
  expect(printer.tickets()).toEqual([{ text: 'one\n', cut: false }]);
  expect(await bench.send(RESUME)).toBe(CONFIRMED);
  expect(printer.tickets()).toEqual([{ text: 'one\n', cut: true }]);
});

test('it is deaf while it writes its flash', async () => {
  const bench = new Bench('mediapos-80', { flashWriteMs: 2000 });
  expect(await bench.send(`1C 71 01 01 00 01 00 ${'FF'.repeat(8)}`, POLL)).toBe('');
  await after(1900, bench);
  expect(await bench.send('"lost" 0A', POLL)).toBe('');
  await after(200, bench);
  expect(await bench.send('"kept" 0A', POLL)).toBe('16');
  expect(bench.printer.text()).toBe('kept\n');
});
