import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useSession } from '../api/session';
import { useWords } from '../language/use-words';
import { Dialog } from '../ui/actions';
import { Form, type FormValues, Input } from '../ui/form';
import { toast } from '../ui/toasts';
import { NewPasswordFields, readNewPassword } from './password-fields';

/** Nothing for a key, or for a user whom only a provider signs in. */
export function PasswordAction(): ReactNode {
  const words = useWords().password;
  const user = useSession().data?.user;
  const [open, setOpen] = useState(false);
  if (!user?.hasPassword) return null;

  async function change(form: FormValues): Promise<void> {
    const body = { current: form.verbatim('current'), password: readNewPassword(form, words) };
    await api.request('POST', '/auth/password', { body });
    setOpen(false);
    toast(words.changed, 'good');
  }

  return (
    <>
      <button
        className="plain"
        aria-label={words.title}
        title={words.title}
        onClick={() => setOpen(true)}
      >
        <KeyRound />
      </button>
      {open && (
        <Dialog title={words.title} onClose={() => setOpen(false)}>
          <Form submit={words.change} onSubmit={change}>
            <Input
              label={words.current}
              name="current"
              type="password"
              autoComplete="current-password"
              required
            />
            <NewPasswordFields email={user.email} />
          </Form>
        </Dialog>
      )}
    </>
  );
}
