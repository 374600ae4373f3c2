export type Connection =
  /** With a `baud`, the address is that of a serial adapter, which passes bytes on at this rate. */
  | { kind: 'tcp'; host: string; port: number; baud?: number }
  | {
      kind: 'serial';
      path: string;
      baud: number;
      flow: (typeof FLOWS)[number];
      parity?: (typeof PARITIES)[number];
    }
  | { kind: 'usb'; vendor: number; product: number; serial?: string; port?: string }
  | { kind: 'device'; path: string };

const EXAMPLES = {
  tcp: 'tcp://192.168.1.50:9100',
  serial: 'serial:///dev/ttyUSB0?baud=38400&flow=rtscts',
  usb: 'usb://04b8:0202?serial=A1B2',
  device: 'device:///dev/usb/lp0',
};
const OPTIONS = {
  tcp: ['baud'],
  serial: ['baud', 'flow', 'parity', 'dataBits', 'stopBits'],
  usb: ['serial', 'port'],
  device: [],
};
const FLOWS = ['none', 'rtscts', 'dsrdtr', 'xonxoff'] as const;
const PARITIES = ['none', 'even', 'odd'] as const;
const [RAW_PRINTING_PORT, DEFAULT_BAUD, LOWEST_BAUD, HIGHEST_BAUD] = [9100, 9600, 300, 4_000_000];

/** Whether this is the name of a serial port on Windows. */
export const isComPort = (path: string): boolean => /^COM[1-9]\d{0,3}$/.test(path);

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
  const baud = options.has('baud') ? Number(options.get('baud')) : undefined;
  if (
    baud !== undefined &&
    !(Number.isInteger(baud) && baud >= LOWEST_BAUD && baud <= HIGHEST_BAUD)
  ) {
    refuse(`The baud rate must be a whole number from ${LOWEST_BAUD} to ${HIGHEST_BAUD}`);
  }
  const choice = <T extends string>(name: string, values: readonly T[]): T | undefined =>
    options.has(name)
      ? (values.find((value) => value === options.get(name)) ??
        refuse(`${name} is one of ${values.join(', ')}`))
      : undefined;

  switch (kind) {
    case 'tcp': {
      const [, name, ipv6, digits] =
        /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d+))?\/?$/i.exec(target) ?? [];
      const port = Number(digits ?? RAW_PRINTING_PORT);
      if (port < 1 || port > 65_535) refuse('The port must be from 1 to 65535');
      return { kind, host: name ?? ipv6 ?? refuse('The host or port is malformed'), port, baud };
    }
    case 'serial': {
      // Windows' programs also write a port as `com3`, `COM3:` and `\\.\COM3`.
      const [, comPort] = /^(?:\\\\\.\\)?(COM\d+)[:/]?$/i.exec(target) ?? [];
      if (!comPort && !/^\/./.test(target)) {
        refuse('The path must be absolute, or a port of Windows such as COM3');
      }
      if ((options.get('dataBits') ?? '8') !== '8') {
        refuse(
          'Pictures and accents need 8 data bits. Set the printer to 8, and leave dataBits out',
        );
      }
      if ((options.get('stopBits') ?? '1') !== '1') {
        refuse('One stop bit is sent. Set the printer to 1, and leave stopBits out');
      }
      return {
        kind,
        path: comPort?.toUpperCase() ?? target,
        baud: baud ?? DEFAULT_BAUD,
        flow: choice('flow', FLOWS) ?? 'none',
        parity: choice('parity', PARITIES),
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

/** How long one byte takes on a connection's serial line, or 0 if it has none. */
export function msPerByteOf(connection: Connection): number {
  if (!('baud' in connection) || connection.baud === undefined) return 0;
  const hasParity = connection.kind === 'serial' && (connection.parity ?? 'none') !== 'none';
  // A start bit, eight data bits and a stop bit.
  return (1000 * (hasParity ? 11 : 10)) / connection.baud;
}
