import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { habits } from '../habits/sets';
import { listen } from '../listen';
import { Bench, print, profileOf } from '../test-support';
import { VirtualPrinter } from '../virtual-printer';

const MODEL = 'star-mc-print3';
const [POLL, ASB_ON, ETB] = ['1B 06 01', '1B 1E 61 01', '17'];

test('a poll is answered with a frame, which has an appendix only on a network', async () => {
  expect(await new Bench(MODEL).send(POLL)).toBe('23 86 00 00 00 00 00 00 00 00 00');
  expect(await new Bench(MODEL, { serial: true }).send(POLL)).toBe('23 06 00 00 00 00 00 00 00');
});

test('ETB waits for the paper, and sends a frame only with automatic status on', async () => {
  const bench = new Bench(MODEL, { serial: true });
  expect(await bench.send(ETB)).toBe('');
  bench.printer.runOutAfter(1);
  expect(await bench.send(ASB_ON, '"a" 0A "b" 0A', ETB)).toBe('23 06 08 00 00 0A 00 02 00');
  bench.printer.setPaper('ok');
  expect(await bench.send()).toBe('23 06 00 00 00 00 00 02 00 23 06 02 00 00 00 00 04 00');
  expect(bench.printer.text()).toBe('a\nb\n');
});

test.each([
  ['its 32nd ETB', ETB],
  ['CAN', '18'],
  ['ESC RS E', '1B 1E 45 00'],
])('the counter is 0 after %s', async (_, bytes) => {
  const bench = new Bench(MODEL, { serial: true, etbCounter: 31 });
  expect(await bench.send('1B 40', POLL)).toBe('23 06 00 00 00 00 00 6E 00');
  expect(await bench.send(bytes, POLL)).toBe('23 06 00 00 00 00 00 00 00');
});

test('ESC GS ETX is echoed with a count, inside a frame on a network', async () => {
  expect(await new Bench(MODEL).send('1B 1D 03 01 41 42')).toBe(
    '23 86 00 00 00 00 00 00 00 08 00 1B 1D 03 01 41 42 01 00',
  );
});

test('a fault inside a document discards the rest of it', async () => {
  const bench = new Bench(MODEL);
  bench.printer.runOutAfter(1);
  await bench.send('1B 1D 03 03 00 00 "a" 0A "b" 0A 1B 1D 03 04 00 00 "c" 0A');
  bench.printer.setPaper('ok');
  expect(bench.printer.text()).toBe('a\nc\n');
});

test('a mute one answers nothing', async () => {
  const bench = new Bench(MODEL, habits('mute'));
  expect(await bench.send(POLL, ASB_ON, '"a" 0A', ETB)).toBe('');
});

test('small numbers may be ASCII digits', async () => {
  const paper = (one: string): Promise<Buffer> =>
    print(MODEL, `1B 1D 61 ${one} 1B 69 ${one} ${one} "a" 0A 1B 64 ${one}`).then((p) => p.png());
  expect(await paper('31')).toEqual(await paper('01'));
});

test('a beep on the terminal of the drawer is a problem', async () => {
  expect(await print(MODEL, '1B 1D 07 01 05 05')).toMatchObject({
    beeps: 0,
    problems: [expect.stringContaining('can be damaged')],
  });
});

test('a second connection is reset', async () => {
  const listener = await listen(new VirtualPrinter(profileOf(MODEL)), 'tcp://127.0.0.1:0');
  onTestFinished(() => listener.close());
  const port = Number(new URL(listener.address).port);
  const first = connect(port, '127.0.0.1').on('error', () => undefined);
  first.write('\x1b\x06\x01');
  await once(first, 'data');
  const [error] = await once(connect(port, '127.0.0.1').resume(), 'error');
  expect(error).toMatchObject({ code: 'ECONNRESET' });
});
