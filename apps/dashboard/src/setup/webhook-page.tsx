import { KeyRound, Pencil, Power, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { request } from '../api/http';
import { useOne, usePaged } from '../api/queries';
import type { Delivery, Webhook } from '../api/types';
import { Action, FormAction, RemoveAction } from '../ui/actions';
import { Badge, Notice, type Tone } from '../ui/badge';
import { count, moment, sentence } from '../ui/format';
import { Card, Page, PendingPage } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { toast } from '../ui/toasts';
import { SecretDialog } from './secret-dialog';
import { readWebhook, subjectsOf, WebhookFields } from './webhook-form';
import { OnOrOff } from './webhooks-page';

const TONES: Record<Delivery['state'], Tone> = {
  pending: 'busy',
  delivered: 'good',
  failed: 'bad',
};

interface Outlet {
  path: string;
  enabled: boolean;
}

function DeliveryRow({ path, enabled, delivery }: Outlet & { delivery: Delivery }): ReactNode {
  const { id, state, event, attempts, nextAttemptAt, createdAt } = delivery;
  const last = attempts.at(-1);
  const notes = [
    moment(createdAt),
    count(attempts.length, 'attempt'),
    last && (last.error ?? `answered ${last.status}`),
    enabled && nextAttemptAt && `next at ${moment(nextAttemptAt)}`,
  ];
  return (
    <li className="delivery">
      <details>
        <summary>
          {event.type} <Badge tone={TONES[state]} label={sentence(state)} />
          <small>{notes.filter(Boolean).join(' · ')}</small>
        </summary>
        <pre>
          <code>{JSON.stringify({ event, attempts }, null, 2)}</code>
        </pre>
      </details>
      <Action
        label="Send again"
        about={event.type}
        look="plain"
        run={() => request('POST', `${path}/deliveries/${id}/replay`)}
      />
    </li>
  );
}

function Deliveries({ path, enabled }: Outlet): ReactNode {
  const deliveries = usePaged<Delivery>(`${path}/deliveries`, undefined, { refetchInterval: 3000 });

  async function replay(): Promise<void> {
    const { replayed } = await request<{ replayed: number }>('POST', `${path}/replay`);
    toast(replayed > 0 ? `${count(replayed, 'event')} will be sent again.` : 'None has failed.');
  }

  return (
    <Card
      title="Deliveries"
      aside={<Action label="Retry all that failed" look="plain" run={replay} />}
    >
      <Loaded query={deliveries} empty={<Empty title="Nothing has been sent yet" />}>
        {(found) => (
          <ul className="items">
            {found.map((delivery) => (
              <DeliveryRow key={delivery.id} path={path} enabled={enabled} delivery={delivery} />
            ))}
          </ul>
        )}
      </Loaded>
      <More query={deliveries} />
    </Card>
  );
}

export function WebhookPage({ id }: { id: string }): ReactNode {
  const path = `/v1/webhooks/${id}`;
  const query = useOne<Webhook>(path);
  const [secret, setSecret] = useState<string>();
  const webhook = query.data;
  if (!webhook) return <PendingPage title="Webhook" query={query} />;

  const { url, description, enabled } = webhook;
  const rotate = async (): Promise<void> =>
    setSecret((await request<{ secret: string }>('POST', `${path}/secret`)).secret);
  const actions = (
    <>
      <Action label="Send a test" icon={Send} run={() => request('POST', `${path}/test`)} />
      <Action
        label={enabled ? 'Turn off' : 'Turn on'}
        icon={Power}
        run={() => request('PATCH', path, { enabled: !enabled })}
      />
      <FormAction
        label="Edit"
        icon={Pencil}
        title="Edit the webhook"
        submit="Save"
        onSubmit={(form) => request('PATCH', path, readWebhook(form))}
      >
        <WebhookFields webhook={webhook} />
      </FormAction>
      <FormAction
        label="New secret"
        icon={KeyRound}
        title="Replace the secret?"
        submit="Replace"
        onSubmit={rotate}
      >
        <p>For a day, deliveries are signed with the old secret too.</p>
      </FormAction>
      <RemoveAction
        what="the webhook"
        run={() => request('DELETE', path)}
        leaveFor="/setup/webhooks"
      >
        Its deliveries are removed with it.
      </RemoveAction>
    </>
  );
  return (
    <Page
      title={description ?? 'Webhook'}
      trail={[
        ['Set-up', '/setup'],
        ['Webhooks', '/setup/webhooks'],
      ]}
      badge={<OnOrOff {...webhook} />}
      lead={`${subjectsOf(webhook)}, to ${url}`}
      actions={actions}
    >
      {!enabled && (
        <Notice tone="warn">
          While it is off, it misses new events, and pending deliveries wait.
        </Notice>
      )}
      <Deliveries path={path} enabled={enabled} />
      {secret && (
        <SecretDialog title="The new secret" secret={secret} onClose={() => setSecret(undefined)} />
      )}
    </Page>
  );
}
