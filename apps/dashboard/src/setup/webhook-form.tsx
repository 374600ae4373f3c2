import type { ReactNode } from 'react';
import type { Body, Webhook } from '../api/types';
import { Check, Checks, type FormValues, Input } from '../ui/form';
import { commaList } from '../ui/format';
import { whileTaggedOf } from '../users/words';

const KINDS: Record<string, string> = {
  'alert.*': 'Alerts, such as paper out',
  'job.*': 'Jobs',
  'order.*': 'Orders',
  'printer.*': 'Printers’ status',
  'agent.*': 'Agents going on and offline',
};

export const readWebhook = (form: FormValues): Body<'/v1/webhooks', 'post'> => ({
  url: form.required('url'),
  description: form.text('description') ?? null,
  types: form.all('types') as Webhook['types'],
  stores: commaList(form.text('stores')),
});

export const subjectsOf = ({ types, stores, whileTagged }: Webhook): string =>
  `${types.join(', ') || 'Every event'} from ${stores.join(', ') || 'all stores'}${whileTaggedOf(whileTagged)}`;

export function WebhookFields({ webhook }: { webhook?: Webhook }): ReactNode {
  const chosen: string[] = webhook?.types ?? ['alert.*'];
  return (
    <>
      <Input
        label="URL"
        name="url"
        type="url"
        required
        defaultValue={webhook?.url}
        placeholder="https://"
      />
      <Input label="Description" name="description" defaultValue={webhook?.description ?? ''} />
      <Checks label="Tell it of (none ticked means everything)" name="types">
        {[...new Set([...Object.keys(KINDS), ...chosen])].map((type) => (
          <Check
            key={type}
            label={KINDS[type] ?? type}
            name="types"
            value={type}
            defaultChecked={chosen.includes(type)}
          />
        ))}
      </Checks>
      <Input
        label="Stores"
        name="stores"
        defaultValue={webhook?.stores.join(', ')}
        hint="Their numbers, with commas between. Blank for all."
      />
    </>
  );
}
