/** What a printer can say is wrong with it. `other` is offline for no stated cause. */
export type Condition =
  | 'media-empty'
  | 'media-low'
  | 'cover-open'
  | 'cutter-error'
  | 'hardware-error'
  | 'recoverable-error'
  | 'other';

/** A condition, the reply byte that holds it, and its bits there. */
type Layout = [condition: Condition, byte: number, bits: number][];

const ASB: Layout = [
  ['media-empty', 2, 0b0000_1100],
  ['media-low', 2, 0b0000_0011],
  ['cover-open', 0, 0b0010_0000],
  ['cutter-error', 1, 0b0000_1000],
  ['hardware-error', 1, 0b0010_0000],
  ['recoverable-error', 1, 0b0100_0000],
  ['other', 0, 0b0000_1000],
];

const POLL: Layout = [
  ['media-empty', 3, 0b0110_0000],
  ['media-empty', 1, 0b0010_0000],
  ['media-low', 3, 0b0000_1100],
  ['cover-open', 1, 0b0000_0100],
  ['cutter-error', 2, 0b0000_1000],
  ['hardware-error', 2, 0b0010_0000],
  ['recoverable-error', 2, 0b0100_0000],
  ['other', 0, 0b0000_1000],
];

export const stopsPrinting = (condition: Condition): boolean => condition !== 'media-low';

/** Reads the four bytes of an automatic status. */
export const asbConditions = (bytes: number[]): Condition[] => read(ASB, bytes);

/** Reads the answers to `DLE EOT 1` to `4`, of which any may be missing. */
export const polledConditions = (bytes: (number | undefined)[]): Condition[] => read(POLL, bytes);

/** The level of the drawer's switch, from an automatic status's first byte or from `DLE EOT 1`. */
export const drawerLevel = (byte: number): 'low' | 'high' => (byte & 0b100 ? 'high' : 'low');

/** The automatic status of a printer in these conditions. */
export function asbOf(conditions: Condition[], drawer: 'low' | 'high'): Uint8Array {
  const first = 0b0001_0000 | (drawer === 'high' ? 0b100 : 0);
  return Uint8Array.of(first, 0, 0, 0).map((bits, at) => bits | write(ASB, at, conditions));
}

/** Its answer to `DLE EOT kind`. */
export function polledStatusOf(
  kind: number,
  conditions: Condition[],
  drawer: 'low' | 'high',
): number {
  const drawerBit = kind === 1 && drawer === 'high' ? 0b100 : 0;
  const errorBit = kind === 2 && write(POLL, 2, conditions) !== 0 ? 0b0100_0000 : 0;
  return 0b0001_0010 | drawerBit | errorBit | write(POLL, kind - 1, conditions);
}

/** Its answer to `GS r 1`, which is laid out like the third byte of an automatic status. */
export const paperStatusOf = (conditions: Condition[]): number => write(ASB, 2, conditions);

function write(layout: Layout, byte: number, conditions: Condition[]): number {
  const shown = new Set(conditions);
  if (shown.has('media-empty')) shown.add('media-low');
  if (conditions.some(stopsPrinting)) shown.add('other');
  return layout.reduce((all, [c, at, bits]) => (at === byte && shown.has(c) ? all | bits : all), 0);
}

function read(layout: Layout, bytes: (number | undefined)[]): Condition[] {
  const found = new Set(layout.filter(([, at, bits]) => (bytes[at] ?? 0) & bits).map(([c]) => c));
  if (found.has('media-empty')) found.delete('media-low');
  if ([...found].filter(stopsPrinting).length > 1) found.delete('other');
  return [...found];
}
