import { useQuery } from '@tanstack/react-query';
import { TearbarError } from '@tearbar/client';
import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/client';
import { acceptInvitation } from '../api/session';
import type { Role } from '../api/types';
import { ProviderButton, SignInLayout } from '../shell/sign-in';
import { Form, type FormValues, Input } from '../ui/form';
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
  const [, navigate] = useLocation();

  async function accept(form: FormValues): Promise<void> {
    await acceptInvitation({ token, name: form.text('name'), password: readNewPassword(form) });
    navigate('/', { replace: true });
  }

  return (
    <>
      <h1>{isReset ? 'Choose a new password' : 'Welcome to Tearbar'}</h1>
      <p className="muted">
        This link is for <strong>{email}</strong>, who has the role {role}.
      </p>
      <ProviderButton token={token} />
      <Form submit="Save and sign in" onSubmit={accept}>
        <Input
          label="Your name"
          name="name"
          autoComplete="name"
          defaultValue={name ?? ''}
          hint="Others see it beside what you do."
        />
        <NewPasswordFields email={email} />
      </Form>
    </>
  );
}

/** Where the link of an invitation or a reset leads. */
export function InvitationPage(): ReactNode {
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
      Go to the sign-in
    </Link>
  );
  return (
    <SignInLayout>
      <title>Invitation · Tearbar</title>
      {error instanceof TearbarError && error.status === 410 ? (
        <>
          <h1 className="unseen">Invitation</h1>
          <Empty icon={Unlink} title="This link has expired or was used" action={signIn}>
            Ask whoever invited you for a new one.
          </Empty>
        </>
      ) : (
        <Loaded query={invitation}>{(found) => <Acceptance token={token} {...found} />}</Loaded>
      )}
    </SignInLayout>
  );
}
