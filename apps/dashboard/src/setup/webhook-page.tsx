import { KeyRound, Pencil, Power, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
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

interface WebhookProps {
  webhook: string;
  enabled: boolean;
}

function DeliveryRow({
  webhook,
  enabled,
  delivery,
}: WebhookProps & { delivery: Delivery }): ReactNode {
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
        run={() =>
          api.post('/v1/webhooks/{id}/deliveries/{delivery}/replay', {
            path: { id: webhook, delivery: id },
          })
        }
      />
    </li>
  );
}

function Deliveries({ webhook, enabled }: WebhookProps): ReactNode {
  const deliveries = usePaged<Delivery>(`/v1/webhooks/${webhook}/deliveries`, undefined, {
    refetchInterval: 3000,
  });

  async function replay(): Promise<void> {
    const { replayed } = await api.post('/v1/webhooks/{id}/replay', { path: { id: webhook } });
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
              <DeliveryRow
                key={delivery.id}
                webhook={webhook}
                enabled={enabled}
                delivery={delivery}
              />
            ))}
          </ul>
        )}
      </Loaded>
      <More query={deliveries} />
    </Card>
  );
}

export function WebhookPage({ id }: { id: string }): ReactNode {
  const path = { id };
  const query = useOne<Webhook>(`/v1/webhooks/${id}`);
  const [secret, setSecret] = useState<string>();
  const webhook = query.data;
  if (!webhook) return <PendingPage title="Webhook" query={query} />;

  const { url, description, enabled } = webhook;
  const rotate = async (): Promise<void> =>
    setSecret((await api.post('/v1/webhooks/{id}/secret', { path })).secret);
  const actions = (
    <>
      <Action
        label="Send a test"
        icon={Send}
        run={() => api.post('/v1/webhooks/{id}/test', { path })}
      />
      <Action
        label={enabled ? 'Turn off' : 'Turn on'}
        icon={Power}
        run={() => api.patch('/v1/webhooks/{id}', { path, body: { enabled: !enabled } })}
      />
      <FormAction
        label="Edit"
        icon={Pencil}
        title="Edit the webhook"
        submit="Save"
        onSubmit={(form) => api.patch('/v1/webhooks/{id}', { path, body: readWebhook(form) })}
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
        run={() => api.delete('/v1/webhooks/{id}', { path })}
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
      <Deliveries webhook={id} enabled={enabled} />
      {secret && (
        <SecretDialog title="The new secret" secret={secret} onClose={() => setSecret(undefined)} />
      )}
    </Page>
  );
}
