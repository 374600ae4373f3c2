import stringify from 'json-stringify-pretty-compact';
import { Save } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { api } from '../api/client';
import { useProfiles } from '../api/lists';
import { useAll, useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Template } from '../api/types';
import { Action, RemoveAction } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { useFilter } from '../ui/filters';
import { Card, Page, PendingPage } from '../ui/page';
import { Paper } from '../ui/paper';
import { Loading } from '../ui/states';
import { CodeEditor } from './code-editor';
import { parse } from './source';
import { versionLabel } from './templates-page';
import { TrialNotice, TryAction } from './trial';
import { type Draft, type DraftPreview, usePreview } from './use-preview';
import { useSave } from './use-save';

const USUAL_PROFILE = 'epson-tm-t20iii';

const draftOf = ({ document, sample }: Template): Draft => ({
  template: stringify(document, { maxLength: 76 }),
  data: stringify(sample ?? {}, { maxLength: 76 }),
});

/** A draft outlives a reload, a look at another page and an ended session. Nothing means no change. */
function useDraft(id: string, version: string): [Draft | undefined, (draft?: Draft) => void] {
  const name = `tearbar-draft ${id} ${version}`;
  const [draft, setDraft] = useState(
    () => parse(sessionStorage.getItem(name) ?? '').value as Draft | undefined,
  );
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (draft) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [draft]);
  return [
    draft,
    (next) => {
      setDraft(next);
      if (next) sessionStorage.setItem(name, JSON.stringify(next));
      else sessionStorage.removeItem(name);
    },
  ];
}

function Picture({
  drawn,
  profile,
  onProfile,
}: {
  drawn: DraftPreview;
  profile: string;
  onProfile: (id: string) => void;
}): ReactNode {
  const { preview, stale, failure } = drawn;
  const models = (
    <select aria-label="Model" value={profile} onChange={({ target }) => onProfile(target.value)}>
      {useProfiles().data?.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
  return (
    <Card title="Picture" aside={models}>
      <div className="desk">
        {failure && <Notice tone="bad">{failure}</Notice>}
        {stale && !failure && (
          <Badge
            tone="warn"
            label={preview ? 'As it was before the error' : 'Mend the error to see it'}
          />
        )}
        {preview && <Paper src={`data:image/png;base64,${preview.png}`} alt={preview.text} />}
      </div>
      {!preview && !stale && <Loading />}
    </Card>
  );
}

function Versions({ id, version }: Template): ReactNode {
  const versions = useAll<Template>(`/v1/templates/${id}/versions`).data ?? [];
  const [, setVersion] = useFilter('version');
  if (versions.length < 2) return null;
  return (
    <div>
      <select
        aria-label="Version"
        value={version}
        onChange={({ target }) => setVersion(target.value)}
      >
        {versions.map((each) => (
          <option key={each.version} value={each.version}>
            {versionLabel(each)}
          </option>
        ))}
      </select>
    </div>
  );
}

function Editor({ template }: { template: Template }): ReactNode {
  const saved = useMemo(() => draftOf(template), [template]);
  const [model, setModel] = useFilter('model');
  const [version, setVersion] = useFilter('version');
  const [changed, setChanged] = useDraft(template.id, version);
  const { own } = useRights();
  const { id, description, builtIn } = template;
  const [draft, profile, path] = [changed ?? saved, model || USUAL_PROFILE, { id }];
  const drawn = usePreview(draft, profile);
  const { save, refusals } = useSave(template, draft, () => {
    setChanged(undefined);
    setVersion('');
  });
  // Only the newest version can be on trial, and an edit of it stays in the trial.
  const trial = version ? null : template.stores;
  const findings = { ...drawn.findings, template: [...drawn.findings.template, ...refusals] };

  const actions = (
    <>
      <Versions {...template} />
      {changed && <button onClick={() => setChanged(undefined)}>Discard changes</button>}
      {own && !builtIn && (
        <RemoveAction
          what={id}
          run={() => api.delete('/v1/templates/{id}', { path })}
          leaveFor="/templates"
        >
          Apps can no longer print with it. One that came with Tearbar goes back to how it came.
        </RemoveAction>
      )}
      {own && (changed || version || trial) && <TryAction template={template} save={save} />}
      {own && (changed || version) && (
        <Action label="Save" icon={Save} look="primary" run={() => save(trial)} />
      )}
    </>
  );
  const editor = (part: keyof Draft, label: string): ReactNode => (
    <Card title={label}>
      <CodeEditor
        label={label}
        value={draft[part]}
        findings={findings[part]}
        onChange={(text) => setChanged({ ...draft, [part]: text })}
      />
    </Card>
  );
  return (
    <Page
      title={id}
      trail={[['Templates', '/templates']]}
      badge={
        changed ? (
          <Badge tone="warn" label="Not saved" />
        ) : (
          <span className="tag">{versionLabel(template)}</span>
        )
      }
      lead={description}
      actions={actions}
    >
      {trial && <TrialNotice template={template} save={save} />}
      <div className="workbench">
        <div className="stack">
          {editor('template', 'Template')}
          {editor('data', 'Sample data')}
        </div>
        <Picture drawn={drawn} profile={profile} onProfile={setModel} />
      </div>
    </Page>
  );
}

export function TemplatePage({ id }: { id: string }): ReactNode {
  const [version] = useFilter('version');
  const query = useOne<Template>(`/v1/templates/${id}`, { version });
  if (!query.data) return <PendingPage title="Template" query={query} />;
  return <Editor key={version} template={query.data} />;
}
