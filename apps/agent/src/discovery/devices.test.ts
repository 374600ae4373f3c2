import { expect, it } from 'vitest';
import { Devices } from './devices';

const [grill, bar] = [0, 1].map((i) => ({ id: `p${i}`, connection: `device:///dev/usb/lp${i}` }));
const usb = (serialNumber: string, lp: number) => ({
  connection: `usb://04b8:0e28?serial=${serialNumber}`,
  usbId: '04b8:0e28',
  serialNumber,
  port: '1-1',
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
    return printers.map((printer) => devices.locate(printer, printers).connection);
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
    'usb://04b8:0e28?serial=GRILL',
    grill.connection,
  ]);
});

it('takes a new device under the written name for a replacement', () => {
  expect(seenAs('idle')([usb('NEW', 0), usb('BAR', 1)])).toEqual([
    grill.connection,
    bar.connection,
  ]);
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
