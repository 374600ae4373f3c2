import { Pencil, Plus, Smartphone } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Store } from '../api/types';
import { Activity } from '../fleet/activity';
import { PrinterList } from '../fleet/printer-list';
import { TroubleList } from '../fleet/trouble-list';
import { type TroubledFleet, useFleet } from '../fleet/use-fleet';
import { JobsCard } from '../jobs/jobs-card';
import { FormAction, RemoveAction } from '../ui/actions';
import { dotted } from '../ui/format';
import { Card, Facts, Page, PendingPage } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { AgentsCard } from './agents-card';
import { Stations } from './stations';
import { readStoreDetails, StoreDetailsFields } from './store-details-form';
import { HoursFields, readHours, readStore, StoreFields } from './store-form';
import { StoreTime } from './store-time';
import { zoneName } from './time-zones';

function Contents({ store, fleet }: { store: Store; fleet: TroubledFleet }): ReactNode {
  const { troubles, printers, queues, agents } = fleet;
  return (
    <div className="columns">
      <div className="stack">
        {troubles.length > 0 && (
          <Card title="Needs attention">
            <TroubleList troubles={troubles} />
          </Card>
        )}
        <Card title="Printers">
          {printers.length > 0 ? (
            <PrinterList printers={printers} queues={queues} />
          ) : (
            <Empty title="No printers yet" />
          )}
        </Card>
        <Activity store={store.id} />
        <JobsCard store={store.id} />
      </div>
      <div className="stack">
        <AgentsCard agents={agents} />
        <Stations store={store} printers={printers} />
        {store.contact && (
          <Card title="Contact">
            <div className="body">
              <Facts
                facts={{
                  Name: store.contact.name,
                  Phone: store.contact.phone,
                  Email: store.contact.email,
                }}
              />
            </div>
          </Card>
        )}
      </div>
    </div>
  );
}

function RemoveStore({ store, fleet }: { store: Store; fleet: TroubledFleet }): ReactNode {
  async function remove(): Promise<void> {
    for (const { id } of fleet.agents) await api.delete('/v1/agents/{id}', { path: { id } });
    await api.delete('/v1/stores/{id}', { path: { id: store.id } });
  }

  return (
    <RemoveAction what={store.name} run={remove} leaveFor="/stores">
      Its box is disconnected, and its jobs and history are erased.
    </RemoveAction>
  );
}

export function StorePage({ id }: { id: string }): ReactNode {
  const query = useOne<Store>(`/v1/stores/${id}`);
  const fleet = useFleet(id);
  const { admin, own } = useRights();
  const store = query.data;
  if (!store) return <PendingPage title="Store" query={query} />;

  const actions = admin && (
    <>
      {own && fleet.data?.printers.length === 0 && <RemoveStore store={store} fleet={fleet.data} />}
      <FormAction
        label="Edit"
        about="the store"
        icon={Pencil}
        title={`Edit ${store.name}`}
        submit="Save"
        onSubmit={(form) =>
          api.patch('/v1/stores/{id}', {
            path: { id },
            body: { ...readStore(form), ...readStoreDetails(form), hours: readHours(form) },
          })
        }
      >
        <StoreFields store={store} />
        <StoreDetailsFields {...store} />
        <HoursFields {...store} />
      </FormAction>
      <Link className="button primary" href={`/setup?store=${id}`}>
        <Plus /> Add a printer
      </Link>
    </>
  );
  return (
    <Page
      title={store.name}
      trail={[['Stores', '/stores']]}
      lead={dotted(`Store ${id}`, zoneName(store.timezone), ...store.tags)}
      problems={fleet.data?.troubles.length}
      actions={
        <>
          <Link className="button" href={`/manager/${id}`}>
            <Smartphone /> Manager’s view
          </Link>
          {actions}
        </>
      }
    >
      <StoreTime store={id}>
        <Loaded query={fleet}>{(loaded) => <Contents store={store} fleet={loaded} />}</Loaded>
      </StoreTime>
    </Page>
  );
}
