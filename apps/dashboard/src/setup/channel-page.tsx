import { Pencil, Power, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useOne } from '../api/queries';
import type { Channel } from '../api/types';
import { Action, FormAction, RemoveAction } from '../ui/actions';
import { Notice } from '../ui/badge';
import { Page, PendingPage } from '../ui/page';
import { CHANNEL_TYPES, ChannelFields, coverageOf, readChannel, recipientOf } from './channel-form';
import { Deliveries, OnOrOff } from './deliveries';

export function ChannelPage({ id }: { id: string }): ReactNode {
  const path = { id };
  const query = useOne<Channel>(`/v1/channels/${id}`, undefined, { refetchInterval: 3000 });
  const channel = query.data;
  if (!channel) return <PendingPage title="Channel" query={query} />;

  const { type, description, enabled, warning } = channel;
  const change = (body: ReturnType<typeof readChannel>): Promise<Channel> =>
    api.patch('/v1/channels/{id}', { path, body });
  const actions = (
    <>
      <Action
        label="Send a test"
        icon={Send}
        run={() => api.post('/v1/channels/{id}/test', { path })}
      />
      <Action
        label={enabled ? 'Turn off' : 'Turn on'}
        icon={Power}
        run={() => change({ enabled: !enabled })}
      />
      <FormAction
        label="Edit"
        icon={Pencil}
        title="Edit the channel"
        submit="Save"
        onSubmit={(form) => change(readChannel(form))}
      >
        <ChannelFields channel={channel} />
      </FormAction>
      <RemoveAction
        what="the channel"
        run={() => api.delete('/v1/channels/{id}', { path })}
        leaveFor="/setup/channels"
      >
        It is told of no more alerts, and its log is removed.
      </RemoveAction>
    </>
  );
  return (
    <Page
      title={description ?? CHANNEL_TYPES[type]}
      trail={[
        ['Set-up', '/setup'],
        ['Channels', '/setup/channels'],
      ]}
      badge={<OnOrOff {...channel} />}
      lead={`${recipientOf(channel)} · ${coverageOf(channel)}`}
      actions={actions}
    >
      {warning && <Notice tone="warn">{warning}</Notice>}
      <Deliveries kind="channels" id={id} enabled={enabled} />
    </Page>
  );
}
