import { KeyRound, Pencil, Power, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useOne } from '../api/queries';
import type { Webhook } from '../api/types';
import { Action, FormAction, RemoveAction } from '../ui/actions';
import { Page, PendingPage } from '../ui/page';
import { Deliveries, OnOrOff } from './deliveries';
import { SecretDialog } from './secret-dialog';
import { readWebhook, subjectsOf, WebhookFields } from './webhook-form';

export function WebhookPage({ id }: { id: string }): ReactNode {
  const path = { id };
  const query = useOne<Webhook>(`/v1/webhooks/${id}`, undefined, { refetchInterval: 3000 });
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
      <Deliveries kind="webhooks" id={id} enabled={enabled} />
      {secret && (
        <SecretDialog title="The new secret" secret={secret} onClose={() => setSecret(undefined)} />
      )}
    </Page>
  );
}
