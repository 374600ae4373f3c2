import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useNames, useStores } from '../api/lists';
import { useRights } from '../api/session';
import type { Template } from '../api/types';
import { FormAction } from '../ui/actions';
import { Notice } from '../ui/badge';
import { Input } from '../ui/form';
import { commaList, count } from '../ui/format';

const MOST_NAMED = 5;

interface TrialProps {
  template: Template;
  /** Saves what is in the editor, for these stores or for all. */
  save: (stores: string[] | null) => Promise<void>;
}

export function TryAction({ template, save }: TrialProps): ReactNode {
  return (
    <FormAction
      label="Try in some stores"
      icon={FlaskConical}
      title="Try it in some stores first"
      submit="Start the trial"
      onSubmit={(form) => save(commaList(form.text('stores')))}
    >
      <Input
        label="Stores"
        name="stores"
        required
        defaultValue={template.stores?.join(', ')}
        hint="Their numbers, with commas between. The others go on as they are."
      />
    </FormAction>
  );
}

export function TrialNotice({ template: { id, version, stores }, save }: TrialProps): ReactNode {
  const storeName = useNames(useStores());
  const { own } = useRights();
  if (!stores) return null;

  const actions = own && (
    <>
      <FormAction
        label="End the trial"
        title="End the trial?"
        submit="End it"
        danger
        onSubmit={() => api.delete('/v1/templates/{id}/trial', { path: { id } })}
      >
        <p>The versions that were tried are removed, and those stores print as the others do.</p>
      </FormAction>
      <FormAction
        label="Use in all stores"
        title="Use it in all stores?"
        submit="Use it"
        onSubmit={() => save(null)}
      >
        <p>Every store’s new tickets print from what is now in the editor.</p>
      </FormAction>
    </>
  );
  const title = `Version ${version} is on trial in ${count(stores.length, 'store')}`;
  return (
    <Notice tone="busy" title={title} action={actions}>
      {stores.slice(0, MOST_NAMED).map(storeName).join(', ')}
      {stores.length > MOST_NAMED && ` and ${stores.length - MOST_NAMED} more`}
    </Notice>
  );
}
