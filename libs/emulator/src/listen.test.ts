import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SerialPort } from 'serialport';
import { expect, onTestFinished, test } from 'vitest';
import { listen, type ListenOptions } from './listen';
import { profileOf } from './test-support';
import { VirtualPrinter } from './virtual-printer';

const ASK_STATUS = '\x10\x04\x01';

async function onTcp(options?: ListenOptions) {
  const printer = new VirtualPrinter(profileOf('epson-tm-t20iii'));
  const listener = await listen(printer, 'tcp://127.0.0.1:0', options);
  onTestFinished(() => listener.close());
  const dial = async (): Promise<Socket> => {
    const socket = connect(Number(new URL(listener.address).port), '127.0.0.1');
    await once(socket, 'connect');
    return socket.on('error', () => undefined);
  };
  return { printer, listener, dial };
}

test('TCP serves one connection at a time, and the next when it ends', async () => {
  const { printer, dial } = await onTcp();
  const [first, second] = [await dial(), await dial()];
  second.end('second\n');
  first.write(`first\n${ASK_STATUS}`);
  expect(await once(first, 'data')).toEqual([Buffer.of(0x16)]);
  expect(printer.text()).toBe('first\n');
  first.end();
  await expect.poll(() => printer.text()).toBe('first\nsecond\n');
});

test('all that was sent before a close is printed, however long the printer waits', async () => {
  const { printer, dial } = await onTcp();
  printer.setPaper('out');
  (await dial()).end('123456789\n'.repeat(20_000));
  await expect.poll(() => printer.buffered).toBe(4096);
  printer.setPaper('ok');
  await expect.poll(() => printer.text().length).toBe(200_000);
});

test.each(['setPower', 'setCable'] as const)('%s resets and refuses connections', async (set) => {
  const { printer, dial } = await onTcp();
  const socket = await dial();
  socket.write(ASK_STATUS);
  await once(socket, 'data');
  printer[set](false);
  expect(await once(socket, 'error')).toMatchObject([{ code: 'ECONNRESET' }]);
  await expect(dial()).rejects.toMatchObject({ code: 'ECONNREFUSED' });
  for (const on of [true, false, true]) printer[set](on);
  (await dial()).end('back\n');
  await expect.poll(() => printer.text()).toBe('back\n');
});

test('an idle connection is dropped when asked', async () => {
  const { dial } = await onTcp({ idleTimeout: 0.05 });
  expect(await once((await dial()).resume(), 'close')).toEqual([false]);
});

test('a port in use, a missing device and a bad address are named', async () => {
  const { printer, listener } = await onTcp();
  await expect(listen(printer, listener.address)).rejects.toThrow(/tcp:.*EADDRINUSE/);
  await expect(listen(printer, 'serial:///no/such/device')).rejects.toThrow('/no/such/device');
  await expect(listen(printer, 'serial:///no/such?flow=dtr')).rejects.toThrow('flow must be');
  await expect(listen(printer, '9100')).rejects.toThrow('must be like tcp://');
});

test('a serial line carries data, status and XOFF', async ({ skip }) => {
  const noSocat = spawnSync('socat', ['-V']).error !== undefined;
  skip(noSocat && !process.env['CI'], 'socat is not installed (apt-get install socat)');
  const folder = mkdtempSync(join(tmpdir(), 'tearbar-'));
  const [near, far] = [join(folder, 'host'), join(folder, 'printer')];
  const socat = spawn('socat', [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`]);
  onTestFinished(() => {
    socat.kill();
    rmSync(folder, { recursive: true, force: true });
  });
  await expect.poll(() => existsSync(near) && existsSync(far)).toBe(true);

  const printer = new VirtualPrinter(profileOf('bt-2'), { bufferSize: 20 });
  const listener = await listen(printer, `serial://${far}?baud=9600&flow=xonxoff`);
  const host = new SerialPort({ path: near, baudRate: 9600 });
  const replies: number[] = [];
  host.on('data', (data: Buffer) => replies.push(...data));
  printer.setCover('open');
  host.write(`${ASK_STATUS}over the serial line\n`);
  await expect.poll(() => replies).toEqual([0x9a, 0x13]);
  printer.setCover('closed');
  await expect.poll(() => printer.text()).toBe('over the serial line\n');
  await new Promise((resolve) => host.close(resolve));
  await listener.close();
});
