import { parseConnection } from '@tearbar/protocol';
import { expect, it } from 'vitest';
import { WINDOWS } from './advice';
import { diagnose } from './diagnose';
import { diagnoseSleep } from './sleep';

const device = { connection: 'usb://04b8:0202', links: [], driver: 'usblp', file: '/dev/usb/lp0' };
const spare = [{ connection: 'usb://0416:5011', model: 'POS-80' }];

it.each([
  [
    'serial:///dev/ttyS0',
    'Error: Permission denied, cannot open /dev/ttyS0',
    'usermod -aG dialout pi',
  ],
  ['device:///dev/usb/lp0', "EACCES: permission denied, open '/dev/usb/lp0'", 'usermod -aG lp pi'],
  ['usb://04b8:0202', 'open error: permission denied (errno 13)', 'usermod -aG lp pi'],
  ['usb://04b8:0202', 'claimInterface error: interface is busy', 'kernel driver usblp holds it'],
  ['usb://04b8:0202', 'getString error: endpoint stalled', 'device:///dev/usb/lp0'],
  ['usb://04b8:0202', 'No USB device 04b8:0202 is plugged in', 'usb://0416:5011 (POS-80)'],
  ['serial:///dev/ttyS0', '/dev/ttyS0 is in use by another program', 'such as a till'],
  ['serial://COM3', 'COM3 is a port of Windows, which this box does not run', 'Choose its'],
  ['tcp://grill', 'connect ECONNREFUSED', '"shared"'],
  ['tcp://grill', 'No answer from grill:9100', 'network cable'],
])('says how to mend %s after "%s"', (connection, message, advice) => {
  const status = { id: 'p', state: 'offline', reasons: ['connecting-to-device'], message };
  const evidence = { connection: parseConnection(connection), status, user: 'pi', device, spare };
  expect(diagnose(evidence)).toMatchObject({
    verdict: 'fail',
    advice: expect.stringContaining(advice),
  });
});

it.each([
  ['serial://COM3', 'COM3 is in use by another program', 'print spooler'],
  ['serial://COM3', 'There is no COM3', /Device Manager.*unused: serial:\/\/COM4$/],
  ['usb://04b8:0202', 'On Windows, a connection is tcp://', 'virtual COM port driver'],
  ['tcp://grill', 'connect EACCES 192.168.1.50:9100', 'firewall'],
])('says how to mend %s on Windows after "%s"', (text, message, expected) => {
  const { advice } = diagnose({
    connection: parseConnection(text),
    status: { id: 'p', state: 'offline', reasons: [], message },
    user: '0',
    spare: [{ connection: 'serial://COM4' }],
    advice: WINDOWS,
  });
  expect(advice).toMatch(expected);
  expect(advice).not.toMatch(/sudo|\/dev/);
});

it('tells when Windows goes to sleep on mains power, in any language', () => {
  const powercfg = (mains) =>
    `Minimum: 0x00000000\r\nMaximum: 0xffffffff\r\nWechselstrom: ${mains}\r\nGleichstrom: 0x00000384\r\n`;
  expect(diagnoseSleep(powercfg('0x00000000'))?.verdict).toBe('ok');
  expect(diagnoseSleep(powercfg('0x00000708'))).toMatchObject({
    verdict: 'warn',
    says: expect.stringContaining('30 min'),
  });
  expect(diagnoseSleep('')).toBeUndefined();
});
