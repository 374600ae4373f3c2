import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { leadsTo, listAttached } from '@tearbar/ports';
import { parseConnection } from '@tearbar/protocol';
import { Box, scratchFolder } from '@tearbar/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Devices } from './devices';

const [grill, bar] = [0, 1].map((i) => ({ id: `p${i}`, connection: `device:///dev/usb/lp${i}` }));
const usb = (serialNumber: string, lp: number) => ({
  connection: `usb://04b8:0e28?serial=${serialNumber}`,
  usbId: '04b8:0e28',
  serialNumber,
  port: `1-${lp}`,
  file: `/dev/usb/lp${lp}`,
  links: [],
});

function seenAs(state: string) {
  const devices = new Devices({ list: () => [], defer: () => {} });
  devices.attached = [usb('GRILL', 0), usb('BAR', 1)];
  devices.learn(
    [grill, bar],
    [grill, bar].map(({ id }) => ({ id, state, reasons: [] })),
  );
  return (attached, printers = [grill, bar]) => {
    devices.attached = attached;
    return printers
      .map((printer) => devices.locate(printer, printers))
      .map(({ connection, absent }) => absent ?? connection);
  };
}

it('follows printers whose names are swapped', () => {
  expect(seenAs('idle')([usb('GRILL', 1), usb('BAR', 0)])).toEqual([
    bar.connection,
    grill.connection,
  ]);
});

it("never takes another printer's device for one that is missing", () => {
  expect(seenAs('idle')([usb('BAR', 0)])).toEqual([
    'Its device, usb://04b8:0e28?serial=GRILL, is not plugged in',
    grill.connection,
  ]);
});

it('takes a new device under the written name for a replacement', () => {
  expect(seenAs('idle')([usb('NEW', 0), usb('BAR', 1)])).toEqual([
    grill.connection,
    bar.connection,
  ]);
});

it('keeps to a device file, also while the kernel has made none', () => {
  const locate = seenAs('idle');
  expect(locate([], [grill])).toEqual([expect.stringContaining('is not plugged in')]);
  expect(locate([{ ...usb('GRILL', 0), file: undefined }], [grill])).toEqual([
    expect.stringContaining('has made no device file'),
  ]);
  expect(locate([usb('GRILL', 3)], [grill])).toEqual(['device:///dev/usb/lp3']);
});

it('obeys a changed connection', () => {
  const moved = { ...grill, connection: bar.connection };
  expect(seenAs('idle')([usb('GRILL', 0), usb('BAR', 1)], [moved])).toEqual([bar.connection]);
});

it('ties no printer to a device that did not answer', () => {
  expect(seenAs('offline')([usb('GRILL', 1), usb('BAR', 0)])).toEqual([
    grill.connection,
    bar.connection,
  ]);
});

describe('a printer beside another of its model', () => {
  const id = '0416:5011';
  const first = { port: '1-1', id, lp: 'lp0' };
  const second = { port: '1-2', id, lp: 'lp1' };

  /** Each step plugs in these devices only, and starts the agent anew. It gives the printer's socket. */
  function boxWith(written: string) {
    const root = scratchFolder();
    onTestFinished(() => rmSync(root, { recursive: true }));
    const box = new Box(root);
    for (const tty of ['ttyUSB0', 'ttyUSB1']) writeFileSync(join(root, 'dev', tty), '');
    const printers = [{ id: 'p', connection: written.replace('/dev/', `${root}/dev/`) }];
    const saved = new Map();
    const disk = {
      list: () => [...saved.values()],
      defer: ([key, value]) => saved.set(key[1], { key, value }),
    };
    const step = async (...plugs) => {
      for (const port of ['1-1', '1-2', '1-3']) box.unplug(port);
      for (const plug of plugs) box.plug(plug);
      const devices = new Devices(disk);
      devices.attached = await listAttached(root);
      devices.learn(printers, saved.size ? [] : [{ id: 'p', state: 'idle', reasons: [] }]);
      step.report = () => devices.report(printers);
      const { connection, absent } = devices.locate(printers[0], printers);
      const reached = devices.attached.filter(
        (each) => !absent && leadsTo(parseConnection(connection), each),
      );
      return reached.map(({ bySocket }) => /1-\d/.exec(bySocket.replace(root, ''))[0]).join();
    };
    return step;
  }

  it.each([
    [`usb://${id}`, {}, {}],
    [`usb://${id}`, { serial: 'A' }, { serial: 'B' }],
    [`usb://${id}`, {}, { serial: 'B' }],
    [`usb://${id}?serial=Printer`, { serial: 'Printer' }, { serial: 'Printer' }],
    ['device:///dev/usb/lp0', {}, {}],
    [
      'serial:///dev/serial/by-id/usb-0416_S-if00-port0',
      { serial: 'S', tty: 'ttyUSB0' },
      { serial: 'S', tty: 'ttyUSB1' },
    ],
  ])('keeps its socket as %s, with %j and %j', async (written, mine, theirs) => {
    const [own, other] = [
      { ...first, ...mine },
      { ...second, ...theirs },
    ];
    const step = boxWith(written);
    expect(await step(own)).toBe('1-1');
    expect(await step(own, other)).toBe('1-1');
    expect(await step(own)).toBe('1-1');
    expect(await step({ ...other, lp: 'lp0' })).toBe('');
    expect(await step({ ...other, lp: 'lp0' }, { ...own, lp: 'lp1' })).toBe('1-1');
  });

  it('follows to another socket while it has no twin', async () => {
    const step = boxWith(`usb://${id}`);
    await step(first);
    expect(await step({ ...first, port: '1-3' })).toBe('1-3');
    expect(await step(second, { ...first, port: '1-3' })).toBe('1-3');
  });

  it('takes no other model for its adapter because that is in its socket', async () => {
    const adapter = { ...first, tty: 'ttyUSB0' };
    const stranger = { ...first, id: '1a86:7523', tty: 'ttyUSB1' };
    const step = boxWith('serial:///dev/serial/by-id/usb-0416_5011-if00-port0');
    await step(adapter);
    expect(await step(stranger)).toBe('');
    expect(await step(stranger, { ...adapter, port: '1-3' })).toBe('1-3');
  });

  it('offers the twin by its socket, so that a person can choose it', async () => {
    const step = boxWith(`usb://${id}`);
    await step(first);
    await step(first, second);
    await step(second);
    expect(step.report()).toMatchObject([
      { connection: `usb://${id}?port=1-2`, printer: undefined },
    ]);
  });
});
