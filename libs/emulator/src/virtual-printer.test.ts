import { applyOverrides, builtInProfiles } from '@tearbar/profiles';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Bench, profileOf } from './test-support';
import { VirtualPrinter } from './virtual-printer';

const EPSON = 'epson-tm-t20iii';
const HEALTH = '10 04 01  10 04 02  10 04 03  10 04 04';
const PAPER_STATUS = '1D 72 01';
const ASB_ON = '1D 61 FF';
const PROCESS_ID = '1D 28 48 06 00 30 30 "J001"';
const CLEAR_BUFFER = '10 14 08 01 03 14 01 06 02 08';
const CUT = '1D 56 42 00';
const STOP_AT_END = '1B 63 34 02';

describe('real-time status', () => {
  test.each([
    ['se-20', '92 12 12 12', '9A 16 12 12', '9A 32 12 7E'],
    ['bt-2', '92 12 12 12', '9A 16 12 12', '9A 32 12 7E'],
    ['mediapos-80', '16 12 12 12', '1E 16 16 12', '1E 32 12 7E'],
    ['wp-k617', '16 12 12 12', '1E 16 12 12', '16 12 12 7E'],
    [EPSON, '16 12 12 12', '1E 16 12 12', '1E 32 12 7E'],
    ['generic-cjk-80', '', '', ''],
  ])('%s: ready, cover open, paper out', async (model, ready, open, out) => {
    const bench = new Bench(model, { serial: true });
    expect(await bench.send(HEALTH)).toBe(ready);
    bench.printer.setCover('open');
    expect(await bench.send(HEALTH)).toBe(open);
    bench.printer.setCover('closed');
    bench.printer.setPaper('out');
    expect(await bench.send(HEALTH)).toBe(out);
  });

  test('bt-2 answers on a serial line only', async () => {
    expect(await new Bench('bt-2').send(HEALTH)).toBe('');
  });

  test('only wp-k617 reports its paper holder', async () => {
    expect(await new Bench('wp-k617').send('10 04 05')).toBe('12');
    expect(await new Bench(EPSON).send('10 04 05')).toBe('');
  });

  test('runs from inside picture data, and across pieces', async () => {
    const bench = new Bench(EPSON);
    expect(await bench.send('1D 76 30 00 08 00 01 00  10 14 01 00 01 10')).toBe('');
    expect(bench.printer.drawerPulses).toBe(1);
    expect(await bench.send('04 04')).toBe('12');
    expect(bench.printer.text()).toBe('[image 64x1]\n');
  });

  test('runs while another device is selected, unlike the rest', async () => {
    const bench = new Bench('wp-k617');
    expect(await bench.send('1B 3D 02 "display" 0A', PAPER_STATUS, '10 04 04')).toBe('12');
    await bench.send('1B 3D 01 "paper" 0A');
    expect(bench.printer.text()).toBe('paper\n');
  });

  test('an override takes the answers away', async () => {
    const mute = applyOverrides(profileOf(EPSON), { status: { realtime: false, asb: 0 } });
    expect(await new Bench(mute).send(HEALTH, ASB_ON)).toBe('');
  });
});

describe('automatic status', () => {
  test('is sent when turned on, and on each change', async () => {
    const bench = new Bench(EPSON);
    expect(await bench.send(ASB_ON)).toBe('14 00 00 00');
    bench.printer.setPaper('low');
    bench.printer.setPaper('out');
    bench.printer.setPaper('ok');
    bench.printer.setCover('open');
    expect(await bench.send()).toBe('14 00 03 00 1C 00 0F 00 14 00 00 00 3C 00 00 00');
  });

  test('follows the drawer', async () => {
    const bench = new Bench('wp-k617');
    await bench.send(ASB_ON);
    expect(await bench.send('1B 70 00 32 32  1D 72 02')).toBe('10 00 00 00 00');
    bench.printer.closeDrawer();
    expect(await bench.send('1D 72 02')).toBe('14 00 00 00 01');
  });

  test('with the mask of se-20 watches the paper but not the cover', async () => {
    const bench = new Bench(applyOverrides(profileOf('se-20'), { status: { asb: 0x0c } }));
    await bench.send(ASB_ON);
    bench.printer.setCover('open');
    bench.printer.setCover('closed');
    expect(await bench.send()).toBe('');
    bench.printer.setPaper('out');
    expect(await bench.send()).toBe('18 00 0F 00');
  });

  test.each<[string, (bench: Bench) => unknown]>([
    ['ESC @', (bench) => bench.send('1B 40')],
    ['GS a 0', (bench) => bench.send('1D 61 00')],
    ['a power cycle', ({ printer }) => [false, true].map((on) => printer.setPower(on))],
  ])('is off after %s', async (_, reset) => {
    const bench = new Bench(EPSON);
    await bench.send(ASB_ON);
    await reset(bench);
    bench.printer.setPaper('out');
    expect(await bench.send()).toBe('');
  });
});

