import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { type Paged, useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Command, CommandWithResult } from '../api/types';
import { Action, Button, Dialog } from '../ui/actions';
import { Badge, Notice, type Tone } from '../ui/badge';
import { sentence } from '../ui/format';
import { Loaded, More } from '../ui/states';
import { Moment } from '../ui/time';
import { COMMAND_NAMES, noteOf, stateOf } from './words';

/** No event tells how a command is getting on. */
export const WATCH_MS = 3000;
const ANSWER_MS = 700;
const VERDICTS: Record<'ok' | 'warn' | 'fail', { tone: Tone; label: string }> = {
  ok: { tone: 'good', label: 'OK' },
  warn: { tone: 'warn', label: 'Warning' },
  fail: { tone: 'bad', label: 'Failed' },
};

function Result({ finishedAt, message, log, findings }: CommandWithResult): ReactNode {
  if (!finishedAt) return <Notice tone="busy">Waiting for the box to answer…</Notice>;
  if (findings) {
    return (
      <ul className="items box-result" tabIndex={0} aria-label="Findings">
        {findings.map(({ subject, verdict, says, advice }) => (
          <li key={subject}>
            <div>
              <strong>{subject}:</strong> {says}
              {advice && <small>{advice}</small>}
            </div>
            <Badge {...VERDICTS[verdict]} />
          </li>
        ))}
      </ul>
    );
  }
  if (!log) return <Notice tone="bad">{message}</Notice>;
  return (
    <ul className="box-result box-log" tabIndex={0} aria-label="Log, the newest first">
      {log.toReversed().map(({ at, level, message, job }, i) => (
        <li key={i}>
          <span className="muted">{Number.isNaN(Date.parse(at)) ? at : <Moment at={at} />}</span>
          <span>
            {level !== 'info' && <strong>{sentence(level)}: </strong>}
            {message} {job}
          </span>
        </li>
      ))}
    </ul>
  );
}

/** A log, or the doctor's findings, as soon as the box has sent them. */
export function ResultDialog({
  command,
  onClose,
}: {
  command: Command;
  onClose: () => void;
}): ReactNode {
  const query = useOne<CommandWithResult>(
    `/v1/agents/${command.agent}/commands/${command.id}`,
    undefined,
    {
      refetchInterval: ({ state }) => (state.data?.finishedAt ? 0 : ANSWER_MS),
    },
  );
  return (
    <Dialog
      title={command.type === 'log' ? 'Recent log' : 'What the doctor found'}
      onClose={onClose}
    >
      <Loaded query={query}>{(loaded) => <Result {...loaded} />}</Loaded>
    </Dialog>
  );
}

interface CommandListProps {
  query: Paged<Command>;
  title: (command: Command) => ReactNode;
  empty: string;
}

export function CommandList({ query, title, empty }: CommandListProps): ReactNode {
  const { admin } = useRights();
  const [shown, setShown] = useState<Command>();

  function action(command: Command): ReactNode {
    const { id, agent, type, state } = command;
    const about = `${COMMAND_NAMES[type]} of ${agent}`;
    if (state === 'done' && (type === 'log' || type === 'doctor'))
      return <Button label="Show" about={about} look="plain" onClick={() => setShown(command)} />;
    const cancel = (): Promise<unknown> =>
      api.post('/v1/agents/{id}/commands/{command}/cancel', { path: { id: agent, command: id } });
    return (
      admin &&
      state === 'waiting' && <Action label="Cancel" about={about} look="plain" run={cancel} />
    );
  }

  return (
    <>
      <Loaded query={query} empty={<p className="body muted">{empty}</p>}>
        {(commands) => (
          <ul className="items">
            {commands.map((command) => (
              <li key={command.id}>
                <div>
                  {title(command)} <Badge {...stateOf(command)} />
                  <small>
                    <Moment at={command.finishedAt ?? command.startedAt ?? command.createdAt} />
                    {noteOf(command) && ` · ${noteOf(command)}`}
                  </small>
                </div>
                {action(command)}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      <More query={query} />
      {shown && <ResultDialog command={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}
