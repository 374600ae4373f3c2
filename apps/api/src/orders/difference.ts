/** Works out what one list of items has more of than another. Pure. */
import { caseless } from '../stations/station.schemas';
import { asDetailed, type Item, type Modifier } from './order-content';

/** Quantities are added as whole thousandths, so that 0.3 less 0.1 is exactly 0.2. */
const thousandths = (quantity: number): number => Math.round(quantity * 1000);

/** Modifiers are alike in any order, and whether one is given twice or with a quantity of two. */
function modifiersKeyOf(modifiers?: Modifier[] | null): string {
  const quantities = new Map<string, number>();
  for (const { name, quantity, modifiers: own } of (modifiers ?? []).map(asDetailed)) {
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

interface Portion {
  item: Item;
  dish: string;
  amount: number;
}

const portionsOf = (items: Item[]): Portion[] =>
  items.map((item) => ({ item, dish: dishOf(item), amount: thousandths(item.quantity) }));

export function difference(before: Item[], after: Item[]): { added: Item[]; removed: Item[] } {
  const [old, current] = [portionsOf(before), portionsOf(after)];
  // Equal portions cancel first, so that of two weighed steaks the void names the one that has gone.
  cancelOut(old, current, ({ dish, amount }) => `${amount} ${dish}`);
  cancelOut(old, current, ({ dish }) => dish);
  const remaining = (portions: Portion[]): Item[] =>
    portions.flatMap(({ item, amount }) =>
      amount > 0 ? { ...item, quantity: amount / 1000 } : [],
    );
  return { added: remaining(current), removed: remaining(old) };
}

/** Takes from both sides, in turn, as much as they have in common under each key. */
function cancelOut(one: Portion[], other: Portion[], keyOf: (portion: Portion) => string): void {
  const totalsOf = (portions: Portion[]): Map<string, number> => {
    const totals = new Map<string, number>();
    for (const portion of portions)
      totals.set(keyOf(portion), (totals.get(keyOf(portion)) ?? 0) + portion.amount);
    return totals;
  };
  const subtract = (portions: Portion[], totals: Map<string, number>): void => {
    for (const portion of portions) {
      const key = keyOf(portion);
      const available = totals.get(key) ?? 0;
      totals.set(key, Math.max(0, available - portion.amount));
      portion.amount = Math.max(0, portion.amount - available);
    }
  };
  const [ofOne, ofOther] = [totalsOf(one), totalsOf(other)];
  subtract(one, ofOther);
  subtract(other, ofOne);
}
