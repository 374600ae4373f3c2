/** Works out what one list of items has more of than another. Pure. */
import { caseless } from '../stations/station.schemas';
import { detailed, type Item, type Modifier } from './order-content';

/** Quantities are added as whole thousandths, so that 0.3 less 0.1 is exactly 0.2. */
const thousandths = (quantity: number): number => Math.round(quantity * 1000);

/** Modifiers are alike in any order, and whether one is given twice or with a quantity of two. */
function modifiersKeyOf(modifiers?: Modifier[] | null): string {
  const quantities = new Map<string, number>();
  for (const { name, quantity, modifiers: own } of (modifiers ?? []).map(detailed)) {
    const key = JSON.stringify(name?.normalize()) + modifiersKeyOf(own);
    quantities.set(key, (quantities.get(key) ?? 0) + thousandths(quantity ?? 1));
  }
  return `(${[...quantities]
    .map((entry) => entry.join('*'))
    .sort()
    .join()})`;
}

/** Items that a cook would make and serve alike are one dish, whatever their prices. */
function dishOf(item: Item): string {
  const { routedTo, name, note, allergy, unit, seat, course, modifiers } = item;
  const labels = [unit, seat, course].map((label) => caseless(String(label ?? '')));
  const words = JSON.stringify([routedTo, name, note, allergy, ...labels]).normalize();
  return words + modifiersKeyOf(modifiers);
}

interface Line {
  item: Item;
  dish: string;
  amount: number;
}

const linesOf = (items: Item[]): Line[] =>
  items.map((item) => ({ item, dish: dishOf(item), amount: thousandths(item.quantity) }));

export function difference(before: Item[], after: Item[]): { added: Item[]; removed: Item[] } {
  const [old, current] = [linesOf(before), linesOf(after)];
  // Equal lines cancel first, so that of two weighed steaks the void names the one that has gone.
  cancelOut(old, current, ({ dish, amount }) => `${amount} ${dish}`);
  cancelOut(old, current, ({ dish }) => dish);
  const remaining = (lines: Line[]): Item[] =>
    lines.flatMap(({ item, amount }) => (amount > 0 ? { ...item, quantity: amount / 1000 } : []));
  return { added: remaining(current), removed: remaining(old) };
}

/** Takes from both sides, line by line, as much as they have in common under each key. */
function cancelOut(one: Line[], other: Line[], keyOf: (line: Line) => string): void {
  const totalsOf = (lines: Line[]): Map<string, number> => {
    const totals = new Map<string, number>();
    for (const line of lines) totals.set(keyOf(line), (totals.get(keyOf(line)) ?? 0) + line.amount);
    return totals;
  };
  const subtract = (lines: Line[], totals: Map<string, number>): void => {
    for (const line of lines) {
      const key = keyOf(line);
      const available = totals.get(key) ?? 0;
      totals.set(key, Math.max(0, available - line.amount));
      line.amount = Math.max(0, line.amount - available);
    }
  };
  const [ofOne, ofOther] = [totalsOf(one), totalsOf(other)];
  subtract(one, ofOther);
  subtract(other, ofOne);
}
