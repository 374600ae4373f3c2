import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useWords } from '../language/use-words';
import { FormAction } from '../ui/actions';
import type { FormValues } from '../ui/form';
import { toast } from '../ui/toasts';

interface NewRollProps {
  printer: string;
  about?: string;
  /** The field `rollLength`, in metres, for those who may change it. */
  children?: ReactNode;
}

/** For a roll that was changed before the old one ran out, which no printer reports. */
export function NewRoll({ printer, about, children }: NewRollProps): ReactNode {
  const { printers: words, controls } = useWords();
  const path = { id: printer };

  async function load(form: FormValues): Promise<void> {
    const metres = form.number('rollLength');
    if (metres) {
      const body = { rollLength: Math.round(metres * 1000) };
      await api.patch('/v1/printers/{id}/paper', { path, body });
    }
    await api.post('/v1/printers/{id}/paper/roll', { path, body: {} });
    toast(words.newRollNoted);
  }

  return (
    <FormAction
      label={words.newRoll}
      about={about}
      title={words.newRollTitle}
      submit={controls.save}
      onSubmit={load}
    >
      <p>{words.newRollText}</p>
      {children}
    </FormAction>
  );
}
