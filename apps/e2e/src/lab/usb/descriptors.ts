/** What a USB printer tells the kernel of itself (USB 2.0, chapter 9). */

export interface UsbIdentity {
  /**
   * `printer` is the printer class. `vendor` is the class that an Epson TM can be set to. `acm` is a
   * printer that acts as a serial port, and `modem` a device with two such ports.
   */
  kind: 'printer' | 'vendor' | 'acm' | 'modem';
  /** Such as `04b8:0e28`. */
  id: string;
  serial?: string;
}

export interface Endpoint {
  address: number;
  type: number;
}

export interface UsbInterface {
  /** Its class, subclass and protocol. */
  classes: [number, number, number];
  /** Descriptors that its class adds. */
  extra?: number[];
  endpoints: Endpoint[];
}

export const IN = 0x80;
export const PACKET_BYTES = 64;
const [BULK, INTERRUPT] = [2, 3];
const [DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT, CLASS_SPECIFIC] = [1, 2, 3, 4, 5, 0x24];
const ENGLISH = 0x0409;
const [MAKER, MODEL] = ['EPSON', 'TM-T20III'];

export const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
const descriptor = (type: number, ...body: number[]): number[] => [2 + body.length, type, ...body];

const bulkPair = (number: number): Endpoint[] => [
  { address: number, type: BULK },
  { address: IN | number, type: BULK },
];

/** A control interface that claims to take AT commands, as most do, and then its data interface. */
const serialPort = (first: number): UsbInterface[] => [
  {
    classes: [2, 2, 1],
    extra: [
      ...descriptor(CLASS_SPECIFIC, 0x00, ...word(0x0110)), // header
      ...descriptor(CLASS_SPECIFIC, 0x02, 0x02), // takes line settings
      ...descriptor(CLASS_SPECIFIC, 0x06, first, first + 1), // union
    ],
    endpoints: [{ address: IN | (first + 2), type: INTERRUPT }],
  },
  { classes: [10, 0, 0], endpoints: bulkPair(first + 1) },
];

export const INTERFACES: Record<UsbIdentity['kind'], UsbInterface[]> = {
  printer: [{ classes: [7, 1, 2], endpoints: bulkPair(1) }],
  vendor: [{ classes: [255, 255, 255], endpoints: bulkPair(1) }],
  acm: serialPort(0),
  modem: [...serialPort(0), ...serialPort(2)],
};

/** The vendor, the product and its version. */
export const idBytes = ({ id }: UsbIdentity): number[] =>
  [...id.split(':').map((hex) => parseInt(hex, 16)), 0x0100].flatMap(word);

/** The answer to GET_DESCRIPTOR, if the device has that one. */
export function descriptorOf(
  device: UsbIdentity,
  type: number,
  index: number,
): number[] | undefined {
  if (type === DEVICE) {
    const strings = [1, 2, device.serial === undefined ? 0 : 3];
    return descriptor(
      DEVICE,
      ...word(0x0110),
      0,
      0,
      0,
      PACKET_BYTES,
      ...idBytes(device),
      ...strings,
      1,
    );
  }
  if (type === CONFIGURATION) return configurationOf(INTERFACES[device.kind]);
  if (type !== STRING) return undefined;
  if (index === 0) return descriptor(STRING, ...word(ENGLISH));
  const text = [MAKER, MODEL, device.serial][index - 1];
  return text === undefined ? undefined : descriptor(STRING, ...Buffer.from(text, 'utf16le'));
}

/** The printer class's answer to GET_DEVICE_ID, behind its big-endian length. */
export function ieee1284Id(): number[] {
  const text = Buffer.from(`MFG:${MAKER};CMD:ESC/POS;MDL:${MODEL};CLS:PRINTER;`);
  return [...word(2 + text.length).reverse(), ...text];
}

function configurationOf(interfaces: UsbInterface[]): number[] {
  const body = interfaces.flatMap(({ classes, extra = [], endpoints }, number) => [
    ...descriptor(INTERFACE, number, 0, endpoints.length, ...classes, 0),
    ...extra,
    ...endpoints.flatMap(({ address, type }) =>
      descriptor(ENDPOINT, address, type, ...word(PACKET_BYTES), type === INTERRUPT ? 255 : 0),
    ),
  ]);
  const selfPowered = 0xc0;
  const head = [...word(9 + body.length), interfaces.length, 1, 0, selfPowered, 1];
  return [...descriptor(CONFIGURATION, ...head), ...body];
}
