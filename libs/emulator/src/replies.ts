/** What a printer sends back, bit for bit. */
import { control } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import type { Habits } from './habits/schema';
import type { Sensors } from './sensors';

/** Ors together the bits whose condition holds. */
const bits = (...flags: [condition: boolean, bits: number][]): number =>
  flags.reduce((byte, [condition, mask]) => (condition ? byte | mask : byte), 0);

/** Pin 3 of the drawer connector, which is high while the drawer is shut. */
const drawerHigh = (sensors: Sensors, { drawer }: Profile): boolean =>
  drawer.pins.length > 0 && !sensors.drawerOpen;

const REALTIME_FIXED = 0b0001_0010;
const AUTOMATIC_FIXED = 0b0001_0000;

/** The answer to `DLE EOT`. */
export function realtimeStatus(kind: number, sensors: Sensors, profile: Profile): Uint8Array {
  const { paper, coverOpen, cutterJammed, paperStop, offline } = sensors;
  const { realtimeTearBit, realtimeCoverError } = profile.status;
  const [printer, cause, error, roll, holder] = [
    bits([drawerHigh(sensors, profile), 0x04], [offline, 0x08], [realtimeTearBit, 0x80]),
    bits([coverOpen, 0x04], [paperStop, 0x20], [cutterJammed, 0x40]),
    bits([coverOpen && realtimeCoverError, 0x04], [cutterJammed, 0x08]),
    bits([paper !== 'ok', 0x0c], [paper === 'out', 0x60]),
    bits([paper === 'out', 0x0c]),
  ];
  return Uint8Array.of(REALTIME_FIXED | ([printer, cause, error, roll, holder][kind - 1] ?? 0));
}

/** The answer to `GS r`. */
export function bufferedStatus(kind: number, sensors: Sensors, profile: Profile): Uint8Array {
  const { paperStatusLowBits, paperStatusEndBits } = profile.status;
  const { paper } = sensors;
  return Uint8Array.of(
    kind === 1
      ? bits([paper !== 'ok', paperStatusLowBits], [paper === 'out', paperStatusEndBits])
      : bits([drawerHigh(sensors, profile), 0x01]),
  );
}

export function automaticStatus(sensors: Sensors, profile: Profile): Uint8Array {
  const { paper, coverOpen, cutterJammed, offline } = sensors;
  return Uint8Array.of(
    AUTOMATIC_FIXED |
      bits([drawerHigh(sensors, profile), 0x04], [offline, 0x08], [coverOpen, 0x20]),
    bits([cutterJammed, 0x08]),
    bits([paper !== 'ok', 0x03], [paper === 'out', 0x0c]),
    0,
  );
}

/** What each bit of the `GS a` mask watches: the drawer, being online, errors, paper. */
const WATCHED: (keyof Sensors)[][] = [
  ['drawerOpen'],
  ['offline', 'coverOpen'],
  ['cutterJammed'],
  ['paper'],
];

export function watchedChange(mask: number, before: Sensors, after: Sensors): boolean {
  return WATCHED.some(
    (keys, bit) => mask & (1 << bit) && keys.some((key) => before[key] !== after[key]),
  );
}

const block = (text: string): Uint8Array => Buffer.of(...Buffer.from(text), control.NUL);

export const BUFFER_CLEARED = block('7%');

export const processIdReply = (id: string): Uint8Array => block(`7"${id}`);

/** Width, height, a fixed 1, and 0 if the symbol can be printed. */
export const qrSizeReply = (dots: number, printable: boolean): Uint8Array =>
  block(`76${[dots, dots, 1, printable ? 0 : 1].join('\x1f')}`);

/** The answer to `GS I`: a byte for kinds 1 to 3, a block of text from 65. */
export function identity(kind: number, profile: Profile, claimed: Habits['identity']): Uint8Array {
  const [encoding] = profile.doubleByte.encodings;
  const type = bits([encoding !== undefined, 0x01], [profile.cutter.modes.length > 0, 0x02]);
  const byte = [0x20, type, 0x01][kind - 1];
  if (byte !== undefined) return Uint8Array.of(byte);
  const { maker = 'Tearbar', model = profile.name.replace(/[^ -~]/g, '?') } = claimed ?? {};
  return block(`_${['1.00', maker, model, 'VIRTUAL', encoding ?? ''][kind - 65]}`);
}
