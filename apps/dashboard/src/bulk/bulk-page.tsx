import { TearbarError } from '@tearbar/client';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { usePrinters, useStores } from '../api/lists';
import type { Bulk, BulkAction, BulkRequest } from '../api/types';
import { useFilter } from '../ui/filters';
import { type Choice, Form, type FormValues, Input, Select } from '../ui/form';
import { Card, Page } from '../ui/page';
import { Loaded } from '../ui/states';
import { ACTIONS, type Kind } from './actions';
import { Picker } from './picker';
import { Review } from './review';

const CHOICES = Object.entries(ACTIONS).map(([type, { label }]): Choice => [type, label]);
const KINDS: [Kind, string][] = [
  ['store', 'Stores'],
  ['printer', 'Printers'],
];
const NOTHING = { store: new Set<string>(), printer: new Set<string>() };

/** A pointer into the request means nothing to someone who filled in a form. */
function withoutPointer(error: unknown): never {
  const detail = error instanceof TearbarError && error.errors[0]?.detail;
  throw detail ? new Error(detail) : error;
}

export function BulkPage(): ReactNode {
  const [stores, printers] = [useStores(), usePrinters()];
  const [listed, setListed] = useFilter('of');
  const [wanted, setType] = useFilter('action');
  const [selections, setSelections] = useState<Record<Kind, ReadonlySet<string>>>(NOTHING);
  const [review, setReview] = useState<{ request: BulkRequest; preview: Bulk }>();
  const kind: Kind = listed === 'printers' ? 'printer' : 'store';
  const type = Object.hasOwn(ACTIONS, wanted) ? (wanted as BulkAction['type']) : 'hours';
  const action = ACTIONS[type];

  async function preview(form: FormValues): Promise<void> {
    const ids = [...selections[kind]];
    if (ids.length === 0) throw new Error(`Select at least one ${kind}.`);
    const select =
      kind === 'store' ? { stores: ids, station: form.text('station') } : { printers: ids };
    const request = { select, action: action.read(form) };
    const answer = api.post('/v1/bulk', { query: { dryRun: 'true' }, body: request });
    setReview({ request, preview: await answer.catch(withoutPointer) });
  }

  function selectOnly(of: Kind, ids: string[]): void {
    setSelections({ ...selections, [of]: new Set(ids) });
    setListed(`${of}s`);
    setReview(undefined);
  }

  const kinds = (
    <div className="segments" role="group" aria-label="What to select">
      {KINDS.map(([each, label]) => (
        <button key={each} aria-pressed={each === kind} onClick={() => setListed(`${each}s`)}>
          {label}
        </button>
      ))}
    </div>
  );
  return (
    <Page
      title="Many at once"
      trail={[['Stores', '/stores']]}
      lead="You see what will change before anything does."
    >
      {review && <Review {...review} onBack={() => setReview(undefined)} onSelect={selectOnly} />}
      {/* Hidden and not removed, so that going back finds the form as it was. */}
      <div className="bulk" hidden={review !== undefined}>
        <Card title="Select" aside={kinds}>
          <Loaded query={stores}>
            {(allStores) => (
              <Loaded query={printers}>
                {(allPrinters) => (
                  <Picker
                    kind={kind}
                    stores={allStores}
                    printers={allPrinters}
                    selected={selections[kind]}
                    onChange={(ids) => setSelections({ ...selections, [kind]: ids })}
                  />
                )}
              </Loaded>
            )}
          </Loaded>
        </Card>
        <Card title="What to do">
          <div className="body">
            <Select
              label="Action"
              name="type"
              value={type}
              choices={CHOICES}
              onChange={({ target }) => setType(target.value)}
            />
            <Form key={type} submit="Preview" onSubmit={preview}>
              {action.fields}
              {kind === 'store' && action.target === 'printer' && (
                <Input
                  label="Only at the station"
                  name="station"
                  hint="Leave it blank for every printer of the selected stores."
                />
              )}
              {kind === 'printer' && action.target === 'store' && (
                <small>This changes the stores of the selected printers.</small>
              )}
            </Form>
          </div>
        </Card>
      </div>
    </Page>
  );
}
