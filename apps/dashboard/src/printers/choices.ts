import type { Printer } from '../api/types';
import type { Choice } from '../ui/form';
import { conditionOf } from './condition';

export const BAUD_RATES = ['2400', '4800', '9600', '19200', '38400', '57600', '115200'].map(
  (rate): Choice => [rate, rate],
);

/** Each with its condition, so that nobody picks one that is out of paper unawares. */
export const printerChoices = (printers: Printer[]): Choice[] =>
  printers.map(({ id, name, status }) => [
    id,
    `${name} (${conditionOf(status).label.toLowerCase()})`,
  ]);
