import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useRef } from 'react';

const ROW_HEIGHT = 58;

interface LongListProps<T> {
  label: string;
  items: T[];
  children: (item: T) => ReactNode;
}

/** Draws only the rows in view, so that it scrolls as smoothly with 10,000 as with ten. */
export function LongList<T extends { id: string }>(props: LongListProps<T>): ReactNode {
  const { label, items, children } = props;
  const frame = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  return (
    <div className="long-list" ref={frame}>
      <ul aria-label={label} style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const item = items[index] as T;
          return (
            <li
              key={item.id}
              aria-posinset={index + 1}
              aria-setsize={items.length}
              style={{ top: start, height: ROW_HEIGHT }}
            >
              {children(item)}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
