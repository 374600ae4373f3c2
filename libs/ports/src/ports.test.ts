import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { open as openFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { parseConnection } from '@tearbar/protocol';
import { pause, within } from '@tearbar/runtime';
import { lacks, scratchFolder, serialCableTo, sparePort } from '@tearbar/testing';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openPort } from '.';
import { FakeUsbDevice } from './testing/fake-usb';
import { openUsb } from './usb';

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));
const noSocat = lacks('socat', 'serial and device-file ports');
const ignore = { onData() {}, onLost() {} };
const open = (connection, listener = ignore) => openPort(parseConnection(connection), listener);

const systemOf = (devices, driver = 'usblp') => ({
  devices: async () => devices,
  driverOf: async () => driver,
  openPrinterFile: async () => undefined,
});

async function acceptOne() {
  const server = createServer({ noDelay: true }, (socket) => socket.on('error', () => {}));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { port: server.address().port, socket: once(server, 'connection').then(([s]) => s) };
}

/** Each rig gives `connect`, the printer's end as a stream, and a way to pull the plug. */
const overTerminal = (scheme, options) => async () => {
  const { port, socket } = await acceptOne();
  const path = join(folder, `tty${port}`);
  const cable = await serialCableTo(path, port);
  onTestFinished(cable.unplug);
  const connect = (listener) => open(`${scheme}://${path}${options}`, listener);
  return { connect, printer: socket, unplug: cable.unplug, path };
};
const rigs = {
  tcp: async () => {
    const { port, socket } = await acceptOne();
    const connect = (listener) => open(`tcp://127.0.0.1:${port}`, listener);
    return { connect, printer: socket, unplug: async () => (await socket).resetAndDestroy() };
  },
  usb: async () => {
    const device = new FakeUsbDevice();
    const connect = (listener) =>
      openUsb(parseConnection('usb://04b8:0202'), listener, systemOf([device]));
    return { connect, printer: device.printer, unplug: () => device.printer.destroy(), device };
  },
  serial: overTerminal('serial', '?baud=38400&flow=rtscts'),
  device: overTerminal('device', ''),
};

async function start(makeRig) {
  const rig = await makeRig();
  const [replies, losses, printed] = [[], [], []];
  const port = await rig.connect({
    onData: (bytes) => replies.push(...bytes),
    onLost: (error) => losses.push(error),
  });
  onTestFinished(() => port.close());
  const printer = (await rig.printer).on('data', (chunk) => printed.push(chunk));
  return { ...rig, port, printer, replies, losses, paper: () => Buffer.concat(printed) };
}

const everyByte = Buffer.from(Array.from({ length: 256 }, (_, i) => i));
const block = Buffer.alloc(257 * 200, Buffer.concat([everyByte, Buffer.of(7)]));

const outcomeOf = (write) =>
  write.then(
    () => 'written',
    () => 'failed',
  );

/** Starts a write that is far too large for the buffers on the way, which may yet grow a little. */
async function stick({ port, printer }) {
  printer.pause();
  const write = outcomeOf(port.write(Buffer.alloc(64 * 2 ** 20)));
  expect(await within(400, write)).toBeUndefined();
  return { write };
}

/** Writes to a printer that reads nothing, until every buffer on the way is full. */
async function jam({ port, printer }) {
  printer.pause();
  for (let blocks = 1; blocks < 2000; blocks++) {
    const write = outcomeOf(port.write(block));
    if (!(await within(400, write))) return { write, blocks };
  }
  throw new Error('The port never pushed back');
}

describe.for(Object.keys(rigs))('a %s port', (kind) => {
  const test = it.skipIf(noSocat && ['serial', 'device'].includes(kind));

  test('carries every byte value in both directions', async () => {
    const { port, printer, paper, replies } = await start(rigs[kind]);
    await port.write(everyByte);
    printer.write(everyByte);
    await expect.poll(paper).toEqual(everyByte);
    await expect.poll(() => replies).toEqual([...everyByte]);
  });

  test('stays open while the printer has nothing to say', async () => {
    const { printer, replies, losses } = await start(rigs[kind]);
    await pause(1300);
    printer.write(Buffer.of(0x12));
    await expect.poll(() => replies).toEqual([0x12]);
    expect(losses).toEqual([]);
  });

  test('waits for a full printer, hears it meanwhile, and sends nothing twice', async () => {
    const rig = await start(rigs[kind]);
    const { write, blocks } = await jam(rig);
    for (const byte of [1, 2]) {
      rig.printer.write(Buffer.of(byte));
      await expect.poll(() => rig.replies, { timeout: 10_000 }).toContain(byte);
    }
    rig.printer.resume();
    expect(await write).toBe('written');
    await expect.poll(() => rig.paper().length).toBe(blocks * block.length);
    expect(rig.paper().equals(Buffer.alloc(blocks * block.length, block))).toBe(true);
  });

  test('reports a pulled plug once, and refuses writes after it', async () => {
    const { port, unplug, losses } = await start(rigs[kind]);
    await unplug();
    await expect.poll(() => losses.length).toBe(1);
    await expect(port.write(everyByte)).rejects.toThrow();
    await port.close();
    expect(losses).toHaveLength(1);
  });

  test('fails a stuck write when the plug is pulled', async () => {
    const rig = await start(rigs[kind]);
    const { write } = await stick(rig);
    await rig.unplug();
    expect(await write).toBe('failed');
  });

  test('closes with a write stuck, reports no loss, and opens again', async () => {
    const rig = await start(rigs[kind]);
    const { write } = await stick(rig);
    await rig.port.close();
    expect(await write).toBe('failed');
    expect(rig.losses).toEqual([]);
    await (await rig.connect(ignore)).close();
  });
});

