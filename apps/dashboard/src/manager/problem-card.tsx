import { ArrowRightLeft } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { useNames } from '../api/lists';
import { usePaged } from '../api/queries';
import { useRights } from '../api/session';
import type { Job, Printer } from '../api/types';
import { labelOf, type Trouble } from '../fleet/trouble';
import { fromNow } from '../language/language';
import { useLanguage, useWords } from '../language/use-words';
import { substituteFor } from '../printers/choices';
import { Action } from '../ui/actions';
import { TONE_ICONS } from '../ui/badge';
import { isolated } from '../ui/format';
import { Loaded, More } from '../ui/states';
import { useNow } from '../ui/time';
import { toast } from '../ui/toasts';
import { moveWaitingJobs } from './move-waiting';
import { TicketList } from './ticket-list';

interface ProblemProps {
  trouble: Trouble;
  /** All of its store's. */
  printers: Printer[];
}

function Began({ at }: { at: string }): ReactNode {
  const { locale, words } = useLanguage();
  // A phone's clock may be behind the server's.
  const seconds = Math.min(-1, (Date.parse(at) - useNow(1000)) / 1000);
  return <time dateTime={at}>{words.problems.began(fromNow(seconds, locale))}</time>;
}

function MoveButton({ from, printers }: { from: Printer; printers: Printer[] }): ReactNode {
  const words = useWords().problems;
  const to = substituteFor(from, printers);
  if (!to) return null;
  const name = isolated(to.name);
  const move = async (): Promise<void> =>
    (await moveWaitingJobs(from.id, to.id))
      ? toast(words.moved(name))
      : toast(words.notMoved, 'warn');
  return <Action label={words.move(name)} icon={ArrowRightLeft} run={move} />;
}

function LostTickets({ trouble, printers }: ProblemProps): ReactNode {
  const jobs = usePaged<Job>('/v1/jobs', { ...trouble.jobs, limit: 5 });
  return (
    <>
      <Loaded query={jobs}>{(found) => <TicketList jobs={found} printers={printers} />}</Loaded>
      <More query={jobs} />
    </>
  );
}

export function ProblemCard({ trouble, printers }: ProblemProps): ReactNode {
  const words = useWords();
  const { print } = useRights();
  const nameOf = useNames({ data: printers });
  const heading = useId();
  const { kind, tone, since, waiting, jobs } = trouble;
  const printer = printers.find(({ id }) => id === trouble.printer);
  const Icon = TONE_ICONS[tone];
  return (
    <section className={`card problem ${tone}`} aria-labelledby={heading}>
      <header>
        <Icon />
        <div>
          <h2 id={heading}>
            <strong>{labelOf(trouble, words)}</strong>{' '}
            {trouble.printer && <span>{nameOf(trouble.printer)}</span>}
          </h2>
          {waiting > 0 && (
            <p>
              <b>{words.problems.waiting(waiting)}</b>
            </p>
          )}
          <p>
            <Began at={since} />
          </p>
        </div>
      </header>
      <div className="body">
        {printer?.redirect && !jobs && <p>{words.printers.redirected(nameOf(printer.redirect))}</p>}
        <div>
          <h3>{words.problems.whatToDo}</h3>
          <ol>
            {words.conditions[kind].steps.map((step) => (
              <li key={step}>{step}</li>
            ))}
          </ol>
        </div>
        {print && printer && waiting > 0 && <MoveButton from={printer} printers={printers} />}
      </div>
      {jobs && <LostTickets trouble={trouble} printers={printers} />}
    </section>
  );
}
