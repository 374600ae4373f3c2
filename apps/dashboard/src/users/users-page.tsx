import { Plus, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useAll } from '../api/queries';
import { useSession } from '../api/session';
import type { InvitedUser, Role, User } from '../api/types';
import { SetupPage } from '../setup/setup-page';
import { Copyable, Dialog, FormAction, RemoveAction } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { SearchBox, useFilter } from '../ui/filters';
import { Check, Checks, type FormValues, Input } from '../ui/form';
import { byName, folded, matcher, moment, sentence } from '../ui/format';
import { Card } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { idOf, Table } from '../ui/table';
import { ReachFields, readReach } from './reach-fields';
import { reachOf, ROLES } from './words';

const MOST_SHOWN = 200;

const nameOf = ({ name, email }: User): string => name ?? email;
const readRights = (form: FormValues): { role: Role } & ReturnType<typeof readReach> => ({
  role: form.required('role') as Role,
  ...readReach(form),
});

function RightsFields({ user }: { user?: User }): ReactNode {
  return (
    <>
      <Checks label="Role" name="role">
        {Object.entries(ROLES).map(([role, hint]) => (
          <Check
            key={role}
            type="radio"
            label={sentence(role)}
            name="role"
            value={role}
            hint={hint}
            defaultChecked={role === (user?.role ?? 'manager')}
          />
        ))}
      </Checks>
      <ReachFields reach={user} />
    </>
  );
}

function Standing({ signedInAt, invitationExpiresAt }: User): ReactNode {
  if (signedInAt) return null;
  return invitationExpiresAt ? (
    <Badge tone="busy" label="Invited" />
  ) : (
    <Badge tone="warn" label="Needs a new link" />
  );
}

function LinkDialog({ user, onClose }: { user: InvitedUser; onClose: () => void }): ReactNode {
  return (
    <Dialog title={`The link for ${nameOf(user)}`} onClose={onClose}>
      <div className="form">
        {user.warning && <Notice tone="warn">{user.warning}</Notice>}
        <p>
          {user.mailed
            ? `It was mailed to ${user.email}.`
            : `Pass it on to ${user.email} yourself.`}{' '}
          Whoever opens it gets the account. It works once
          {user.invitationExpiresAt && `, until ${moment(user.invitationExpiresAt)}`}, and is not
          shown again.
        </p>
        <Copyable text={user.invitationUrl} />
      </div>
    </Dialog>
  );
}

function Actions({ user, onLink }: { user: User; onLink: (user: InvitedUser) => void }): ReactNode {
  const [path, about] = [{ id: user.id }, nameOf(user)];
  return (
    <div className="row user-actions">
      <FormAction
        label="Edit"
        about={about}
        look="plain"
        title={`Edit ${about}`}
        submit="Save"
        onSubmit={(form) => api.patch('/v1/users/{id}', { path, body: readRights(form) })}
      >
        <RightsFields user={user} />
      </FormAction>
      <FormAction
        label="New link"
        about={`for ${about}`}
        look="plain"
        title={`Make a new link for ${about}?`}
        submit="Make the link"
        onSubmit={() => api.post('/v1/users/{id}/invitation', { path }).then(onLink)}
      >
        <p>It lets them choose a new password. Their earlier links stop working.</p>
      </FormAction>
      <RemoveAction
        what={about}
        about={about}
        look="plain"
        run={() => api.delete('/v1/users/{id}', { path })}
      >
        They are signed out everywhere at once. The keys that they made keep working, and the audit
        log keeps what they did.
      </RemoveAction>
    </div>
  );
}

export function UsersPage(): ReactNode {
  const users = useAll<User>('/v1/users');
  const own = useSession().data?.key.id;
  const [search, setSearch] = useFilter('search');
  const [linked, setLinked] = useState<InvitedUser>();
  const matches = matcher(search);
  const found = users.data
    ?.filter(({ name, email, role, stores, tags }) =>
      matches(folded([name, email, role, stores, tags].join(' '))),
    )
    .sort((a, b) => byName(nameOf(a), nameOf(b)));

  async function invite(form: FormValues): Promise<void> {
    const body = { email: form.required('email'), ...readRights(form) };
    setLinked(await api.post('/v1/users', { body }));
  }

  const aside = (
    <>
      <SearchBox label="Find a user" value={search} onChange={setSearch} />
      <FormAction
        label="Invite a user"
        icon={Plus}
        look="primary"
        title="Invite a user"
        submit="Invite"
        onSubmit={invite}
      >
        <Input label="Email" name="email" type="email" required />
        <RightsFields />
      </FormAction>
    </>
  );
  const empty = search ? (
    <Empty title="No user matches" />
  ) : (
    <Empty icon={Users} title="No users yet">
      Give each person an account of their own, and the audit log will say who did what.
    </Empty>
  );
  return (
    <SetupPage>
      <Card title="Users" aside={aside}>
        <Loaded query={{ ...users, data: found }} empty={empty}>
          {(rows) => (
            <>
              <Table
                rows={rows.slice(0, MOST_SHOWN)}
                keyOf={idOf}
                columns={[
                  {
                    name: 'User',
                    cell: (user) => (
                      <>
                        <Link href={`/setup/audit?key=${user.id}`} title="What they did">
                          <strong>{nameOf(user)}</strong>
                        </Link>{' '}
                        <Standing {...user} />
                        {user.name && <small>{user.email}</small>}
                        <small>
                          {sentence(user.role)} · {reachOf(user)}
                        </small>
                      </>
                    ),
                  },
                  {
                    name: 'Last sign-in',
                    kind: 'minor',
                    cell: ({ signedInAt }) => (
                      <small>{signedInAt ? moment(signedInAt) : 'Never'}</small>
                    ),
                  },
                  {
                    name: 'Actions',
                    kind: 'actions',
                    cell: (user) =>
                      user.id === own ? (
                        <span className="tag">You</span>
                      ) : (
                        <Actions user={user} onLink={setLinked} />
                      ),
                  },
                ]}
              />
              {rows.length > MOST_SHOWN && (
                <footer>Search to find the other {rows.length - MOST_SHOWN}.</footer>
              )}
            </>
          )}
        </Loaded>
      </Card>
      {linked && <LinkDialog user={linked} onClose={() => setLinked(undefined)} />}
    </SetupPage>
  );
}
