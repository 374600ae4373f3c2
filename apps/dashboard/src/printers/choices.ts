import type { Printer } from '../api/types';
import { en } from '../language/en';
import type { Choice } from '../ui/form';
import { isolated } from '../ui/format';
import { canPrint, conditionOf } from './condition';

export const BAUD_RATES = ['2400', '4800', '9600', '19200', '38400', '57600', '115200'].map(
  (rate): Choice => [rate, rate],
);

/** Each with its condition, so that nobody picks one that is out of paper unawares. */
export const printerChoices = (printers: Printer[], words = en): Choice[] =>
  printers.map(({ id, name, status }) => {
    const { label } = words.conditions[conditionOf(status).kind];
    // A German noun keeps its capital.
    return [id, `${isolated(name)} (${words === en ? label.toLowerCase() : label})`];
  });

/** A printer's backup if that can print, or else any other of its store's `printers` that can. */
export function substituteFor({ id, backup }: Printer, printers: Printer[]): Printer | undefined {
  const others = printers.filter((each) => each.id !== id && canPrint(each) && !each.redirect);
  return others.find((each) => each.id === backup) ?? others[0];
}
