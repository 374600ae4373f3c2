import type { Printer } from '../api/types';
import type { Choice } from '../ui/form';
import { conditionOf } from './condition';

/** Each with its condition, so that nobody picks one that is out of paper unawares. */
export const printerChoices = (printers: Printer[]): Choice[] =>
  printers.map(({ id, name, status }) => [
    id,
    `${name} (${conditionOf(status).label.toLowerCase()})`,
  ]);
