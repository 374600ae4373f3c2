import type { ReactNode } from 'react';
import { faultAt, type FormValues, Input } from '../ui/form';

export function readNewPassword(form: FormValues): string {
  const password = form.verbatim('password');
  if (password !== form.verbatim('repeated')) throw faultAt('repeated', 'The two do not match.');
  return password;
}

export function NewPasswordFields({ email }: { email: string }): ReactNode {
  const field = { type: 'password', autoComplete: 'new-password', required: true };
  return (
    <>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Input
        label="New password"
        name="password"
        hint="At least 10 characters. A few words will do."
        {...field}
      />
      <Input label="Type it again" name="repeated" {...field} />
    </>
  );
}
