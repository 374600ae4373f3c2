import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addressesIn, agentOf, idSchema, parseConnection, readDown, readUp, topics } from '.';

it.each([
  ['tcp://grill.local', { kind: 'tcp', host: 'grill.local', port: 9100 }],
  ['tcp://[::1]:9101', { kind: 'tcp', host: '::1', port: 9101 }],
  ['serial:///dev/ttyS0', { kind: 'serial', path: '/dev/ttyS0', baud: 9600, flow: 'none' }],
  [
    'serial:///dev/ttyUSB0?baud=38400&flow=rtscts',
    { kind: 'serial', path: '/dev/ttyUSB0', baud: 38400, flow: 'rtscts' },
  ],
  [
    'serial:///dev/ttyS0?flow=dsrdtr&parity=even&dataBits=8&stopBits=1',
    { kind: 'serial', path: '/dev/ttyS0', baud: 9600, flow: 'dsrdtr', parity: 'even' },
  ],
  ['tcp://adapter:4001?baud=19200', { kind: 'tcp', host: 'adapter', port: 4001, baud: 19200 }],
  ...['COM3', 'com3', 'COM3:', '\\\\.\\COM3'].map((port) => [
    `serial://${port}?baud=38400`,
    { kind: 'serial', path: 'COM3', baud: 38400, flow: 'none' },
  ]),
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
  ['serial://C:\\boot.ini', /such as COM3/],
  ['serial:///dev/ttyS0?buad=9600', /no option "buad"/],
  ['serial:///dev/ttyS0?baud=fast', /baud rate/],
  ['serial:///dev/ttyS0?flow=dtr', /flow is one of/],
  ['serial:///dev/ttyS0?parity=mark', /parity is one of none, even, odd/],
  ['serial:///dev/ttyS0?dataBits=7', /Set the printer to 8/],
  ['usb://04b8:0202?port=left', /port looks like/],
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

it("lets an agent read a newer server's setup, and claim no more than it knows", () => {
  const status = {
    asb: 0,
    realtime: true,
    paperStatusEndBits: 12,
    clearBuffer: false,
    stopAtPaperEnd: null,
  };
  const printer = {
    id: 'grill',
    connection: 'ble://1',
    shared: false,
    paused: false,
    receiveBuffer: 4096,
  };
  const setup = (more, confirmation) => ({
    type: 'setup',
    setup: {
      revision: 2,
      printers: [{ ...printer, ...more, status: { ...status, confirmation } }],
    },
  });
  const read = (message) => readDown(Buffer.from(JSON.stringify(message)));
  expect(read(setup({ colour: 'red' }, 'camera'))).toEqual({ message: setup({}, 'none') });
  expect(read({ type: 'upgrade' })).toEqual({ fault: expect.stringContaining('newer version') });
});

it.each([
  ['192.168.1.77/24', 254, '192.168.1.1', '192.168.1.254'],
  ['10.0.0.0/22', 1022, '10.0.0.1', '10.0.3.254'],
  ['172.16.0.250 - 172.16.1.4', 11, '172.16.0.250', '172.16.1.4'],
  ['10.1.1.1/32', 1, '10.1.1.1', '10.1.1.1'],
  ['127.0.0.1', 1, '127.0.0.1', '127.0.0.1'],
])('reads the range %s', (range, length, first, last) => {
  const addresses = addressesIn(range);
  expect([addresses.length, addresses[0], addresses.at(-1)]).toEqual([length, first, last]);
});

it.each([
  ['10.0.0.0/21', /at most 1024/],
  ['203.0.113.0/24', /must lie within/],
  ['192.168.255.250-192.169.0.1', /must lie within/],
  ['10.0.0.9-10.0.0.1', /looks like/],
  ['10.0.0.256', /looks like/],
  ['10.0.0.1/33', /looks like/],
  ['printer.local', /looks like/],
])('refuses the range %s', (range, cause) => {
  expect(() => addressesIn(range)).toThrow(cause);
});
