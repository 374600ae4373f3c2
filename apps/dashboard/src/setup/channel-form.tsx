import { type ReactNode, useState } from 'react';
import { ALERT_TYPES } from '../alerts/words';
import { useNames, usePrinters, useStores } from '../api/lists';
import type { Body, Channel } from '../api/types';
import { Check, Checks, type Choice, type FormValues, Input, Select } from '../ui/form';
import { commaList, dotted } from '../ui/format';
import { whileTaggedOf } from '../users/words';

/** As a channel's `to`: the contact of the alert's store, or a printer there. */
const OWN_STORE = '@store';

export const CHANNEL_TYPES: Record<Channel['type'], string> = {
  email: 'Mail',
  slack: 'Slack',
  teams: 'Teams',
  printer: 'Notice on a printer',
};

const TOPICS = { ...ALERT_TYPES, 'weekly-report': { label: 'Weekly report' } };

const URL_HINTS = {
  slack: 'In Slack, add an incoming webhook to an app, and copy its URL.',
  teams:
    'In Teams, make a workflow that posts when a webhook request is received, and copy its URL.',
};

export const readChannel = (form: FormValues): Body<'/v1/channels/{id}', 'patch'> => ({
  to: form.checked('contact') ? OWN_STORE : form.text('to'),
  description: form.text('description') ?? null,
  types: form.all('types') as Channel['types'],
  stores: commaList(form.text('stores')),
  tags: commaList(form.text('tags')),
});

export function recipientOf({ type, to }: Channel): string {
  if (to !== OWN_STORE) return to;
  return type === 'email' ? 'Each store’s contact' : 'Another printer in each store';
}

export function coverageOf({ type, to, types, stores, tags, whileTagged }: Channel): string {
  const what = types.map((each) => TOPICS[each].label).join(', ') || 'Every alert';
  const places = [...stores, ...tags.map((tag) => `stores tagged ${tag}`)];
  const everywhere = type === 'printer' && to !== OWN_STORE ? 'its store' : 'all stores';
  return `${what} from ${places.join(', ') || everywhere}${whileTaggedOf(whileTagged)}`;
}

function MailField({ to }: { to?: string }): ReactNode {
  const [contact, setContact] = useState(to === OWN_STORE);
  return (
    <>
      <Check
        label="Write to each store’s own contact"
        name="contact"
        checked={contact}
        onChange={({ target }) => setContact(target.checked)}
      />
      {!contact && (
        <Input
          label="Address"
          name="to"
          type="email"
          required
          defaultValue={to === OWN_STORE ? '' : to}
        />
      )}
    </>
  );
}

function PrinterField({ to = OWN_STORE }: { to?: string }): ReactNode {
  const storeName = useNames(useStores());
  const printers = usePrinters().data ?? [];
  const choices = new Map([
    [OWN_STORE, 'Whichever can print, in each store'],
    ...printers.map(({ id, name, store }): Choice => [id, dotted(storeName(store), name)]),
  ]);
  // Also while the printers are loading, so that the choice is not lost.
  if (!choices.has(to)) choices.set(to, to);
  return (
    <Select
      label="Printer"
      name="to"
      defaultValue={to}
      choices={[...choices]}
      hint="It tells of the other printers in its store."
    />
  );
}

export function ChannelFields({ channel }: { channel?: Channel }): ReactNode {
  const [type, setType] = useState(channel?.type ?? 'email');
  return (
    <>
      {!channel && (
        <Select
          label="Kind"
          name="type"
          value={type}
          choices={Object.entries(CHANNEL_TYPES)}
          onChange={({ target }) => setType(target.value as Channel['type'])}
        />
      )}
      {type === 'email' && <MailField to={channel?.to} />}
      {type === 'printer' && <PrinterField to={channel?.to} />}
      {(type === 'slack' || type === 'teams') && (
        <Input
          label="URL"
          name="to"
          type="url"
          required={!channel}
          placeholder={channel?.to ?? 'https://'}
          hint={channel ? 'It is a secret, and is not shown. Blank keeps it.' : URL_HINTS[type]}
        />
      )}
      <Input label="Description" name="description" defaultValue={channel?.description ?? ''} />
      <Checks label="Tell it of (none ticked means every alert)" name="types">
        <div className="two-columns">
          {Object.entries(type === 'printer' ? ALERT_TYPES : TOPICS).map(([value, { label }]) => (
            <Check
              key={value}
              label={label}
              name="types"
              value={value}
              defaultChecked={channel?.types.some((each) => each === value)}
            />
          ))}
        </div>
      </Checks>
      <div className="fields">
        <Input
          label="Stores"
          name="stores"
          defaultValue={channel?.stores.join(', ')}
          hint="Their numbers, with commas between."
        />
        <Input
          label="Tags"
          name="tags"
          defaultValue={channel?.tags.join(', ')}
          hint="Leave both blank for all stores."
        />
      </div>
    </>
  );
}
