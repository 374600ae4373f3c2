import { TearbarError } from '@tearbar/client';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useOne } from '../api/queries';
import { signIn } from '../api/session';
import { useWords } from '../language/use-words';
import logo from '../logo.svg';
import { Action, Button } from '../ui/actions';
import { Notice } from '../ui/badge';
import { faultAt, Form, type FormValues, Input } from '../ui/form';
import { TabTitle } from '../ui/page';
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

const atField =
  (name: string, translation?: string) =>
  (error: unknown): never => {
    throw error instanceof TearbarError && error.status === 401
      ? faultAt(name, translation ?? error.message)
      : error;
  };

/** Leaves for the OpenID Connect provider, if there is one. With a link's token, that accepts the link. */
export function ProviderButton({ token }: { token?: string }): ReactNode {
  const words = useWords().signIn;
  const provider = useMethods().data?.provider;

  async function leave(): Promise<void> {
    const body = token ? { token } : { next: location.pathname + location.search };
    const { url } = (await api.request('POST', '/auth/oidc', { body })) as { url: string };
    location.assign(url);
  }

  return provider && <Action label={words.provider(provider)} run={leave} />;
}

const EMAIL = { name: 'email', type: 'email', autoComplete: 'username' };

function PasswordForm(): ReactNode {
  const { signIn: words, errors } = useWords();
  const submit = (form: FormValues): Promise<void> =>
    signIn({ email: form.required('email'), password: form.verbatim('password') }).catch(
      atField('password', errors['wrong-sign-in']),
    );
  return (
    <Form submit={words.title} onSubmit={submit}>
      <Input label={words.email} {...EMAIL} required autoFocus />
      <Input
        label={words.password}
        name="password"
        type="password"
        autoComplete="current-password"
        required
      />
    </Form>
  );
}

function KeyForm(): ReactNode {
  const { signIn: words, errors } = useWords();
  return (
    <Form
      submit={words.title}
      onSubmit={(form) =>
        signIn({ key: form.required('key') }).catch(atField('key', errors['wrong-key']))
      }
    >
      <Input
        label={words.key}
        name="key"
        type="password"
        autoComplete="current-password"
        hint={words.keyHint}
        required
        autoFocus
      />
    </Form>
  );
}

function ResetForm({ mailsResets }: Methods): ReactNode {
  const words = useWords().signIn;
  const [asked, setAsked] = useState(false);

  async function ask(form: FormValues): Promise<void> {
    await api.request('POST', '/auth/reset', { body: { email: form.required('email') } });
    setAsked(true);
  }

  if (!mailsResets) return <Notice tone="quiet">{words.askAdmin}</Notice>;
  if (asked) return <Notice tone="good">{words.linkMailed}</Notice>;
  return (
    <Form submit={words.mailLink} onSubmit={ask}>
      <Input label={words.email} {...EMAIL} required autoFocus />
    </Form>
  );
}

function Forms(methods: Methods): ReactNode {
  const words = useWords().signIn;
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
          {offer('password', words.usePassword)}
          {way === 'password' && offer('reset', words.forgot)}
          {offer('key', words.useKey)}
        </div>
      )}
    </>
  );
}

export function SignIn(): ReactNode {
  const methods = useMethods();
  const words = useWords();
  const refused = new URLSearchParams(location.hash.slice(1)).get('refused');
  const [, refusal] = Object.entries(words.refusals).find(([code]) => code === refused) ?? [];
  return (
    <SignInLayout>
      <TabTitle title={words.signIn.title} />
      <h1>{words.signIn.title}</h1>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      <Loaded query={methods}>
        {(found) => <Forms key={String(found.hasUsers)} {...found} />}
      </Loaded>
    </SignInLayout>
  );
}