describe('confirmation', () => {
  test.each([
    ['se-20', '0C'],
    ['bt-2', '00'],
    ['wp-k617', '03'],
    ['mediapos-80', ''],
  ])('GS r 1 near the end of the roll on %s', async (model, reply) => {
    const bench = new Bench(model);
    bench.printer.setPaper('low');
    expect(await bench.send(PAPER_STATUS)).toBe(reply);
  });

  test('waits behind a job that has run out of paper, which then prints once', async () => {
    const bench = new Bench(EPSON);
    bench.printer.runOutAfter(1);
    expect(await bench.send('"one" 0A "two" 0A', CUT, PAPER_STATUS, PROCESS_ID)).toBe('');
    expect(bench.printer.tickets()).toEqual([{ text: 'one\n', cut: false }]);
    bench.printer.setPaper('ok');
    expect(await bench.send()).toBe('00 37 22 4A 30 30 31 00');
    expect(bench.printer.tickets()).toEqual([{ text: 'one\ntwo\n', cut: true }]);
  });

  test.each(builtInProfiles.filter(({ language }) => language !== 'star-graphic'))(
    '$id keeps a job through an open cover',
    async (profile) => {
      const bench = new Bench(profile);
      bench.printer.setCover('open');
      await bench.send('"kept" 0A');
      expect(bench.printer.text()).toBe('');
      bench.printer.setCover('closed');
      expect(bench.printer.text()).toBe('kept\n');
    },
  );

  test('identity comes as bytes and blocks', async () => {
    const reply = await new Bench('wp-k617').send('1D 49 32  1D 49 42');
    expect(reply).toBe('02 5F 54 65 61 72 62 61 72 00');
  });

  test('the size of a stored QR code is reported', async () => {
    const reply = await new Bench(EPSON).send(
      { name: 'qrStore', data: Buffer.from('ABC') },
      { name: 'qrMeasure' },
    );
    expect(reply).toBe('37 36 36 33 1F 36 33 1F 31 1F 30 00');
  });
});

describe('wp-k617 at the end of the roll', () => {
  test.each([
    ['by default', ''],
    ['after ESC @ has undone ESC c 4', `${STOP_AT_END} 1B 40`],
  ])('prints on nothing %s', async (_, setup) => {
    const bench = new Bench('wp-k617');
    bench.printer.runOutAfter(1);
    expect(await bench.send(setup, '"one" 0A "lost" 0A', PAPER_STATUS)).toBe('0F');
    bench.printer.setPaper('ok');
    expect(bench.printer.text()).toBe('one\n');
  });

  test('stops after ESC c 4', async () => {
    const bench = new Bench('wp-k617');
    bench.printer.runOutAfter(1);
    expect(await bench.send(STOP_AT_END, '"one" 0A "two" 0A', PAPER_STATUS)).toBe('');
    bench.printer.setPaper('ok');
    expect(await bench.send()).toBe('00');
    expect(bench.printer.text()).toBe('one\ntwo\n');
  });

  test.each([
    ['wp-k617', '01', 'one\n'],
    ['wp-k617', '02', 'one\ntwo\n'],
    [EPSON, '01', 'one\n'],
    [EPSON, '02', 'one\n'],
  ])('%s under ESC c 4 %s prints %j near the end of the roll', async (model, mask, printed) => {
    const bench = new Bench(model);
    bench.printer.setPaper('low');
    await bench.send(`"one" 0A  1B 63 34 ${mask} "two" 0A`);
    expect(bench.printer.text()).toBe(printed);
  });
});

