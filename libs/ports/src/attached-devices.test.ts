import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseConnection } from '@tearbar/protocol';
import { Box, scratchFolder } from '@tearbar/testing';
import { expect, it, onTestFinished } from 'vitest';
import { leadsTo, listAttached } from '.';

function boxWith(...plugs: Parameters<Box['plug']>[0][]) {
  const box = new Box(scratchFolder());
  onTestFinished(() => rmSync(box.root, { recursive: true }));
  for (const plug of plugs) {
    if (plug.tty) writeFileSync(join(box.root, 'dev', plug.tty), '');
    box.plug(plug);
  }
  return box;
}
const connectionsIn = async ({ root }: Box) =>
  (await listAttached(root)).map(({ connection }) => connection.replace(root, ''));

it('names a serial adapter by its serial number, or else by its socket', async () => {
  const box = boxWith(
    { port: '1-1', id: '0403:6001', serial: 'A50', tty: 'ttyUSB0' },
    { port: '1-2', id: '1a86:7523', tty: 'ttyUSB1' },
  );
  box.builtIn('ttyS0', 4);
  box.builtIn('ttyS1', 0);
  expect(await connectionsIn(box)).toEqual([
    'serial:///dev/ttyS0',
    'serial:///dev/serial/by-id/usb-0403_A50-if00-port0',
    'serial:///dev/serial/by-path/usb-1-2-port0',
  ]);
});

it("offers neither the kernel's console nor a port with a login", async () => {
  const box = boxWith();
  for (const tty of ['ttyS0', 'ttyS1', 'ttyAMA0']) box.builtIn(tty, 4);
  for (const [folder, file, text] of [
    ['sys/class/tty/console', 'active', 'tty0 ttyS0\n'],
    ['run/systemd/units', 'invocation:serial-getty@ttyAMA0.service', ''],
  ]) {
    mkdirSync(join(box.root, folder), { recursive: true });
    writeFileSync(join(box.root, folder, file), text);
  }
  expect(await connectionsIn(box)).toEqual(['serial:///dev/ttyS1']);
});

it('gives each USB printer a connection that leads to it alone', async () => {
  const box = boxWith(
    { port: '1-1', id: '0416:5011', serial: 'Printer' },
    { port: '1-2.3', id: '0416:5011', serial: 'Printer' },
    { port: '1-3', id: '04b8:0202', serial: 'A&B +1\0', interfaceClass: 'ff' },
    { port: '1-4', id: '0fe6:811e' },
  );
  expect(await connectionsIn(box)).toEqual([
    'usb://0416:5011?port=1-1',
    'usb://0416:5011?port=1-2.3',
    'usb://04b8:0202?serial=A%26B%20%2B1',
    'usb://0fe6:811e',
  ]);
  const all = await listAttached(box.root);
  for (const device of all) {
    expect(all.filter((each) => leadsTo(parseConnection(device.connection), each))).toEqual([
      device,
    ]);
  }
});

it("prefers the printer's own words to those of its USB chip", async () => {
  const ieee1284 = 'CMD:ESC/POS;MANUFACTURER:Acme; MODEL:POS-80;';
  const plug = { port: '1-1', id: '0416:5011', product: 'USB Printer', lp: 'lp1', driver: 'usblp' };
  const { root } = boxWith({ ...plug, ieee1284 });
  expect(await listAttached(root)).toMatchObject([
    { manufacturer: 'Acme', model: 'POS-80', file: `${root}/dev/usb/lp1`, driver: 'usblp' },
  ]);
});

it('lists no keyboard or scanner, and nothing where there is no sysfs', async () => {
  const box = boxWith(
    { port: '1-1', id: '046d:c31c', interfaceClass: '03' },
    { port: '1-2', id: '04b8:013a', interfaceClass: 'ff' },
  );
  expect(await connectionsIn(box)).toEqual([]);
  expect(await connectionsIn(boxWith())).toEqual([]);
});
