import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useNames } from '../api/lists';
import { useAll, useOne } from '../api/queries';
import type { Order, Printer, Station, Store } from '../api/types';
import { inWords, STATES } from '../jobs/words';
import { Button, Copyable } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { choicesOf, Form, type FormValues, ID_PATTERN, Input, Select } from '../ui/form';
import { commaList, folded } from '../ui/format';
import { Loaded } from '../ui/states';

export const useStations = (store: string): ReturnType<typeof useAll<Station>> =>
  useAll<Station>(`/v1/stores/${store}/stations`);

interface StationsProps {
  store: Store;
  printers: Printer[];
}

/** The first station takes every item, so that a store's first order has somewhere to go. */
function NewStation({ store, printers, isFirst }: StationsProps & { isFirst: boolean }): ReactNode {
  async function add(form: FormValues): Promise<void> {
    const { name } = await api.put('/v1/stores/{id}/stations/{name}', {
      path: { id: store.id, name: form.required('name') },
      body: { printer: form.required('printer'), categories: commaList(form.text('categories')) },
    });
    if (isFirst)
      await api.patch('/v1/stores/{id}', {
        path: { id: store.id },
        body: { defaultStation: name },
      });
  }

  const suggestion = folded(printers[0]?.name ?? '')
    .match(/[a-z0-9]+/g)
    ?.join('-');
  return (
    <Form submit="Add the station" onSubmit={add}>
      <div className="fields">
        <Input
          label="Station name"
          name="name"
          required
          pattern={ID_PATTERN}
          defaultValue={suggestion}
          hint="Use the same word in every store."
        />
        <Select label="Prints on" name="printer" choices={choicesOf(printers)} />
      </div>
      <Input
        label="Categories"
        name="categories"
        hint={`Optional, with commas between: burgers, sides.${isFirst ? ' The first station also takes every item that matches no other.' : ''}`}
      />
    </Form>
  );
}

export function StationStep({ store, printers }: StationsProps): ReactNode {
  const printerName = useNames({ data: printers });
  return (
    <Loaded query={useStations(store.id)}>
      {(stations) => {
        const free = printers.filter(({ id }) => !stations.some(({ printer }) => printer === id));
        return (
          <>
            <p>
              An app sends an order to a station, such as the grill, and need not know its printer.
            </p>
            {stations.map(({ name, printer }) => (
              <p key={name}>
                <strong>{name}</strong> prints on <bdi>{printerName(printer)}</bdi>.
              </p>
            ))}
            {free.length > 0 && (
              <NewStation
                key={free[0]?.id}
                store={store}
                printers={free}
                isFirst={stations.length === 0}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

/** Sends an order with one item for each station, and follows it. */
export function useTestOrder(
  store: string,
  stations: Station[],
): { order?: Order; send: ReturnType<typeof useMutation<Order>> } {
  const send = useMutation<Order>({
    mutationFn: () => {
      const items = stations.map(({ name }) => ({
        name: 'Test, do not make',
        quantity: 1,
        station: name,
      }));
      const number = `TEST-${Date.now().toString(36).slice(-5).toUpperCase()}`;
      return api.post('/v1/orders', { body: { store, number, items, expiresIn: 300 } });
    },
  });
  const latest = useOne<Order>(`/v1/orders/${send.data?.id}`, undefined, {
    enabled: send.isSuccess,
  });
  return { order: latest.data ?? send.data, send };
}

export const hasPrinted = (order?: Order): boolean =>
  order?.jobs.every(({ state }) => STATES[state].tone === 'good') ?? false;

function requestFor(store: string, station: string): string {
  const order = JSON.stringify({
    store,
    number: '1',
    items: [{ name: 'Soup', quantity: 2, station }],
  });
  const quoted = `'${order.replaceAll("'", String.raw`'\''`)}'`;
  return `curl '${location.origin}/v1/orders?wait=10' -H "Authorization: Bearer $TEARBAR_KEY" -d ${quoted}`;
}

export function OrderStep({
  station,
  order,
  send,
}: { station: Station } & ReturnType<typeof useTestOrder>): ReactNode {
  return (
    <>
      <div className="row spread">
        <p>Each station gets one ticket.</p>
        <Button
          label="Send a test order"
          look="primary"
          busy={send.isPending}
          onClick={send.mutate}
        />
      </div>
      {send.error && <Notice tone="bad">{send.error.message}</Notice>}
      {order?.jobs.map(({ id, station: name, state, reasons }) => (
        <div key={id}>
          <Link href={`/jobs/${id}`}>{name}</Link> <Badge {...STATES[state]} />
          <small>{inWords(reasons)}</small>
        </div>
      ))}
      {hasPrinted(order) && (
        <>
          <Notice tone="good" title="The store takes orders">
            Your app sends them like this, with a key in <code>TEARBAR_KEY</code>.
          </Notice>
          <Copyable text={requestFor(station.store, station.name)} />
        </>
      )}
    </>
  );
}
