import type { ReactNode } from 'react';
import type { Order } from '../api/types';

type Item = NonNullable<Order['items']>[number];
type Modifier = string | { name?: string | null; quantity?: number | null; modifiers?: unknown };

/** `Burger (2 × cheese, no onion)`. */
function modifiersInWords(modifiers: unknown): string {
  const inWords = (modifier: Modifier): string => {
    if (typeof modifier === 'string') return modifier;
    const [quantity, own] = [modifier.quantity ?? 1, modifiersInWords(modifier.modifiers)];
    return `${quantity === 1 ? '' : `${quantity} × `}${modifier.name}${own && ` (${own})`}`;
  };
  return ((modifiers ?? []) as Modifier[]).map(inWords).join(', ');
}

function stationsInWords({ routedTo, copiedTo = [], quantity }: Item): string {
  if (routedTo) return [routedTo, ...copiedTo].join(' + ');
  return quantity < 0 ? 'refund' : 'receipt only';
}

export function OrderItems({ items }: { items: Item[] }): ReactNode {
  return (
    <ul className="items">
      {items.map((item, index) => {
        const { quantity, unit, name, modifiers, note, allergy, seat, course } = item;
        const remarks = [
          modifiersInWords(modifiers),
          note,
          allergy && `Allergy: ${allergy}`,
          [course && `Course ${course}`, seat && `Seat ${seat}`].filter(Boolean).join(' · '),
        ];
        return (
          quantity !== 0 && (
            <li key={index}>
              <div>
                <strong>
                  {quantity} {unit ?? '×'} <bdi>{name}</bdi>
                </strong>
                {remarks.map((remark, line) => remark && <small key={line}>{remark}</small>)}
              </div>
              <span className="tag">{stationsInWords(item)}</span>
            </li>
          )
        );
      })}
    </ul>
  );
}
