import { BellRing, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/client';
import { usePaged } from '../api/queries';
import type { Channel } from '../api/types';
import { FormAction } from '../ui/actions';
import type { FormValues } from '../ui/form';
import { Card } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { CHANNEL_TYPES, ChannelFields, coverageOf, readChannel, recipientOf } from './channel-form';
import { OnOrOff } from './deliveries';
import { SetupPage } from './setup-page';

export function ChannelsPage(): ReactNode {
  const channels = usePaged<Channel>('/v1/channels');
  const [, navigate] = useLocation();

  async function add(form: FormValues): Promise<void> {
    const { to = '', ...fields } = readChannel(form);
    const type = form.required('type') as Channel['type'];
    const { id } = await api.post('/v1/channels', { body: { type, to, ...fields } });
    navigate(`/setup/channels/${id}`);
  }

  const button = (
    <FormAction
      label="Add a channel"
      icon={Plus}
      look="primary"
      title="Add a channel"
      submit="Add"
      onSubmit={add}
    >
      <ChannelFields />
    </FormAction>
  );
  const none = (
    <Empty icon={BellRing} title="Alerts reach nobody yet">
      A channel brings them to people: by mail, in Slack or Teams, or on another printer in the
      store.
    </Empty>
  );
  return (
    <SetupPage>
      <Card title="Channels" aside={button}>
        <Loaded query={channels} empty={none}>
          {(found) => (
            <ul className="items">
              {found.map((channel) => (
                <li key={channel.id}>
                  <div>
                    <Link href={`/setup/channels/${channel.id}`}>
                      {channel.description ?? recipientOf(channel)}
                    </Link>
                    <small>
                      {CHANNEL_TYPES[channel.type]} · {coverageOf(channel)}
                    </small>
                  </div>
                  <OnOrOff {...channel} />
                </li>
              ))}
            </ul>
          )}
        </Loaded>
        <More query={channels} />
      </Card>
    </SetupPage>
  );
}
