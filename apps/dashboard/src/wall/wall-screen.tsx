import { CircleCheck } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { useNames, useStores } from '../api/lists';
import { useLiveConnection } from '../api/live';
import { narrowed } from '../fleet/narrowed';
import { groupBy, type Trouble } from '../fleet/trouble';
import { useFleet } from '../fleet/use-fleet';
import { useLanguage, useWords } from '../language/use-words';
import { ConnectionBadge } from '../shell/connection';
import { MainArea } from '../shell/main-area';
import { Brand } from '../shell/sign-in';
import { Badge } from '../ui/badge';
import { useFilter } from '../ui/filters';
import { TabTitle } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { Tiles } from './tiles';

/** Keeps the screen on, where the browser allows it. It lets go whenever the tab is hidden. */
function useWakeLock(): void {
  useEffect(() => {
    if (!('wakeLock' in navigator)) return undefined;
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    const hold = (): void => {
      if (!document.hidden) lock = navigator.wakeLock.request().catch(() => undefined);
    };
    hold();
    document.addEventListener('visibilitychange', hold);
    return () => {
      document.removeEventListener('visibilitychange', hold);
      void lock?.then((held) => held?.release());
    };
  }, []);
}

/** How many there are of each kind, on whichever page. */
function Totals({ troubles }: { troubles: Trouble[] }): ReactNode {
  const { locale, words } = useLanguage();
  const kinds = groupBy(troubles, ({ kind }) => words.conditions[kind].label);
  return (
    <div className="row">
      {[...kinds].map(([label, same]) => (
        <Badge
          key={label}
          tone={same[0]?.tone ?? 'bad'}
          label={`${label} · ${same.length.toLocaleString(locale)}`}
        />
      ))}
    </div>
  );
}

/** For a screen that nobody touches. It takes the fleet view's `q` and `tag`. */
export function WallScreen(): ReactNode {
  const words = useWords();
  const connection = useLiveConnection();
  const fleet = useFleet();
  const storeName = useNames(useStores());
  const [[search], [tag]] = [useFilter('q'), useFilter('tag')];
  const troubles = fleet.data && narrowed(fleet.data, search, tag).troubles;
  useWakeLock();

  const show = (found: Trouble[]): ReactNode =>
    found.length > 0 ? (
      <>
        <Totals troubles={found} />
        <Tiles troubles={found} storeName={storeName} />
      </>
    ) : (
      <div className={`all-clear ${connection.state === 'lost' ? 'quiet' : 'good'}`}>
        <Empty icon={CircleCheck} title={words.problems.none} />
      </div>
    );
  return (
    <div className="wall">
      <TabTitle title={words.wall.title} problems={troubles?.length} />
      <header>
        <h1>{troubles?.length ? words.problems.count(troubles.length) : words.wall.title}</h1>
        {[tag, search].map(
          (filter, index) =>
            filter && (
              <span key={index} className="tag">
                {filter}
              </span>
            ),
        )}
        <Link href="/">
          <Brand />
        </Link>
        <ConnectionBadge {...connection} />
      </header>
      <MainArea connection={connection}>
        <Loaded query={{ ...fleet, data: troubles }}>{show}</Loaded>
      </MainArea>
    </div>
  );
}
