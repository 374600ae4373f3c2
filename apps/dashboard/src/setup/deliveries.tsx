import type { ReactNode } from 'react';
import { api } from '../api/client';
import { usePaged } from '../api/queries';
import type { ChannelDelivery, Delivery } from '../api/types';
import { Action } from '../ui/actions';
import { Badge, Notice, type Tone } from '../ui/badge';
import { count, moment, sentence } from '../ui/format';
import { Card } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { toast } from '../ui/toasts';

const TONES: Record<Delivery['state'], Tone> = {
  pending: 'busy',
  delivered: 'good',
  failed: 'bad',
};

type AnyDelivery = Delivery | ChannelDelivery;

interface ReceiverProps {
  kind: 'webhooks' | 'channels';
  id: string;
  enabled: boolean;
}

export function OnOrOff(props: {
  enabled: boolean;
  failing?: boolean;
  warning?: string;
}): ReactNode {
  if (!props.enabled) return <Badge tone="quiet" label="Off" />;
  if (props.failing || props.warning) return <Badge tone="bad" label="Failing" />;
  return <Badge tone="good" label="On" />;
}

function notesOn(delivery: AnyDelivery, enabled: boolean): string {
  const { attempts, nextAttemptAt, createdAt } = delivery;
  const last = attempts.at(-1);
  const answer = last?.job ? 'handed to the printer' : `answered ${last?.status}`;
  const notes = [
    moment(createdAt),
    'contact' in delivery && delivery.contact,
    count(attempts.length, 'attempt'),
    last && (last.error ?? answer),
    enabled && nextAttemptAt && `next at ${moment(nextAttemptAt)}`,
  ];
  return notes.filter(Boolean).join(' · ');
}

function DeliveryRow({
  kind,
  id,
  enabled,
  delivery,
}: ReceiverProps & { delivery: AnyDelivery }): ReactNode {
  const { state, attempts } = delivery;
  const [title, contents] =
    'event' in delivery
      ? [delivery.event.type, JSON.stringify({ event: delivery.event, attempts }, null, 2)]
      : [delivery.subject, delivery.lines.join('\n')];
  const path = { id, delivery: delivery.id };
  // A notice prints once.
  const printed = attempts.some(({ job }) => job);
  return (
    <li className="delivery">
      <details>
        <summary>
          {title} <Badge tone={TONES[state]} label={sentence(state)} />
          <small>{notesOn(delivery, enabled)}</small>
        </summary>
        <pre>
          <code>{contents}</code>
        </pre>
      </details>
      {!printed && (
        <Action
          label="Send again"
          about={title}
          look="plain"
          run={() => api.post(`/v1/${kind}/{id}/deliveries/{delivery}/replay`, { path })}
        />
      )}
    </li>
  );
}

/** The log of a webhook or a channel. */
export function Deliveries(receiver: ReceiverProps): ReactNode {
  const { kind, id, enabled } = receiver;
  const deliveries = usePaged<AnyDelivery>(`/v1/${kind}/${id}/deliveries`, undefined, {
    refetchInterval: 3000,
  });
  const noun = kind === 'webhooks' ? 'event' : 'message';

  async function replay(): Promise<void> {
    const { replayed } = await api.post(`/v1/${kind}/{id}/replay`, { path: { id } });
    toast(replayed > 0 ? `${count(replayed, noun)} will be sent again.` : 'None has failed.');
  }

  return (
    <>
      {!enabled && (
        <Notice tone="warn">
          While it is off, it misses new {noun}s, and pending deliveries wait.
        </Notice>
      )}
      <Card
        title="Deliveries"
        aside={<Action label="Retry all that failed" look="plain" run={replay} />}
      >
        <Loaded query={deliveries} empty={<Empty title="Nothing has been sent yet" />}>
          {(found) => (
            <ul className="items">
              {found.map((delivery) => (
                <DeliveryRow key={delivery.id} {...receiver} delivery={delivery} />
              ))}
            </ul>
          )}
        </Loaded>
        <More query={deliveries} />
      </Card>
    </>
  );
}
