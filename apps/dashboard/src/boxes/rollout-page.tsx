import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useNames, useStores } from '../api/lists';
import { useOne, usePaged } from '../api/queries';
import { useRights } from '../api/session';
import type { Command, Rollout } from '../api/types';
import { FormAction } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { useFilter } from '../ui/filters';
import { count, duration, sentence } from '../ui/format';
import { Card, Page, PendingPage } from '../ui/page';
import { CommandList, WATCH_MS } from './command-list';
import { COMMAND_NAMES, progressOf, stateOf } from './words';

export function RolloutPage({ id }: { id: string }): ReactNode {
  const [state, setState] = useFilter('state');
  const watch = { refetchInterval: WATCH_MS };
  const query = useOne<Rollout>(`/v1/rollouts/${id}`, undefined, watch);
  const commands = usePaged<Command>(`/v1/rollouts/${id}/commands`, { state }, watch);
  const storeName = useNames(useStores());
  const { admin } = useRights();
  const rollout = query.data;
  if (!rollout) return <PendingPage title="Rollout" query={query} />;

  const { type, first, pause, message, widenedAt, counts } = rollout;
  const isRunning = rollout.state === 'running';
  const cancel = (
    <FormAction
      label="Cancel the rollout"
      icon={Ban}
      title="Cancel the rollout?"
      submit="Cancel it"
      danger
      onSubmit={() => api.post('/v1/rollouts/{id}/cancel', { path: { id } })}
    >
      <p>The boxes that have started go on. The others are left as they are.</p>
    </FormAction>
  );
  const filter = (
    <select aria-label="State" value={state} onChange={(event) => setState(event.target.value)}>
      <option value="">Any state</option>
      {Object.keys(counts).map((each) => (
        <option key={each} value={each}>
          {sentence(each)}
        </option>
      ))}
    </select>
  );
  const title = ({ agent, store }: Command): ReactNode => (
    <Link href={`/boxes/${agent}`}>
      <bdi>{storeName(store)}</bdi> ({agent})
    </Link>
  );
  return (
    <Page
      title={`Rollout: ${COMMAND_NAMES[type].toLowerCase()}`}
      trail={[['Boxes', '/boxes']]}
      badge={<Badge {...stateOf(rollout)} />}
      lead={progressOf(rollout)}
      actions={admin && isRunning && cancel}
    >
      <div className="stack">
        {message && <Notice tone="bad">{message}</Notice>}
        {isRunning && first > 0 && !widenedAt && (
          <Notice tone="busy">
            It goes to {count(first, 'store')} first. The others follow once those have stayed
            online for {duration(pause)}.
          </Notice>
        )}
        <Card title="Boxes" aside={filter}>
          <CommandList query={commands} title={title} empty="None is in this state." />
        </Card>
      </div>
    </Page>
  );
}