describe('faults', () => {
  test.each([
    [EPSON, '37 25 00', ''],
    ['mediapos-80', '', 'held\n'],
  ])('clearing the buffer on %s', async (model, reply, paper) => {
    const bench = new Bench(model);
    bench.printer.setPaper('out');
    expect(await bench.send('"held" 0A', CLEAR_BUFFER)).toBe(reply);
    bench.printer.setPaper('ok');
    expect(bench.printer.text()).toBe(paper);
  });

  test('cut off in mid-command, it takes the next job for the rest', async () => {
    const bench = new Bench(EPSON);
    await bench.send('1D 76 30 00 01 00 06 00 FF');
    bench.reconnect();
    await bench.send('"next job" 0A');
    expect(bench.printer.text()).toBe('[image 8x6]\njob\n');
  });

  test('a power cycle loses the half command, the modes and all sent meanwhile', async () => {
    const bench = new Bench(EPSON);
    await bench.send('"before" 0A  1B 61 02  1D 76 30 00 01 00 06 00 FF');
    bench.printer.setPower(false);
    expect(await bench.send('"unheard" 0A', HEALTH)).toBe('');
    bench.printer.setPower(true);
    await bench.send('"after" 0A');
    expect(bench.printer.text()).toBe('before\nafter\n');
  });

  test('silent, it prints and answers nothing', async () => {
    const bench = new Bench(EPSON);
    bench.printer.setSilent(true);
    expect(await bench.send(ASB_ON, HEALTH, '"printed" 0A', PROCESS_ID)).toBe('');
    expect(bench.printer.text()).toBe('printed\n');
  });

  test('unplugged, it finishes what it holds, unheard', async () => {
    const bench = new Bench(EPSON);
    bench.printer.setPaper('out');
    await bench.send('"held" 0A', PROCESS_ID);
    bench.printer.setCable(false);
    bench.printer.setPaper('ok');
    expect(await bench.send('"lost" 0A')).toBe('');
    expect(bench.printer.text()).toBe('held\n');
  });

  test.each([
    ['10 05 01', 'held\n'],
    ['10 05 02', ''],
  ])('%s recovers from a jammed cutter', async (recover, paper) => {
    const bench = new Bench(EPSON);
    bench.printer.setCutter('jammed');
    expect(await bench.send('"held" 0A', HEALTH)).toBe('1E 52 1A 12');
    expect(await bench.send(recover, HEALTH)).toBe('16 12 12 12');
    expect(bench.printer.text()).toBe(paper);
  });

  test('events tell of lines, cuts and faults', async () => {
    const bench = new Bench(EPSON);
    const events: unknown[] = [];
    bench.printer.on('print', (text) => events.push(text));
    bench.printer.on('ticket', (ticket) => events.push(ticket));
    bench.printer.on('change', () => events.push(bench.printer.sensors.paper));
    bench.printer.runOutAfter(3);
    await bench.send('"one" 0A', CUT, '"two" 0A');
    expect(events).toEqual(['one\n', { text: 'one\n', cut: true }, 'two\n', 'out']);
  });
});