describe.skipIf(noSocat)('a serial port', () => {
  it('sets the baud rate and RTS/CTS on the line', async () => {
    const { path } = await start(rigs.serial);
    const settings = execFileSync('stty', ['-a', '-F', path], { encoding: 'utf8' });
    expect(settings).toMatch(/speed 38400 baud/);
    expect(settings).toMatch(/ crtscts/);
  });

  it("leaves the settings of another program's line alone", async () => {
    const { path } = await start(rigs.serial);
    await expect(open(`serial://${path}?flow=none`)).rejects.toThrow('in use by another program');
    expect(execFileSync('stty', ['-a', '-F', path], { encoding: 'utf8' })).toMatch(/ crtscts/);
  });

  it('tells whether the printer takes what is written', async () => {
    const rig = await start(overTerminal('serial', '?baud=1000000'));
    expect(await rig.port.isSending()).toBe(true);
    await stick(rig);
    await expect.poll(() => rig.port.isSending()).toBe(false);
  });

  it('stops at XOFF, still hears the printer, and goes on at XON', async () => {
    const { port, printer, paper, replies } = await start(overTerminal('serial', '?flow=xonxoff'));
    printer.write(Buffer.of(0x13, 1));
    await expect.poll(() => replies).toEqual([1]);
    const write = port.write(everyByte);
    await pause(300);
    expect(paper()).toHaveLength(0);
    printer.write(Buffer.of(2));
    await expect.poll(() => replies, { timeout: 10_000 }).toEqual([1, 2]);
    await pause(100);
    printer.write(Buffer.of(0x11));
    await write;
    await expect.poll(paper).toEqual(everyByte);
  });
});

it.skipIf(noSocat)('writes to the device file of a one-way printer', async () => {
  const handle = await openFile(import.meta.filename);
  await handle.close();
  const refusal = Object.assign(new Error('EINVAL: invalid argument, read'), { code: 'EINVAL' });
  const read = vi.spyOn(Object.getPrototypeOf(handle), 'read').mockRejectedValue(refusal);
  onTestFinished(() => read.mockRestore());
  const { port, paper, losses } = await start(rigs.device);
  await port.write(everyByte);
  await expect.poll(paper).toEqual(everyByte);
  expect(read).toHaveBeenCalled();
  expect(losses).toEqual([]);
});

