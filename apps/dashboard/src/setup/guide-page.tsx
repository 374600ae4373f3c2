import { useMutation } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/client';
import { useAgents, usePrinters, useStores } from '../api/lists';
import { useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Agent, Printer, Store } from '../api/types';
import { conditionOf } from '../printers/condition';
import { TestPageButton } from '../printers/printer-actions';
import { newToken } from '../stores/agents-card';
import { InstallCommand } from '../stores/install-command';
import { readStore, StoreFields } from '../stores/store-form';
import { Button } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { useFilter } from '../ui/filters';
import { choicesOf, type FormValues, Form, Select } from '../ui/form';
import { Loaded } from '../ui/states';
import { AddPollingPrinter } from './add-polling-printer';
import { AddPrinter } from './add-printer';
import { hasPrinted, OrderStep, StationStep, useStations, useTestOrder } from './first-order';
import { SetupPage } from './setup-page';

const STEPS = [
  'Add the store',
  'Connect it',
  'Add a printer',
  'Print a test',
  'Give it a station',
  'Print an order',
];

/** A step with no contents is not yet in reach. */
function Steps({ done, contents }: { done: boolean[]; contents: ReactNode[] }): ReactNode {
  return (
    <ol className="steps">
      {STEPS.map((title, index) => (
        <li key={title} className={done[index] ? 'good' : contents[index] ? 'busy' : 'quiet'}>
          <span className="number">
            {done[index] ? <Check role="img" aria-label="Done" /> : index + 1}
          </span>
          <h2>{title}</h2>
          {contents[index] && (
            <div className="card">
              <div className="body">{contents[index]}</div>
            </div>
          )}
        </li>
      ))}
    </ol>
  );
}

function NewStore(): ReactNode {
  const [, navigate] = useLocation();
  const { own } = useRights();
  const stores = useStores();

  async function add(form: FormValues): Promise<void> {
    const { id } = await api.post('/v1/stores', {
      body: { id: form.text('id'), ...readStore(form) },
    });
    navigate(`/setup?store=${id}`);
  }

  return own ? (
    <Form submit="Add the store" onSubmit={add}>
      <StoreFields />
    </Form>
  ) : (
    <Form
      submit="Continue"
      onSubmit={async (form) => navigate(`/setup?store=${form.text('store')}`)}
    >
      <Select
        label="Store"
        name="store"
        required
        choices={choicesOf(stores.data ?? [])}
        hint="Only someone with access to all stores can add one."
      />
    </Form>
  );
}

function ConnectBox({ store, agent }: { store: string; agent?: Agent }): ReactNode {
  const { data, mutate, error, isPending } = useMutation({
    mutationFn: () =>
      agent
        ? newToken(agent.id)
        : api.post('/v1/agents', { body: { store, name: `Box of ${store}` } }),
  });
  if (agent?.status.state === 'online') return <Notice tone="good">The box is online.</Notice>;
  if (agent?.enrolled)
    return (
      <Notice tone="warn">
        The box is offline. You can add printers now, and it takes them on when it is back.
      </Notice>
    );
  if (data) return <InstallCommand token={data.token} />;
  return (
    <>
      <p>
        The box is any small Linux computer in the store, or a Windows till. It drives the printers,
        and needs only a way out to the internet.
      </p>
      {agent && <small>A command was made before. A new one takes its place.</small>}
      {error && <Notice tone="bad">{error.message}</Notice>}
      <div>
        <Button label="Get the command" look="primary" busy={isPending} onClick={mutate} />
      </div>
    </>
  );
}

function Tests({ printers }: { printers: Printer[] }): ReactNode {
  return (
    <>
      {printers.map((printer) => (
        <div key={printer.id} className="row spread">
          <div>
            <Link href={`/printers/${printer.id}`}>{printer.name}</Link>{' '}
            <Badge {...conditionOf(printer.status)} />
            <small>{conditionOf(printer.status).advice}</small>
          </div>
          <TestPageButton {...printer} />
        </div>
      ))}
    </>
  );
}

function BoxOrNot({
  polls,
  onChange,
}: {
  polls: boolean;
  onChange: (polls: boolean) => void;
}): ReactNode {
  const option = (value: boolean, title: string, note: string): ReactNode => (
    <label className="check option">
      <input type="radio" name="box" checked={polls === value} onChange={() => onChange(value)} />
      <span>
        {title}
        <small>{note}</small>
      </span>
    </label>
  );
  return (
    <fieldset>
      <legend>How does the printer get its tickets?</legend>
      {option(false, 'Through a box', 'Any printer. It goes on printing when the internet fails.')}
      {option(
        true,
        'By itself, with no box',
        'A Star with CloudPRNT, or an Epson with Server Direct Print.',
      )}
    </fieldset>
  );
}

function StoreSteps({ store }: { store: Store }): ReactNode {
  const agents = useAgents(store.id);
  const printers = usePrinters(store.id).data ?? [];
  const [added, setAdded] = useState(0);
  const [chosen, setChosen] = useState<boolean>();
  const stations = useStations(store.id).data ?? [];
  const test = useTestOrder(store.id, stations);
  const printed = hasPrinted(test.order);
  const onAdded = (): void => setAdded(added + 1);
  return (
    <Loaded query={agents}>
      {(all) => {
        const agent = all.find(({ status }) => status.state === 'online') ?? all[0];
        const online = agent?.status.state === 'online';
        const polls = chosen ?? (!agent && printers.length > 0);
        const withBox = (online || agent?.enrolled) && (
          <AddPrinter key={added} agents={all} first={agent} onAdded={onAdded} />
        );
        return (
          <Steps
            done={[
              true,
              online || polls,
              printers.length > 0,
              printed,
              stations.length > 0,
              printed,
            ]}
            contents={[
              <p>
                <strong>{store.name}</strong>, store {store.id}.{' '}
                <Link href="/setup">Add another store</Link>
              </p>,
              <>
                <BoxOrNot polls={polls} onChange={setChosen} />
                {!polls && <ConnectBox store={store.id} agent={agent} />}
              </>,
              polls ? <AddPollingPrinter store={store.id} onAdded={onAdded} /> : withBox,
              printers.length > 0 && <Tests printers={printers} />,
              printers.length > 0 && <StationStep store={store} printers={printers} />,
              stations[0] && <OrderStep station={stations[0]} {...test} />,
            ]}
          />
        );
      }}
    </Loaded>
  );
}

export function GuidePage(): ReactNode {
  const [id] = useFilter('store');
  const store = useOne<Store>(`/v1/stores/${encodeURIComponent(id)}`, undefined, {
    enabled: id !== '',
  });
  return (
    <SetupPage>
      {id ? (
        <Loaded query={store}>{(found) => <StoreSteps key={found.id} store={found} />}</Loaded>
      ) : (
        <Steps done={[]} contents={[<NewStore />]} />
      )}
    </SetupPage>
  );
}
