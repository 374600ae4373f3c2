import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useNames } from '../api/lists';
import { useAll } from '../api/queries';
import { useRights } from '../api/session';
import type { Printer, Station, Store } from '../api/types';
import { printerChoices } from '../printers/choices';
import { FormAction, RemoveAction } from '../ui/actions';
import { Check, type FormValues, faultAt, ID_PATTERN, Input, Select } from '../ui/form';
import { commaList } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';

interface StationsProps {
  store: Store;
  printers: Printer[];
}

function StationForm({
  store,
  printers,
  station,
}: StationsProps & { station?: Station }): ReactNode {
  const isDefault = station !== undefined && station.name === store.defaultStation;

  async function save(form: FormValues): Promise<void> {
    const body = {
      printer: form.required('printer'),
      categories: commaList(form.text('categories')),
      alsoCategories: commaList(form.text('alsoCategories')),
    };
    const path = { id: store.id, name: station?.name ?? form.required('name') };
    // A URL cannot hold these as a part of its path.
    if (/^\.{0,2}$/.test(path.name)) throw faultAt('name', 'A station needs a name.');
    const { name } = await api.put('/v1/stores/{id}/stations/{name}', { path, body });
    if (form.checked('default') !== isDefault)
      await api.patch('/v1/stores/{id}', {
        path: { id: store.id },
        body: { defaultStation: isDefault ? null : name },
      });
  }

  const look = station
    ? { label: 'Edit', about: station.name, title: `Edit the station ${station.name}` }
    : { label: 'Add', about: 'a station', title: 'Add a station', icon: Plus };
  return (
    <FormAction {...look} look="plain" submit="Save" onSubmit={save}>
      {!station && (
        <Input
          label="Name"
          name="name"
          required
          pattern={ID_PATTERN}
          hint="One word, the same in every store: grill, bar, receipt."
        />
      )}
      <Select
        label="Printer"
        name="printer"
        defaultValue={station?.printer}
        choices={printerChoices(printers)}
      />
      <Input
        label="Categories"
        name="categories"
        defaultValue={station?.categories.join(', ')}
        hint="An order’s items of these categories print here. Put commas between."
      />
      <Input
        label="Copies of"
        name="alsoCategories"
        defaultValue={station?.alsoCategories.join(', ')}
        hint="Categories that other stations make, and that this one has to see too."
      />
      <Check
        label="Also takes items that match no station"
        name="default"
        defaultChecked={isDefault}
      />
    </FormAction>
  );
}

export function Stations({ store, printers }: StationsProps): ReactNode {
  const stations = useAll<Station>(`/v1/stores/${store.id}/stations`);
  const printerName = useNames({ data: printers });
  const { admin } = useRights();
  const none = (
    <p className="body muted">
      None yet. Stations let an app send an order without knowing the printers.
    </p>
  );
  return (
    <Card
      title="Stations"
      aside={admin && printers.length > 0 && <StationForm store={store} printers={printers} />}
    >
      <Loaded query={stations} empty={none}>
        {(found) => (
          <ul className="items">
            {found.map((station) => (
              <li key={station.name}>
                <div>
                  <strong>{station.name}</strong>{' '}
                  {station.name === store.defaultStation && <span className="tag">default</span>}
                  <small>Prints on {printerName(station.printer)}</small>
                  <small>{station.categories.join(', ')}</small>
                  {station.alsoCategories.length > 0 && (
                    <small>Copies of {station.alsoCategories.join(', ')}</small>
                  )}
                </div>
                {admin && (
                  <div>
                    <StationForm store={store} printers={printers} station={station} />
                    <RemoveAction
                      what={`the station ${station.name}`}
                      about={station.name}
                      look="plain"
                      run={() =>
                        api.delete('/v1/stores/{id}/stations/{name}', {
                          path: { id: store.id, name: station.name },
                        })
                      }
                    >
                      Apps can no longer print to it in this store. Its printer stays.
                    </RemoveAction>
                  </div>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
