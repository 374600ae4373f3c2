import { type Condition, stopsPrinting } from '@tearbar/escpos';

export const EPOS_NAMESPACE = 'http://www.epson-pos.com/schemas/2011/03/epos-print';

/** The form of a `printjobid`. */
export const PRINT_JOB_ID = /^[\w.-]{1,30}$/;

/** The bits of a response's `status`, and of a status notice's `asbstatus`. */
export const STATUS = {
  noAnswer: 0x1,
  printed: 0x2,
  drawerHigh: 0x4,
  offline: 0x8,
  coverOpen: 0x20,
  mechanicalError: 0x400,
  cutterError: 0x800,
  unrecoverableError: 0x2000,
  selfRecoveringError: 0x4000,
  paperLow: 0x2_0000,
  paperOut: 0x8_0000,
} as const;

/** A response's `code`. It is empty on success. */
export type EposCode =
  | 'EPTR_REC_EMPTY'
  | 'EPTR_COVER_OPEN'
  | 'EPTR_CUTTER'
  | 'EPTR_MECHANICAL'
  | 'EPTR_UNRECOVERABLE'
  | 'EPTR_AUTOMATICAL'
  | 'EPTR_BATTERY_LOW'
  | 'ERROR_WAIT_EJECT'
  | 'SchemaError'
  | 'DeviceNotFound'
  | 'RequestEntityTooLarge'
  | 'TooManyRequests'
  | 'EX_TIMEOUT'
  | 'EX_BADPORT'
  | 'EX_SPOOLER'
  | 'PrintSystemError'
  | 'JobNotFound'
  | 'JobSpooling'
  | 'Printing';

/** In the order in which one is chosen as the code. The first row of a condition is the one written. */
const CONDITIONS: [condition: Condition, bit: number, code?: EposCode][] = [
  ['cover-open', STATUS.coverOpen, 'EPTR_COVER_OPEN'],
  ['media-empty', STATUS.paperOut, 'EPTR_REC_EMPTY'],
  ['cutter-error', STATUS.cutterError, 'EPTR_CUTTER'],
  ['hardware-error', STATUS.unrecoverableError, 'EPTR_UNRECOVERABLE'],
  ['hardware-error', STATUS.mechanicalError, 'EPTR_MECHANICAL'],
  ['recoverable-error', STATUS.selfRecoveringError, 'EPTR_AUTOMATICAL'],
  ['media-low', STATUS.paperLow],
  ['other', STATUS.offline],
  ['other', 0, 'EPTR_BATTERY_LOW'],
  ['other', 0, 'ERROR_WAIT_EJECT'],
];

/** What a printer's `status` says is wrong with it. */
export function statusConditions(status: number): Condition[] {
  const found = new Set(CONDITIONS.filter(([, bit]) => status & bit).map(([name]) => name));
  if (found.has('media-empty')) found.delete('media-low');
  if ([...found].filter(stopsPrinting).length > 1) found.delete('other');
  return [...found];
}

/** The printer's fault that a `code` names, if it names one. */
export const codeCondition = (code: string): Condition | undefined =>
  CONDITIONS.find((row) => row[2] === code)?.[0];

/** The `status` bits for these conditions. Names that are no condition are passed over. */
export function conditionBits(conditions: readonly string[]): number {
  let bits = 0;
  for (const name of conditions) {
    const row = CONDITIONS.find(([condition]) => condition === name);
    if (row) bits |= row[1] | (stopsPrinting(row[0]) ? STATUS.offline : 0);
  }
  return bits;
}

/** The `code` for the gravest of these conditions, if any has one. */
export const conditionCode = (conditions: readonly string[]): EposCode | undefined =>
  CONDITIONS.find(([name, bit, code]) => bit && code && conditions.includes(name))?.[2];
