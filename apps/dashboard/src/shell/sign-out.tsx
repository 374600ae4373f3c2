import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { signOut } from '../api/session';
import { explain } from '../language/language';
import { useWords } from '../language/use-words';
import { toast } from '../ui/toasts';

export function SignOutButton(): ReactNode {
  const words = useWords();
  const label = words.controls.signOut;
  const leave = (): void =>
    void signOut().catch((error: Error) => toast(explain(error, words), 'bad'));
  return (
    <button className="plain" aria-label={label} title={label} onClick={leave}>
      <LogOut />
    </button>
  );
}
