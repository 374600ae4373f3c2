/** Asks for the hourly figures of any set of printers, in requests whose URLs a proxy accepts. */
import type { Hour, Printer } from '../api/types';

const IDS_A_REQUEST = 80;

type Place = Pick<Printer, 'id' | 'store'>;
export type Selection = Partial<Record<'store' | 'printer' | 'stores' | 'printers', string>>;

/** Names a store in place of its printers wherever all of them are chosen. */
export function selectionsOf(chosen: Place[], all: Place[]): Selection[] {
  if (chosen.length === all.length) return [{}];
  const ids = new Set(chosen.map(({ id }) => id));
  const partial = new Set(all.filter(({ id }) => !ids.has(id)).map(({ store }) => store));
  const named = {
    stores: [...new Set(chosen.map(({ store }) => store))].filter((store) => !partial.has(store)),
    printers: chosen.filter(({ store }) => partial.has(store)).map(({ id }) => id),
  };
  return Object.entries(named).flatMap(([kind, names]) =>
    Array.from({ length: Math.ceil(names.length / IDS_A_REQUEST) }, (_, i) => ({
      [kind]: names.slice(i * IDS_A_REQUEST, (i + 1) * IDS_A_REQUEST).join(),
    })),
  );
}

export interface Step {
  start: string;
  /** With those of models that cannot confirm. */
  tickets: number;
  median: number | null;
}

/** Adds up the requests' answers. Their medians give only an estimate of the median of all. */
export function stepsOf(answers: Hour[][]): Step[] {
  return (answers[0] ?? []).map(({ hour }, index) => {
    const parts = answers
      .flatMap((answer) => answer[index] ?? [])
      .flatMap(({ printed, sent, timeToPrint }) =>
        timeToPrint ? { tickets: printed + sent, median: timeToPrint.median } : [],
      )
      .sort((a, b) => a.median - b.median);
    const tickets = parts.reduce((sum, part) => sum + part.tickets, 0);
    let passed = 0;
    const middle = parts.find((part) => (passed += part.tickets) >= tickets / 2);
    return { start: hour, tickets, median: middle?.median ?? null };
  });
}
