export type Connection =
  | { kind: 'tcp'; host: string; port: number }
  | { kind: 'serial'; path: string; baud: number; flow: 'none' | 'rtscts' | 'xonxoff' }
  | { kind: 'usb'; vendor: number; product: number; serial?: string; port?: string }
  | { kind: 'device'; path: string };

const EXAMPLES = {
  tcp: 'tcp://192.168.1.50:9100',
  serial: 'serial:///dev/ttyUSB0?baud=38400&flow=rtscts',
  usb: 'usb://04b8:0202?serial=A1B2',
  device: 'device:///dev/usb/lp0',
};
const OPTIONS = { tcp: [], serial: ['baud', 'flow'], usb: ['serial', 'port'], device: [] };
const FLOWS = ['none', 'rtscts', 'xonxoff'] as const;
const [RAW_PRINTING_PORT, DEFAULT_BAUD, LOWEST_BAUD, HIGHEST_BAUD] = [9100, 9600, 300, 4_000_000];

/** Reads a printer's `connection`. Throws an error that says what a right one looks like. */
export function parseConnection(text: string): Connection {
  const [, scheme = '', target = '', query] =
    /^(\w+):\/\/([^?\p{Cc}]+)(?:\?(\P{Cc}*))?$/u.exec(text) ?? [];
  if (!Object.hasOwn(EXAMPLES, scheme)) {
    throw new Error(`A connection looks like ${Object.values(EXAMPLES).join(' or ')}`);
  }
  const kind = scheme as Connection['kind'];
  const refuse = (cause: string): never => {
    throw new Error(`${cause}. A ${kind} connection looks like ${EXAMPLES[kind]}`);
  };
  const options = new URLSearchParams(query);
  for (const name of options.keys()) {
    if (!(OPTIONS[kind] as string[]).includes(name)) refuse(`There is no option "${name}"`);
  }

  switch (kind) {
    case 'tcp': {
      const [, name, ipv6, digits] =
        /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d+))?\/?$/i.exec(target) ?? [];
      const port = Number(digits ?? RAW_PRINTING_PORT);
      if (port < 1 || port > 65_535) refuse('The port must be from 1 to 65535');
      return { kind, host: name ?? ipv6 ?? refuse('The host or port is malformed'), port };
    }
    case 'serial': {
      if (!/^(\/.+|COM\d+)$/.test(target)) refuse('The path must be absolute');
      const baud = Number(options.get('baud') ?? DEFAULT_BAUD);
      if (!Number.isInteger(baud) || baud < LOWEST_BAUD || baud > HIGHEST_BAUD) {
        refuse(`The baud rate must be a whole number from ${LOWEST_BAUD} to ${HIGHEST_BAUD}`);
      }
      const flow = FLOWS.find((name) => name === (options.get('flow') ?? 'none'));
      return {
        kind,
        path: target,
        baud,
        flow: flow ?? refuse(`flow is one of ${FLOWS.join(', ')}`),
      };
    }
    case 'usb': {
      const [, vendor, product] = /^([\da-f]{4}):([\da-f]{4})$/i.exec(target) ?? [];
      if (!vendor || !product) return refuse('Vendor and product are four hex digits each');
      const serial = options.get('serial') ?? undefined;
      const port = options.get('port') ?? undefined;
      if (port !== undefined && !/^\d+-\d+(\.\d+)*$/.test(port)) refuse('A port looks like 1-1.2');
      return { kind, vendor: parseInt(vendor, 16), product: parseInt(product, 16), serial, port };
    }
    case 'device':
      return target.startsWith('/') ? { kind, path: target } : refuse('The path must be absolute');
  }
}
