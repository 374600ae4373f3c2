import fc from 'fast-check';
import { expect, it } from 'vitest';
import { agentOf, idSchema, parseConnection, readDown, readUp, topics } from '.';

it.each([
  ['tcp://grill.local', { kind: 'tcp', host: 'grill.local', port: 9100 }],
  ['tcp://[::1]:9101', { kind: 'tcp', host: '::1', port: 9101 }],
  ['serial:///dev/ttyS0', { kind: 'serial', path: '/dev/ttyS0', baud: 9600, flow: 'none' }],
  [
    'serial:///dev/ttyUSB0?baud=38400&flow=rtscts',
    { kind: 'serial', path: '/dev/ttyUSB0', baud: 38400, flow: 'rtscts' },
  ],
  ['usb://04B8:0202?serial=X1', { kind: 'usb', vendor: 0x04b8, product: 0x0202, serial: 'X1' }],
  ['device:///dev/usb/lp0', { kind: 'device', path: '/dev/usb/lp0' }],
])('reads the connection %s', (text, connection) => {
  expect(parseConnection(text)).toEqual(connection);
});

it.each([
  ['192.168.1.50', /looks like tcp:/],
  ['constructor://x', /looks like tcp:/],
  ['tcp://host:99999', /port must be/],
  ['tcp://user@host', /malformed/],
  ['serial://dev/ttyS0', /absolute/],
  ['serial:///dev/ttyS0?buad=9600', /no option "buad"/],
  ['serial:///dev/ttyS0?baud=fast', /baud rate/],
  ['serial:///dev/ttyS0?flow=dtr', /flow is one of/],
  ['usb://epson', /hex digits/],
  ['device:///dev/lp0\0', /looks like/],
])('refuses the connection %j and names the cause', (text, cause) => {
  expect(() => parseConnection(text)).toThrow(cause);
});

it.each(['a/b', '+', '#', '..', '', 'a b', 'a\n'])('keeps %j out of topics', (id) => {
  expect(idSchema.safeParse(id).success).toBe(false);
});

it('finds the agent in an up topic only', () => {
  expect(agentOf(topics.up('0412'))).toBe('0412');
  expect(agentOf(topics.down('0412'))).toBeUndefined();
});

it('answers any other payload with a fault', () => {
  const payloads = fc.oneof(
    fc.uint8Array(),
    fc.json().map((json) => Buffer.from(json)),
  );
  const property = fc.property(payloads, (payload) => {
    expect(readUp(payload)).toHaveProperty('fault');
    expect(readDown(payload)).toHaveProperty('fault');
  });
  fc.assert(property, { seed: 3 });
});

it('drops the fields of a newer version', () => {
  const message = { type: 'goodbye', session: crypto.randomUUID() };
  expect(readUp(Buffer.from(JSON.stringify({ ...message, later: 1 })))).toEqual({ message });
});
