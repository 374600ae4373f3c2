import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/client';
import { useAll } from '../api/queries';
import { useRights } from '../api/session';
import type { Template } from '../api/types';
import { FormAction } from '../ui/actions';
import { type Choice, type FormValues, faultAt, ID_PATTERN, Input, Select } from '../ui/form';
import { Page } from '../ui/page';
import { Paper } from '../ui/paper';
import { Loaded } from '../ui/states';

/** Drawing costs the server something, so a long list shows pictures for its start only. */
const MOST_PICTURES = 24;

const BLANK = {
  document: { blocks: [{ type: 'text', text: 'Hello, {{ name }}', size: 2 }, { type: 'cut' }] },
  sample: { name: 'kitchen' },
};

export const versionLabel = ({ version, stores }: Template): string =>
  version === 0 ? 'Built in' : `Version ${version}${stores ? ', a trial' : ''}`;

function Thumbnail({ id, version }: Template): ReactNode {
  const { data } = useQuery({
    queryKey: ['thumbnail', id, version],
    queryFn: () => api.post('/v1/previews', { body: { profile: 'generic-80', template: id } }),
    refetchInterval: false,
  });
  return (
    <div className="desk">{data && <Paper src={`data:image/png;base64,${data.png}`} alt="" />}</div>
  );
}

function NewTemplate({ templates }: { templates: Template[] }): ReactNode {
  const [, navigate] = useLocation();

  async function add(form: FormValues): Promise<void> {
    const id = form.text('id') ?? '';
    if (templates.some((each) => each.id === id))
      throw faultAt('id', 'There is a template of this name already.');
    const { document, sample } = templates.find((each) => each.id === form.text('from')) ?? BLANK;
    await api.put('/v1/templates/{id}', {
      path: { id },
      body: { document, sample, description: form.text('description') },
    });
    navigate(`/templates/${id}`);
  }

  return (
    <FormAction
      label="New template"
      icon={Plus}
      look="primary"
      title="New template"
      submit="Create"
      onSubmit={add}
    >
      <Input
        label="Name"
        name="id"
        required
        maxLength={64}
        pattern={ID_PATTERN}
        hint="Apps use it: letters, digits and dashes."
      />
      <Input label="Description" name="description" />
      <Select
        label="Start from"
        name="from"
        choices={[
          ['', 'A blank ticket'],
          ...templates.map(({ id }): Choice => [id, `A copy of ${id}`]),
        ]}
      />
    </FormAction>
  );
}

export function TemplatesPage(): ReactNode {
  const templates = useAll<Template>('/v1/templates');
  const { own } = useRights();
  return (
    <Page
      title="Templates"
      lead="How tickets look. Each one fits itself to every printer."
      actions={own && templates.data && <NewTemplate templates={templates.data} />}
    >
      <Loaded query={templates}>
        {(found) => (
          <ul className="gallery">
            {found.map((template, index) => (
              <li key={template.id}>
                <Link className="card" href={`/templates/${template.id}`}>
                  {index < MOST_PICTURES && <Thumbnail {...template} />}
                  <div className="body">
                    <div className="row spread">
                      <h2>{template.id}</h2>
                      <span className="tag">{versionLabel(template)}</span>
                    </div>
                    <small>{template.description}</small>
                  </div>
                </Link>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Page>
  );
}
