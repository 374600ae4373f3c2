import { useQuery } from '@tanstack/react-query';
import { TearbarError } from '@tearbar/client';
import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/client';
import { acceptInvitation } from '../api/session';
import type { Role } from '../api/types';
import { useWords } from '../language/use-words';
import { ProviderButton, SignInLayout } from '../shell/sign-in';
import { Form, type FormValues, Input } from '../ui/form';
import { TabTitle } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { NewPasswordFields, readNewPassword } from './password-fields';

interface Invitation {
  email: string;
  name: string | null;
  role: Role;
  isReset: boolean;
}

function Acceptance({
  token,
  email,
  name,
  role,
  isReset,
}: Invitation & { token: string }): ReactNode {
  const { invitation: words, roles, password } = useWords();
  const [, navigate] = useLocation();

  async function accept(form: FormValues): Promise<void> {
    await acceptInvitation({
      token,
      name: form.text('name'),
      password: readNewPassword(form, password),
    });
    navigate('/', { replace: true });
  }

  return (
    <>
      <h1>{isReset ? words.reset : words.welcome}</h1>
      <p className="muted">{words.isFor(email, roles[role])}</p>
      <ProviderButton token={token} />
      <Form submit={words.accept} onSubmit={accept}>
        <Input
          label={words.name}
          name="name"
          autoComplete="name"
          defaultValue={name ?? ''}
          hint={words.nameHint}
        />
        <NewPasswordFields email={email} />
      </Form>
    </>
  );
}

/** Where the link of an invitation or a reset leads. */
export function InvitationPage(): ReactNode {
  const words = useWords().invitation;
  const token = new URLSearchParams(location.hash.slice(1)).get('token') ?? '';
  const invitation = useQuery({
    queryKey: ['/auth/invitation', token],
    queryFn: () =>
      api.request('POST', '/auth/invitation', { body: { token } }) as Promise<Invitation>,
    refetchInterval: false,
  });
  const { error } = invitation;
  const signIn = (
    <Link className="button" href="/">
      {words.toSignIn}
    </Link>
  );
  return (
    <SignInLayout>
      <TabTitle title={words.title} />
      {error instanceof TearbarError && error.status === 410 ? (
        <>
          <h1 className="unseen">{words.title}</h1>
          <Empty icon={Unlink} title={words.expired} action={signIn}>
            {words.askAgain}
          </Empty>
        </>
      ) : (
        <Loaded query={invitation}>{(found) => <Acceptance token={token} {...found} />}</Loaded>
      )}
    </SignInLayout>
  );
}
