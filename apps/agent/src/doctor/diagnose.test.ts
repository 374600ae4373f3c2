import { parseConnection } from '@tearbar/protocol';
import { expect, it } from 'vitest';
import { diagnose } from './diagnose';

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
