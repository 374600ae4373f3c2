import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { TONE_ICONS } from '../ui/badge';
import { count, dotted, number } from '../ui/format';
import { Since } from '../ui/time';
import type { Trouble } from './trouble';

/** The wall screen shows them all. */
const AT_A_TIME = 50;

interface TroubleListProps {
  troubles: Trouble[];
  storeName?: (id: string) => string;
}

function TroubleRow({ trouble, store }: { trouble: Trouble; store?: string }): ReactNode {
  const { tone, label, advice, subject, href, since, waiting } = trouble;
  const Icon = TONE_ICONS[tone];
  return (
    <Link href={href} className={tone}>
      <Icon className="sign" />
      <div>
        <strong>{label}</strong> <span className="place">{dotted(store, subject)}</span>
        <small>{advice}</small>
      </div>
      <div className="toll">
        {waiting > 0 && <b>{count(waiting, 'ticket')} waiting</b>}
        <small>
          for <Since at={since} />
        </small>
      </div>
      <ChevronRight className="minor muted" />
    </Link>
  );
}

export function TroubleList({ troubles, storeName }: TroubleListProps): ReactNode {
  const [shown, setShown] = useState(AT_A_TIME);
  return (
    <>
      <ul className="troubles">
        {troubles.slice(0, shown).map((trouble) => (
          <li key={trouble.id}>
            <TroubleRow trouble={trouble} store={storeName?.(trouble.store)} />
          </li>
        ))}
      </ul>
      {troubles.length > shown && (
        <footer>
          <button onClick={() => setShown(shown + AT_A_TIME)}>
            Show more ({number(troubles.length - shown)} left)
          </button>
        </footer>
      )}
    </>
  );
}
