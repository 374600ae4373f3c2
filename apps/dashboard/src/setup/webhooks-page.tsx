import { Plus, Webhook as WebhookIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { usePaged } from '../api/queries';
import type { Webhook } from '../api/types';
import { FormAction } from '../ui/actions';
import type { FormValues } from '../ui/form';
import { Card } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { OnOrOff } from './deliveries';
import { SecretDialog } from './secret-dialog';
import { SetupPage } from './setup-page';
import { readWebhook, subjectsOf, WebhookFields } from './webhook-form';

export function WebhooksPage(): ReactNode {
  const webhooks = usePaged<Webhook>('/v1/webhooks');
  const [secret, setSecret] = useState<string>();

  async function add(form: FormValues): Promise<void> {
    setSecret((await api.post('/v1/webhooks', { body: readWebhook(form) })).secret);
  }

  const button = (
    <FormAction
      label="Add a webhook"
      icon={Plus}
      look="primary"
      title="Add a webhook"
      submit="Add"
      onSubmit={add}
    >
      <WebhookFields />
    </FormAction>
  );
  const none = (
    <Empty icon={WebhookIcon} title="No webhooks yet">
      A webhook tells another system when a printer runs out of paper or a ticket has printed.
    </Empty>
  );
  return (
    <SetupPage>
      <Card title="Webhooks" aside={button}>
        <Loaded query={webhooks} empty={none}>
          {(found) => (
            <ul className="items">
              {found.map((webhook) => (
                <li key={webhook.id}>
                  <div>
                    <Link href={`/setup/webhooks/${webhook.id}`}>
                      {webhook.description ?? webhook.url}
                    </Link>
                    <small>{subjectsOf(webhook)}</small>
                  </div>
                  <OnOrOff {...webhook} />
                </li>
              ))}
            </ul>
          )}
        </Loaded>
        <More query={webhooks} />
      </Card>
      {secret && (
        <SecretDialog
          title="The secret that signs its deliveries"
          secret={secret}
          onClose={() => setSecret(undefined)}
        />
      )}
    </SetupPage>
  );
}
