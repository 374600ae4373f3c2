import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useSession } from '../api/session';
import { Dialog } from '../ui/actions';
import { Form, type FormValues, Input } from '../ui/form';
import { toast } from '../ui/toasts';
import { NewPasswordFields, readNewPassword } from './password-fields';

const TITLE = 'Change your password';

/** Nothing for a key, or for a user whom only a provider signs in. */
export function PasswordAction(): ReactNode {
  const user = useSession().data?.user;
  const [open, setOpen] = useState(false);
  if (!user?.hasPassword) return null;

  async function change(form: FormValues): Promise<void> {
    const body = { current: form.verbatim('current'), password: readNewPassword(form) };
    await api.request('POST', '/auth/password', { body });
    setOpen(false);
    toast('Your password is changed, and your other browsers are signed out.', 'good');
  }

  return (
    <>
      <button className="plain" aria-label={TITLE} title={TITLE} onClick={() => setOpen(true)}>
        <KeyRound />
      </button>
      {open && (
        <Dialog title={TITLE} onClose={() => setOpen(false)}>
          <Form submit="Change it" onSubmit={change}>
            <Input
              label="Current password"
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