describe('a USB port', () => {
  it('tells twins apart by their sockets', async () => {
    const devices = [new FakeUsbDevice(), Object.assign(new FakeUsbDevice(), { ports: [1, 4] })];
    const port = await openUsb(
      parseConnection('usb://04b8:0202?port=1-1.4'),
      ignore,
      systemOf(devices),
    );
    expect(devices.map((device) => device.opened)).toEqual([false, true]);
    await port.close();
  });

  it('is found beside a twin that will not tell its serial number', async () => {
    const [shy, device] = [new FakeUsbDevice(), new FakeUsbDevice('B2')];
    Object.defineProperty(shy, 'serialNumber', {
      get: () => {
        throw new Error('getString error: Stall');
      },
    });
    const port = await openUsb(
      parseConnection('usb://04b8:0202?serial=B2'),
      ignore,
      systemOf([shy, device]),
    );
    expect(device.opened).toBe(true);
    await port.close();
  });

  it('gives the printer back to the kernel when it closes', async () => {
    const { device, port } = await start(rigs.usb);
    expect(device.kernelDriver).toBe(false);
    await port.close();
    expect(device.kernelDriver).toBe(true);
  });

  it('gives back a printer that a killed agent had taken', async () => {
    const { connect, device } = await rigs.usb();
    device.kernelDriver = false;
    await (await connect(ignore)).close();
    expect(device.kernelDriver).toBe(true);
  });

  it('leaves the printer to a till that has its device file open', async () => {
    const device = new FakeUsbDevice();
    const busy = Object.assign(new Error('EBUSY: resource busy or locked'), { code: 'EBUSY' });
    const boundAtClose = [];
    const openPrinterFile = vi
      .fn(async () => ({ close: async () => void boundAtClose.push(device.kernelDriver) }))
      .mockRejectedValueOnce(busy);
    const connect = () =>
      openUsb(parseConnection('usb://04b8:0202'), ignore, {
        ...systemOf([device]),
        openPrinterFile,
      });
    await expect(connect()).rejects.toThrow('in use by another program');
    expect(device).toMatchObject({ kernelDriver: true, opened: false });
    await (await connect()).close();
    expect(boundAtClose).toEqual([false]);
  });

  it('gives the printer back if it cannot be set up', async () => {
    const { connect, device } = await rigs.usb();
    device.selectAlternateInterface = () => Promise.reject(new Error('failed to set'));
    await expect(connect(ignore)).rejects.toThrow('failed to set');
    expect(device).toMatchObject({ claimed: false, kernelDriver: true, opened: false });
  });

  it('frees a one-way printer with a write stuck', async () => {
    const rig = await rigs.usb();
    rig.device.configurations[0].interfaces[1].alternates.pop();
    const port = await rig.connect(ignore);
    const write = outcomeOf(port.write(everyByte));
    await port.close();
    expect(await write).toBe('failed');
    expect(rig.device).toMatchObject({ claimed: false, kernelDriver: true, opened: false });
  });

  it('closes though a reset fails, and frees the printer once the write ends', async () => {
    const { connect, device } = await rigs.usb();
    device.reset = () => Promise.reject(new Error('reset error: failed to reset device'));
    const port = await connect(ignore);
    const write = outcomeOf(port.write(everyByte));
    await port.close();
    expect(await write).toBe('failed');
    device.printer.resume();
    await expect.poll(() => device).toMatchObject({ claimed: false, opened: false });
  });

  it('resets the printer once, however often it is closed', async () => {
    const { connect, device } = await rigs.usb();
    const reset = vi.spyOn(device, 'reset');
    const port = await connect(ignore);
    await Promise.allSettled([port.write(everyByte), port.close(), port.close()]);
    expect(reset).toHaveBeenCalledOnce();
  });

  it('takes no printer from another program', async () => {
    const device = new FakeUsbDevice();
    const opening = openUsb(
      parseConnection('usb://04b8:0202'),
      ignore,
      systemOf([device], 'usbfs'),
    );
    await expect(opening).rejects.toThrow('in use by another program');
    expect(device).toMatchObject({ kernelDriver: true, opened: false });
  });

  it("prints through a vendor-class interface on Epson's TM printers only", async () => {
    const connect = (productId, text) => {
      const device = Object.assign(new FakeUsbDevice(), { productId });
      device.configurations[0].interfaces[1].alternates.forEach(
        (each) => (each.interfaceClass = 255),
      );
      return openUsb(parseConnection(text), ignore, systemOf([device]));
    };
    await (await connect(0x0202, 'usb://04b8:0202')).close();
    await expect(connect(0x013a, 'usb://04b8:013a')).rejects.toThrow('no printer-class interface');
  });

  it('clears a stalled endpoint and reads on', async () => {
    const { device, printer, replies } = await start(rigs.usb);
    device.stalled = true;
    await expect.poll(() => device.stalled).toBe(false);
    printer.write(Buffer.of(0x12));
    await expect.poll(() => replies).toEqual([0x12]);
  });

  it('tells two of one model apart by serial number, and never guesses', async () => {
    const devices = [new FakeUsbDevice('A1'), new FakeUsbDevice('B2')];
    const connect = (text) => openUsb(parseConnection(text), ignore, systemOf(devices));
    await expect(connect('usb://04b8:0202')).rejects.toThrow(/choose one with \?serial=/);
    await expect(connect('usb://04b8:0e28')).rejects.toThrow('No USB device 04b8:0e28');
    const port = await connect('usb://04b8:0202?serial=B2');
    expect(devices.map((device) => device.opened)).toEqual([false, true]);
    await port.close();
  });
});

it('names the cause when nothing listens', async () => {
  await expect(open(`tcp://127.0.0.1:${await sparePort()}`)).rejects.toThrow(/ECONNREFUSED/);
});

it.each(['device', 'serial'])('opens nothing but a character device as %s:', async (scheme) => {
  const [file, link] = [join(folder, `${scheme}.txt`), join(folder, `${scheme}-link`)];
  writeFileSync(file, 'kept');
  symlinkSync(file, link);
  for (const path of [file, link, folder]) {
    await expect(open(`${scheme}://${path}`)).rejects.toThrow('is not a character device');
  }
  await expect(open(`${scheme}://${folder}/missing`)).rejects.toThrow(/ENOENT/);
  expect(readFileSync(file, 'utf8')).toBe('kept');
});
