import type { ReactNode } from 'react';
import type { Command } from '../api/types';
import { type FormValues, Select } from '../ui/form';

export const readWhen = (form: FormValues): Command['when'] =>
  form.text('when') === 'closed' ? 'closed' : 'now';

export function WhenField({ type }: { type: Command['type'] }): ReactNode {
  return (
    <Select
      key={type}
      label="When"
      name="when"
      defaultValue={type === 'update' ? 'closed' : 'now'}
      choices={[
        ['closed', 'Outside opening hours'],
        ['now', 'Now, between two tickets'],
      ]}
      hint="A store that never closes, or has no opening hours, counts as closed from 03:00 to 05:00."
    />
  );
}
