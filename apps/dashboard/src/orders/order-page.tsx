import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useNames, useStores } from '../api/lists';
import { useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Job, Order } from '../api/types';
import { JobPicture } from '../jobs/job-picture';
import { handlingOf, inWords, STATES } from '../jobs/words';
import { StoreTime } from '../stores/store-time';
import { FormAction } from '../ui/actions';
import { Badge, type Tone } from '../ui/badge';
import { type Choice, Select } from '../ui/form';
import { sentence } from '../ui/format';
import { Card, Facts, Page, PendingPage } from '../ui/page';
import { Empty } from '../ui/states';
import { Moment } from '../ui/time';
import { OrderItems } from './order-items';
import { ticketGroupsOf } from './ticket-groups';

const ORDER_STATES: Record<Order['state'], { tone: Tone; label: string }> = {
  ...STATES,
  pending: { tone: 'busy', label: 'On its way' },
  failed: { tone: 'bad', label: 'A ticket is missing' },
};

const ROLES: Record<string, string> = {
  expediter: 'All items',
  receipt: 'Receipt',
  delivery: 'Delivery slip',
};

function Ticket({ job }: { job: Job }): ReactNode {
  const [role, station] = [ROLES[job.order?.role ?? ''], job.station ?? job.printer];
  const isFallback = job.warnings.some(({ code }) => code === 'template-fault');
  return (
    <li>
      <div className="row spread">
        <Link href={`/jobs/${job.id}`}>{role ? `${role} at ${station}` : sentence(station)}</Link>
        <Badge {...STATES[job.state]} />
      </div>
      <small>
        {[job.printer, handlingOf(job) ?? inWords(job.reasons), isFallback && 'Its template failed']
          .filter(Boolean)
          .join(' · ')}
      </small>
      <JobPicture job={job} />
    </li>
  );
}

function Reprint({ id, items = [], jobs }: Order): ReactNode {
  const others = jobs.filter(({ order }) => order?.role !== 'kitchen');
  const stations = new Set([
    ...items.flatMap(({ routedTo, copiedTo = [] }) => (routedTo ? [routedTo, ...copiedTo] : [])),
    ...others.flatMap(({ station }) => station ?? []),
  ]);
  if (items.length === 0 || stations.size === 0) return null;
  return (
    <FormAction
      label="Reprint order"
      icon={Repeat}
      look="primary"
      title="Print the order as it now is"
      submit="Reprint"
      onSubmit={(form) =>
        api.post('/v1/orders/{id}/reprint', {
          path: { id },
          body: { station: form.text('station') },
        })
      }
    >
      <Select
        label="Station"
        name="station"
        choices={[['', 'All of them'], ...[...stations].map((name): Choice => [name, name])]}
        hint="The tickets include every change, and are marked as reprints."
      />
    </FormAction>
  );
}

function Details({ order }: { order: Order }): ReactNode {
  const storeName = useNames(useStores());
  const { store, service, dueAt, voidedAt } = order;
  return (
    <div className="body">
      <Facts
        facts={{
          Store: <Link href={`/stores/${store}`}>{storeName(store)}</Link>,
          Service: service && sentence(service),
          Table: order.table?.toString(),
          Guests: order.guests,
          Customer: order.customer?.name,
          Allergy: order.allergy,
          Note: order.note,
          Placed: <Moment at={order.createdAt} />,
          Due: dueAt && <Moment at={dueAt} />,
          Voided: voidedAt && <Moment at={voidedAt} />,
          ID: <code>{order.id}</code>,
        }}
      />
    </div>
  );
}

export function OrderPage({ id }: { id: string }): ReactNode {
  const query = useOne<Order>(`/v1/orders/${id}`);
  const { print } = useRights();
  const order = query.data;
  if (!order) return <PendingPage title="Order" query={query} />;

  const badges = (
    <>
      {order.voidedAt && <span className="tag">Void</span>}
      <Badge {...ORDER_STATES[order.state]} />
    </>
  );
  return (
    <Page
      title={`Order ${order.number}`}
      trail={[['Jobs', '/jobs']]}
      badge={badges}
      actions={print && !order.voidedAt && <Reprint {...order} />}
    >
      <StoreTime store={order.store}>
        <div className="columns">
          <div className="stack">
            {ticketGroupsOf(order).map(({ title, at, jobs }) => (
              <Card
                key={jobs[0]?.id}
                title={title}
                aside={
                  <small>
                    <Moment at={at} />
                  </small>
                }
              >
                <ul className="tickets">
                  {jobs.map((job) => (
                    <Ticket key={job.id} job={job} />
                  ))}
                </ul>
              </Card>
            ))}
            {order.jobs.length === 0 && (
              <div className="card">
                <Empty title="No tickets">No station makes any of its items.</Empty>
              </div>
            )}
          </div>
          <div className="stack">
            <Card title="As it now is">
              {order.items ? (
                <OrderItems items={order.items} />
              ) : (
                <Empty title="Its contents have been erased" />
              )}
            </Card>
            <Card title="Details">
              <Details order={order} />
            </Card>
          </div>
        </div>
      </StoreTime>
    </Page>
  );
}