describe('buffer and speed', () => {
  afterEach(() => vi.useRealTimers());
  const fakeClock = (): unknown =>
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  const lines = (count: number): string => '"123456789" 0A'.repeat(count);

  test('a full buffer takes no more, and loses nothing', async () => {
    const bench = new Bench(EPSON, { bufferSize: 100 });
    bench.printer.setPaper('out');
    expect(await bench.send(lines(50), '10 04 01')).toBe('');
    expect(bench.printer.received()).toHaveLength(100);
    bench.printer.setPaper('ok');
    expect(await bench.send()).toBe('16');
    expect(bench.printer.text()).toBe('123456789\n'.repeat(50));
  });

  test('a picture larger than the buffer streams through it', async () => {
    const bench = new Bench(EPSON, { bufferSize: 64 });
    await bench.send('1D 76 30 00 48 00 64 00', 'FF'.repeat(7200));
    expect(bench.printer.text()).toBe('[image 576x100]\n');
  });

  test('XOFF when nearly full, XON when drained', async () => {
    const bench = new Bench('wp-k617', { bufferSize: 100, serial: true, xonxoff: true });
    bench.printer.setCover('open');
    expect(await bench.send(lines(7))).toBe('');
    expect(await bench.send(lines(1))).toBe('13');
    bench.printer.setCover('closed');
    expect(await bench.send()).toBe('11');
  });

  test('9600 baud carries 960 bytes a second', async () => {
    fakeClock();
    const bench = new Bench(EPSON, { baud: 9600 });
    await bench.send(lines(200));
    await vi.advanceTimersByTimeAsync(1000);
    expect(Math.abs(bench.printer.received().length - 960)).toBeLessThanOrEqual(5);
  });

  test('bytes on a slow line arrive though the next connection has come', async () => {
    fakeClock();
    const bench = new Bench(EPSON, { baud: 9600 });
    await bench.send('"end" 0A');
    bench.reconnect();
    expect(bench.printer.text()).toBe('end\n');
  });

  test('a job is confirmed when its paper is out, while real-time status comes at once', async () => {
    fakeClock();
    // Ten lines of 30 dots are 37.5 mm.
    const bench = new Bench(EPSON, { paperSpeed: 37.5 });
    expect(await bench.send(lines(10), PAPER_STATUS, '10 04 01')).toBe('16');
    await vi.advanceTimersByTimeAsync(950);
    expect(await bench.send()).toBe('');
    expect(bench.printer.text()).toBe('123456789\n'.repeat(9));
    await vi.advanceTimersByTimeAsync(100);
    expect(await bench.send()).toBe('00');
  });

  test('a speed of zero is refused', () => {
    expect(() => new VirtualPrinter(profileOf(EPSON), { baud: 0 })).toThrow('baud must be above 0');
  });

  test.each([CUT, ''])('past its memory, it forgets the oldest paper (cut: "%s")', async (cut) => {
    const bench = new Bench(EPSON, { paperMemory: 20_000 });
    await bench.send(...Array.from({ length: 500 }, (_, i) => `"line ${i}" 0A ${cut}`));
    const kept = bench.printer.text().match(/line \d+/g)!;
    expect(kept.at(-1)).toBe('line 499');
    expect(kept.length).toBeGreaterThan(10);
    expect(kept.length).toBeLessThan(50);
    expect(bench.printer.forgottenLines).toBeGreaterThanOrEqual(500 - kept.length);
  });
});

describe('settings', () => {
  const LOGO = `1C 71 01 01 00 01 00 ${'FF'.repeat(8)}`;
  const PRINT_LOGO = '1C 70 01 00';

  test.each([EPSON, 'se-20', 'bt-2'])('%s keeps a logo, and loses what follows it', async (id) => {
    const bench = new Bench(id);
    expect(await bench.send(LOGO, '"lost" 0A', PAPER_STATUS)).toBe('');
    bench.printer.setPower(false);
    bench.printer.setPower(true);
    await bench.send(PRINT_LOGO);
    expect(bench.printer.text()).toBe('[image 8x8]\n');
    expect(bench.printer.settings.logoWrites).toBe(1);
  });

  test('a locked panel does not feed', async () => {
    const bench = new Bench('wp-k617');
    bench.printer.pressFeed();
    await bench.send('1B 63 35 01');
    bench.printer.pressFeed();
    expect(bench.printer.text()).toBe('\n');
  });

  test('mediapos-80 cuts after loading when told to', async () => {
    const bench = new Bench('mediapos-80');
    await bench.send('1B FD 15 01');
    bench.printer.setPaper('out');
    bench.printer.setPaper('ok');
    expect(bench.printer.text()).toBe('[cut]\n');
  });
});
