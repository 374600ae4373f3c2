import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { usePaged } from '../api/queries';
import { useSession } from '../api/session';
import type { Body, Key, Scope } from '../api/types';
import { FormAction } from '../ui/actions';
import { Check, Checks, type FormValues, Input } from '../ui/form';
import { commaList, count, moment, sentence } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded, More } from '../ui/states';
import { idOf, Table } from '../ui/table';
import { ReachFields, readReach } from '../users/reach-fields';
import { reachOf } from '../users/words';
import { SecretDialog } from './secret-dialog';
import { SetupPage } from './setup-page';

function readKey(form: FormValues): Body<'/v1/keys', 'post'> {
  const lastDay = form.text('expiresAt');
  return {
    name: form.required('name'),
    scopes: form.all('scopes') as Scope[],
    ...readReach(form),
    expiresAt: lastDay && new Date(`${lastDay}T23:59:59`).toISOString(),
    origins: commaList(form.text('origins')),
    ownJobsOnly: form.checked('ownJobsOnly'),
    allowRaw: form.checked('allowRaw'),
    allowDrawer: form.checked('allowDrawer'),
  };
}

function KeyFields(): ReactNode {
  return (
    <>
      <Input label="Name" name="name" required hint="The app or the screen that it is for." />
      <Checks label="It may" name="scopes">
        <Check
          label="Print"
          name="scopes"
          value="print"
          defaultChecked
          hint="Send, cancel and reprint tickets."
        />
        <Check
          label="Read"
          name="scopes"
          value="read"
          defaultChecked
          hint="See printers and jobs, and open this dashboard."
        />
        <Check
          label="Administer"
          name="scopes"
          value="admin"
          hint="All of that, and change anything."
        />
      </Checks>
      <ReachFields reach={{ stores: null, tags: null }} />
      <Input label="Last day" name="expiresAt" type="date" hint="Blank for no end." />
      <details>
        <summary>Limits for an app</summary>
        <div className="form">
          <Check label="Sees only the jobs that it sent" name="ownJobsOnly" />
          <Check label="May send raw printer commands" name="allowRaw" defaultChecked />
          <Check label="May open the cash drawer" name="allowDrawer" defaultChecked />
          <Input
            label="Web pages that may use it"
            name="origins"
            hint="Origins such as https://pos.example.com, with commas between. Whoever opens such a page can read the key."
          />
        </div>
      </details>
    </>
  );
}

const limitsOf = ({
  origins,
  ownJobsOnly,
  allowRaw,
  allowDrawer,
  expiresAt,
  ...reach
}: Key): string =>
  [
    reachOf(reach),
    origins.length > 0 &&
      `from ${origins.length > 2 ? count(origins.length, 'origin') : origins.join(', ')}`,
    ownJobsOnly && 'own jobs only',
    !allowRaw && 'no raw commands',
    !allowDrawer && 'no drawer',
    expiresAt && `${Date.parse(expiresAt) < Date.now() ? 'expired' : 'until'} ${moment(expiresAt)}`,
  ]
    .filter(Boolean)
    .join(' · ');

export function KeysPage(): ReactNode {
  const keys = usePaged<Key>('/v1/keys');
  const own = useSession().data?.key.id;
  const [secret, setSecret] = useState<string>();

  async function make(form: FormValues): Promise<void> {
    setSecret((await api.post('/v1/keys', { body: readKey(form) })).key);
  }

  const revoke = ({ id, name }: Key): ReactNode =>
    id === own ? (
      <span className="tag">Yours</span>
    ) : (
      <FormAction
        label="Revoke"
        about={name}
        look="plain"
        title={`Revoke ${name}?`}
        submit="Revoke"
        danger
        onSubmit={() => api.delete('/v1/keys/{id}', { path: { id } })}
      >
        <p>Whatever uses this key stops working at once.</p>
      </FormAction>
    );
  const add = (
    <FormAction
      label="Make a key"
      icon={Plus}
      look="primary"
      title="Make a key"
      submit="Make the key"
      onSubmit={make}
    >
      <KeyFields />
    </FormAction>
  );
  return (
    <SetupPage>
      <Card title="Keys" aside={add}>
        <Loaded query={keys}>
          {(found) => (
            <Table
              rows={found}
              keyOf={idOf}
              columns={[
                {
                  name: 'Name',
                  cell: (key) => (
                    <>
                      <strong>{key.name}</strong>
                      <small>{limitsOf(key)}</small>
                    </>
                  ),
                },
                { name: 'May', cell: ({ scopes }) => scopes.map(sentence).join(', ') },
                {
                  name: 'Made',
                  kind: 'minor',
                  cell: ({ createdAt }) => <small>{moment(createdAt)}</small>,
                },
                { name: 'Actions', kind: 'actions', cell: revoke },
              ]}
            />
          )}
        </Loaded>
        <More query={keys} />
      </Card>
      {secret && (
        <SecretDialog title="The new key" secret={secret} onClose={() => setSecret(undefined)} />
      )}
    </SetupPage>
  );
}
