import type { ReactNode } from 'react';
import { Copyable, Dialog } from '../ui/actions';

interface SecretDialogProps {
  title: string;
  secret: string;
  onClose: () => void;
}

export function SecretDialog({ title, secret, onClose }: SecretDialogProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="form">
        <p>Copy it now, and keep it as you would a password. It is never shown again.</p>
        <Copyable text={secret} />
      </div>
    </Dialog>
  );
}
