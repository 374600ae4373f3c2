import { TearbarError } from '@tearbar/client';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useOne } from '../api/queries';
import { signIn } from '../api/session';
import logo from '../logo.svg';
import { Action, Button } from '../ui/actions';
import { Notice } from '../ui/badge';
import { faultAt, Form, type FormValues, Input } from '../ui/form';
import { type Loadable, Loaded } from '../ui/states';

export function Brand(): ReactNode {
  return (
    <div className="brand">
      <img src={logo} alt="" />
      Tearbar
    </div>
  );
}

/** What surrounds anything shown before there is a session. */
export function SignInLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="gate">
      <Brand />
      <div className="card stack">{children}</div>
    </main>
  );
}

interface Methods {
  hasUsers: boolean;
  mailsResets: boolean;
  provider: string | null;
}

const useMethods = (): Loadable<Methods> => useOne<Methods>('/auth/methods');

/** Why the server sent the browser back from the provider, by the code in `#refused=`. */
const REFUSALS = new Map([
  ['not-invited', 'That account has no access here. Open your invitation, or ask for one.'],
  ['link-expired', 'That link has expired or was used. Ask for a new one.'],
  ['identity-taken', 'That account already belongs to another user here.'],
  ['sign-in-expired', 'The sign-in took too long, or began in another browser. Try again.'],
  ['provider-failed', 'The provider did not sign you in. Try again, or tell whoever runs Tearbar.'],
]);

const atField =
  (name: string) =>
  (error: unknown): never => {
    throw error instanceof TearbarError && error.status === 401
      ? faultAt(name, error.message)
      : error;
  };

/** Leaves for the OpenID Connect provider, if there is one. With a link's token, that accepts the link. */
export function ProviderButton({ token }: { token?: string }): ReactNode {
  const provider = useMethods().data?.provider;

  async function leave(): Promise<void> {
    const body = token ? { token } : { next: location.pathname + location.search };
    const { url } = (await api.request('POST', '/auth/oidc', { body })) as { url: string };
    location.assign(url);
  }

  return provider && <Action label={`Continue with ${provider}`} run={leave} />;
}

const EMAIL = { label: 'Email', name: 'email', type: 'email', autoComplete: 'username' };

function PasswordForm(): ReactNode {
  const submit = (form: FormValues): Promise<void> =>
    signIn({ email: form.required('email'), password: form.verbatim('password') }).catch(
      atField('password'),
    );
  return (
    <Form submit="Sign in" onSubmit={submit}>
      <Input {...EMAIL} required autoFocus />
      <Input
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
      />
    </Form>
  );
}

function KeyForm(): ReactNode {
  return (
    <Form
      submit="Sign in"
      onSubmit={(form) => signIn({ key: form.required('key') }).catch(atField('key'))}
    >
      <Input
        label="Key"
        name="key"
        type="password"
        autoComplete="current-password"
        hint="Ask whoever runs Tearbar for one. The server shows its first key when it first starts."
        required
        autoFocus
      />
    </Form>
  );
}

function ResetForm({ mailsResets }: Methods): ReactNode {
  const [asked, setAsked] = useState(false);

  async function ask(form: FormValues): Promise<void> {
    await api.request('POST', '/auth/reset', { body: { email: form.required('email') } });
    setAsked(true);
  }

  if (!mailsResets)
    return (
      <Notice tone="quiet">Ask an admin for a new link. It lets you choose a new password.</Notice>
    );
  if (asked)
    return (
      <Notice tone="good">
        If that address has a password here, a link is on its way. It works for an hour.
      </Notice>
    );
  return (
    <Form submit="Mail me a link" onSubmit={ask}>
      <Input {...EMAIL} required autoFocus />
    </Form>
  );
}

function Forms(methods: Methods): ReactNode {
  const [way, setWay] = useState<'password' | 'key' | 'reset'>(
    methods.hasUsers ? 'password' : 'key',
  );
  const offer = (other: typeof way, label: string): ReactNode =>
    other !== way && <Button label={label} look="plain" onClick={() => setWay(other)} />;
  return (
    <>
      {way === 'password' && <ProviderButton />}
      {way === 'password' && <PasswordForm />}
      {way === 'key' && <KeyForm />}
      {way === 'reset' && <ResetForm {...methods} />}
      {methods.hasUsers && (
        <div className="row other-ways">
          {offer('password', 'Use a password')}
          {way === 'password' && offer('reset', 'Forgot your password?')}
          {offer('key', 'Use a key')}
        </div>
      )}
    </>
  );
}

export function SignIn(): ReactNode {
  const methods = useMethods();
  const refusal = REFUSALS.get(new URLSearchParams(location.hash.slice(1)).get('refused') ?? '');
  return (
    <SignInLayout>
      <title>Sign in · Tearbar</title>
      <h1>Sign in</h1>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      <Loaded query={methods}>
        {(found) => <Forms key={String(found.hasUsers)} {...found} />}
      </Loaded>
    </SignInLayout>
  );
}
