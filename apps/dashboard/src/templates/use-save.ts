import { useState } from 'react';
import { api } from '../api/client';
import { cache } from '../api/queries';
import type { Body, Template } from '../api/types';
import { count } from '../ui/format';
import { toast } from '../ui/toasts';
import type { Finding } from './code-editor';
import { locate, parse } from './source';
import type { Draft } from './use-preview';

interface Saving {
  /** For these stores, or for all. It refuses a draft that fails the server's checks. */
  save(stores: string[] | null): Promise<void>;
  /** Why the last save was refused, until the template is edited. */
  refusals: Finding[];
}

export function useSave({ id, description }: Template, draft: Draft, onSaved: () => void): Saving {
  const [refused, setRefused] = useState<{ text: string; findings: Finding[] }>();

  async function save(stores: string[] | null): Promise<void> {
    const [document, sample] = [parse(draft.template), parse(draft.data)];
    if (document.mistake ?? sample.mistake) throw new Error('Mend the marked line first.');
    const fields = { document: document.value, sample: sample.value, description, stores };
    const request = { path: { id }, body: fields as Body<'/v1/templates/{id}', 'put'> };

    const { warnings } = await api.put('/v1/templates/{id}', {
      ...request,
      query: { dryRun: 'true' },
    });
    const findings = warnings.map(({ message, pointer }): Finding => ({
      tone: 'bad',
      message,
      ...locate(draft.template, pointer.replace(/^\/document/, '')),
    }));
    setRefused({ text: draft.template, findings });
    if (warnings[0]) throw new Error(`Not saved. ${warnings[0].message}`);

    const { version } = await api.put('/v1/templates/{id}', request);
    await cache.invalidateQueries({ queryKey: [`/v1/templates/${id}`] });
    onSaved();
    const where = stores ? ` in ${count(stores.length, 'store')}` : '';
    toast(`Saved as version ${version}. New tickets${where} use it from now on.`);
  }

  return { save, refusals: refused?.text === draft.template ? refused.findings : [] };
}
