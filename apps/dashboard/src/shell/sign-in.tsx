import { TearbarError } from '@tearbar/client';
import { type ReactNode } from 'react';
import { signIn } from '../api/session';
import logo from '../logo.svg';
import { faultAt, Form, Input } from '../ui/form';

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

function atKeyField(error: unknown): never {
  throw error instanceof TearbarError && error.status === 401
    ? faultAt('key', error.message)
    : error;
}

export function SignIn(): ReactNode {
  return (
    <SignInLayout>
      <title>Sign in · Tearbar</title>
      <h1>Sign in</h1>
      <Form submit="Sign in" onSubmit={(form) => signIn(form.text('key') ?? '').catch(atKeyField)}>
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
    </SignInLayout>
  );
}
