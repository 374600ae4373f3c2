import { parseConnection } from '@tearbar/protocol';
import { expect, it, vi } from 'vitest';
import { comPortError, ComPortList } from './com-ports';
import { whyUnsupported } from './unsupported';

const registry = (...names: string[]) =>
  [
    '',
    'HKEY_LOCAL_MACHINE\\HARDWARE\\DEVICEMAP\\SERIALCOMM',
    ...names.map((name, i) => `    \\Device\\COM9Port${i}    REG_SZ    ${name}`),
    '',
  ].join('\r\n');

const ADAPTER = {
  path: 'COM10',
  friendlyName: 'USB Serial Port (COM10)',
  manufacturer: 'FTDI',
  serialNumber: 'A1',
  vendorId: '0403',
  productId: '6A01',
};

function till(...names: string[]) {
  const windows = {
    queryRegistry: vi.fn(async (): Promise<string | undefined> => registry(...names)),
    details: vi.fn(async () => [ADAPTER, { path: 'COM1', manufacturer: '(Standard port types)' }]),
    now: vi.fn(() => 0),
  };
  const ports = new ComPortList(windows);
  const listAt = async (seconds: number) => {
    windows.now.mockReturnValue(seconds * 1000);
    return (await ports.list()).map(({ file }) => file);
  };
  return { windows, ports, listAt };
}

it('lists every port in order, also one that the device manager does not know', async () => {
  expect(await till('COM10', 'CNCA0', 'COM2', 'COM1', 'COM2').ports.list()).toEqual([
    { connection: 'serial://COM1', file: 'COM1' },
    { connection: 'serial://COM2', file: 'COM2' },
    {
      connection: 'serial://COM10',
      file: 'COM10',
      usbId: '0403:6a01',
      manufacturer: 'FTDI',
      model: 'USB Serial Port',
      serialNumber: 'A1',
    },
  ]);
});

it('asks the registry seldom, and the device manager only after a change', async () => {
  const { windows, listAt } = till('COM1');
  for (const seconds of [0, 3, 6, 20]) await listAt(seconds);
  expect(windows.queryRegistry).toHaveBeenCalledTimes(2);
  expect(windows.details).toHaveBeenCalledTimes(1);

  windows.queryRegistry.mockResolvedValue(registry('COM1', 'COM10'));
  expect(await listAt(40)).toEqual(['COM1', 'COM10']);
});

it('keeps the list while the registry gives no answer, and empties it when the key is gone', async () => {
  const { windows, listAt } = till('COM1');
  await listAt(0);
  windows.queryRegistry.mockResolvedValue(undefined);
  expect(await listAt(20)).toEqual(['COM1']);
  windows.queryRegistry.mockResolvedValue('');
  expect(await listAt(40)).toEqual([]);
});

it.each([
  ['Opening COM3: Access denied', 'COM3 is in use by another program'],
  ['Opening COM3: File not found', 'There is no COM3'],
  ['Opening COM3: Unknown error code 31', 'Opening COM3: Unknown error code 31'],
])('says what "%s" means', (message, meaning) => {
  expect(comPortError('COM3', new Error(message)).message).toBe(meaning);
});

it.each([
  ['tcp://grill', true, true],
  ['serial://COM3', false, true],
  ['serial:///dev/ttyS0', true, false],
  ['serial:///C:', true, false],
  ['device:///dev/usb/lp0', true, false],
  ['usb://04b8:0202', true, false],
])('opens %s on Linux: %s, on Windows: %s', (text, ...expected) => {
  const connection = parseConnection(text);
  expect([false, true].map((onWindows) => !whyUnsupported(connection, onWindows))).toEqual(
    expected,
  );
});
