import { Download, Mail } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRights } from '../api/session';
import { FormAction } from '../ui/actions';
import { type FormValues, Input } from '../ui/form';
import { withQuery } from '../ui/links';
import { toast } from '../ui/toasts';

interface ReportActionsProps {
  path: string;
  query: { since: string; until: string; store?: string; tag?: string };
}

export function ReportActions({ path, query }: ReportActionsProps): ReactNode {
  const { admin } = useRights();
  const { store, tag } = query;
  const covered = store ? 'this store' : tag ? `the stores tagged ${tag}` : 'all your stores';

  async function subscribe(form: FormValues): Promise<void> {
    const { to, warning } = await api.post('/v1/channels', {
      body: {
        type: 'email',
        to: form.required('to'),
        types: ['weekly-report'],
        stores: store ? [store] : [],
        tags: tag ? [tag] : [],
      },
    });
    if (warning) toast(warning, 'bad');
    else toast(`Last week’s report is on its way to ${to}.`);
  }

  return (
    <>
      <a className="button" href={withQuery(path, { ...query, format: 'csv' })} download>
        <Download /> Export CSV
      </a>
      {admin && (
        <FormAction
          label="Mail it weekly"
          icon={Mail}
          title="Mail the report weekly"
          submit="Send weekly"
          onSubmit={subscribe}
        >
          <p>
            The report on {covered} is sent now, and then every Monday morning. To stop it, remove
            its channel under Set-up.
          </p>
          <Input label="Address" name="to" type="email" required />
        </FormAction>
      )}
    </>
  );
}
