import type { ReactNode } from 'react';
import type { Words } from '../language/en';
import { useWords } from '../language/use-words';
import { faultAt, type FormValues, Input } from '../ui/form';

export function readNewPassword(form: FormValues, words: Words['password']): string {
  const password = form.verbatim('password');
  if (password !== form.verbatim('repeated')) throw faultAt('repeated', words.mismatch);
  return password;
}

export function NewPasswordFields({ email }: { email: string }): ReactNode {
  const words = useWords().password;
  const field = { type: 'password', autoComplete: 'new-password', required: true };
  return (
    <>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Input label={words.next} name="password" hint={words.hint} {...field} />
      <Input label={words.again} name="repeated" {...field} />
    </>
  );
}
