import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Link } from 'wouter';
import { labelOf, type Trouble } from '../fleet/trouble';
import { useLanguage, useWords } from '../language/use-words';
import { TONE_ICONS } from '../ui/badge';
import { dotted, duration } from '../ui/format';
import { useNow } from '../ui/time';
import { layoutOf } from './layout';

const PAGE_MS = 10_000;

interface TilesProps {
  troubles: Trouble[];
  storeName: (id: string) => string;
}

function Tile(props: { trouble: Trouble; store: string; now: number }): ReactNode {
  const { locale, words } = useLanguage();
  const { trouble, store, now } = props;
  const { tone, href, printer, subject, since, waiting } = trouble;
  const Icon = TONE_ICONS[tone];
  return (
    <Link href={href} className={tone}>
      <Icon />
      <strong>{store}</strong>
      <time dateTime={since}>{duration((now - Date.parse(since)) / 1000, locale)}</time>
      <span>
        {dotted(
          labelOf(trouble, words),
          printer && subject,
          waiting > 0 && words.problems.waiting(waiting),
        )}
      </span>
    </Link>
  );
}

/** Fills its space with every problem. What does not fit comes round by itself, a page at a time. */
export function Tiles({ troubles, storeName }: TilesProps): ReactNode {
  const words = useWords();
  const now = useNow(1000);
  const list = useRef<HTMLUListElement>(null);
  const [space, setSpace] = useState({ width: 0, height: 0 });
  const [turns, setTurns] = useState(0);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSpace(entry.contentRect));
    if (list.current) observer.observe(list.current);
    const timer = setInterval(() => setTurns((before) => before + 1), PAGE_MS);
    return () => {
      observer.disconnect();
      clearInterval(timer);
    };
  }, []);

  const { fontSize, columns, rows, pages } = layoutOf(troubles.length, space.width, space.height);
  const [page, perPage] = [turns % pages, columns * rows];
  const shown = space.width > 0 ? troubles.slice(page * perPage, (page + 1) * perPage) : [];
  const gridTemplate = `repeat(${rows}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))`;
  return (
    <>
      <ul ref={list} className="tiles" style={{ fontSize, gridTemplate }}>
        {shown.map((trouble) => (
          <li key={trouble.id}>
            <Tile trouble={trouble} store={storeName(trouble.store)} now={now} />
          </li>
        ))}
      </ul>
      <p className="page-number">{pages > 1 && words.wall.page(page + 1, pages)}</p>
    </>
  );
}
