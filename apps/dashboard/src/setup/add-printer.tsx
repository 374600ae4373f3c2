import { Radar } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useOne } from '../api/queries';
import type { Agent, Device, NetworkSearch, Page } from '../api/types';
import { BAUD_RATES } from '../printers/choices';
import { ProfilePicker } from '../printers/profile-picker';
import { FormAction } from '../ui/actions';
import { Notice } from '../ui/badge';
import { Check, type Choice, choicesOf, type FormValues, Form, Input, Select } from '../ui/form';
import { count, folded } from '../ui/format';
import { toast } from '../ui/toasts';

const FLOWS: Choice[] = [
  ['none', 'None'],
  ['rtscts', 'Hardware (RTS/CTS)'],
  ['dsrdtr', 'Hardware (DSR/DTR), as on an Epson'],
  ['xonxoff', 'XON/XOFF'],
];
const PARITIES: Choice[] = [
  ['none', 'None'],
  ['even', 'Even'],
  ['odd', 'Odd'],
];
const KINDS: Record<string, string> = {
  serial: 'Serial port',
  usb: 'USB printer',
  device: 'USB printer',
  tcp: 'Network printer',
};

/** `0412-grill`, as an import would call it. The server chooses where the name has no Latin letters. */
export function idFor(store: string, name: string): string | undefined {
  const slug = folded(name)
    .match(/[a-z0-9]+/g)
    ?.join('-');
  return slug && `${store}-${slug}`.slice(0, 64);
}

function connectionOf(form: FormValues, device?: Device): string {
  if (device?.kind === 'serial') {
    // An agent of 0.1.0 refuses an option that it does not know.
    const parity = form.text('parity') === 'none' ? '' : `&parity=${form.text('parity')}`;
    return `${device.connection}?baud=${form.text('baud')}&flow=${form.text('flow')}${parity}`;
  }
  const typed = form.text('connection') ?? '';
  const scheme = /^COM\d+:?(\?|$)/i.test(typed) ? 'serial' : 'tcp';
  return device?.connection ?? (typed.includes('://') ? typed : `${scheme}://${typed}`);
}

function SearchNetwork({ agent }: { agent: string }): ReactNode {
  const [started, setStarted] = useState(false);
  const search = useOne<NetworkSearch>(`/v1/agents/${agent}/search`, undefined, {
    enabled: started,
    refetchInterval: 1000,
  }).data;
  return (
    <>
      <div>
        <FormAction
          label="Search the network"
          icon={Radar}
          title="Search the store’s network"
          submit="Search"
          onSubmit={(form) =>
            api
              .post('/v1/agents/{id}/search', {
                path: { id: agent },
                body: {
                  range: form.required('range'),
                  port: form.number('port'),
                  identify: form.checked('identify'),
                },
              })
              .then(() => setStarted(true))
          }
        >
          <Input
            label="Addresses"
            name="range"
            required
            placeholder="192.168.1.0/24"
            hint="The box tries the printing port of each. Search only a network that is yours."
          />
          <Input
            label="Port"
            name="port"
            type="number"
            placeholder="9100"
            hint="Leave it blank for the usual one."
          />
          <Check
            label="Ask each printer for its model"
            name="identify"
            hint="An office printer may answer by printing a page."
          />
        </FormAction>
      </div>
      {search?.state === 'searching' && <Notice tone="busy">Searching {search.range}…</Notice>}
      {search?.state === 'failed' && <Notice tone="bad">{search.message}</Notice>}
      {search?.state === 'done' && (
        <Notice tone="quiet">
          Found {count(search.found.length, 'printer')} in {search.range}.
        </Notice>
      )}
    </>
  );
}

interface AddPrinterProps {
  agents: Agent[];
  first: Agent;
  onAdded: () => void;
}

export function AddPrinter({ agents, first, onAdded }: AddPrinterProps): ReactNode {
  const [agent, setAgent] = useState(first.id);
  const [picked, setPicked] = useState('');
  const devices = useOne<Page<Device>>(`/v1/agents/${agent}/devices`, undefined, {
    refetchInterval: 3000,
  });
  const free = devices.data?.data.filter(({ printer }) => printer === null) ?? [];
  const device = free.find(({ connection }) => connection === picked);

  async function add(form: FormValues): Promise<void> {
    const name = form.required('name');
    const fields = {
      agent,
      name,
      profile: form.required('profile'),
      connection: connectionOf(form, device),
    };
    await api.post('/v1/printers', { body: { id: idFor(first.store, name), ...fields } });
    toast(`Added ${name}.`);
    onAdded();
  }

  const option = (value: string, title: string, note: string): ReactNode => (
    <label key={value} className="check option">
      <input
        type="radio"
        name="device"
        checked={(device?.connection ?? '') === value}
        onChange={() => setPicked(value)}
      />
      <span>
        {title}
        <small>{note}</small>
      </span>
    </label>
  );
  return (
    <>
      {agents.length > 1 && (
        <Select
          label="Box"
          name="agent"
          value={agent}
          choices={choicesOf(agents)}
          onChange={({ target }) => setAgent(target.value)}
        />
      )}
      <fieldset>
        <legend>Where is it plugged in?</legend>
        {free.map(({ connection, kind, manufacturer, model }) =>
          option(
            connection,
            [manufacturer, model].filter(Boolean).join(' ') || (KINDS[kind] ?? kind),
            connection,
          ),
        )}
        {option(
          '',
          'I know its address',
          'A printer that is plugged into the box shows up here by itself.',
        )}
      </fieldset>
      <SearchNetwork key={agent} agent={agent} />
      <Form submit="Add the printer" onSubmit={add}>
        {!device && (
          <Input
            label="Address"
            name="connection"
            required
            placeholder="192.168.1.50"
            hint="A network printer’s self-test page shows it."
          />
        )}
        {device?.kind === 'serial' && (
          <div className="fields">
            <Select
              label="Baud rate"
              name="baud"
              defaultValue="9600"
              choices={BAUD_RATES}
              hint="The self-test page shows it."
            />
            <Select label="Flow control" name="flow" choices={FLOWS} />
            <Select label="Parity" name="parity" choices={PARITIES} />
          </div>
        )}
        <Input label="Printer name" name="name" required placeholder="grill" />
        <ProfilePicker key={device?.suggestedProfile} initial={device?.suggestedProfile ?? ''} />
      </Form>
    </>
  );
}
