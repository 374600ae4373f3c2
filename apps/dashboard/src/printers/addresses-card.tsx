import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { usePaged } from '../api/queries';
import type { Address } from '../api/types';
import { SecretDialog } from '../setup/secret-dialog';
import { FormAction } from '../ui/actions';
import { Check, type FormValues, Input } from '../ui/form';
import { moment } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded, More } from '../ui/states';
import { idOf, Table } from '../ui/table';

const nameOf = ({ name }: Address): string => name ?? 'Unnamed address';

function Revoke({ address }: { address: Address }): ReactNode {
  const path = { id: address.printer, address: address.id };
  return (
    <FormAction
      label="Revoke"
      about={nameOf(address)}
      look="plain"
      title={`Revoke ${nameOf(address)}?`}
      submit="Revoke"
      danger
      onSubmit={() => api.delete('/v1/printers/{id}/addresses/{address}', { path })}
    >
      <p>Whatever prints through this address stops working at once.</p>
    </FormAction>
  );
}

export function AddressesCard({ printer }: { printer: string }): ReactNode {
  const addresses = usePaged<Address>(`/v1/printers/${printer}/addresses`);
  const [url, setUrl] = useState<string>();

  async function make(form: FormValues): Promise<void> {
    const made = await api.post('/v1/printers/{id}/addresses', {
      path: { id: printer },
      body: {
        protocol: 'epos',
        name: form.required('name'),
        deviceId: form.text('deviceId'),
        allowDrawer: form.checked('allowDrawer'),
      },
    });
    setUrl(made.url);
  }

  const add = (
    <FormAction
      label="Make an address"
      look="plain"
      title="Make an ePOS-Print address"
      submit="Make the address"
      onSubmit={make}
    >
      <p>
        Type it into the till where that asks for an Epson printer’s IP address, without the part up
        to <code>//</code>.
      </p>
      <Input label="Name" name="name" required hint="The till or the app that it is for." />
      <Input
        label="Device ID"
        name="deviceId"
        placeholder="local_printer"
        hint="Leave it blank unless the app is set to another."
      />
      <Check label="May open the cash drawer" name="allowDrawer" defaultChecked />
    </FormAction>
  );
  const empty = (
    <p className="body muted">
      An address lets Odoo, or another till that speaks Epson’s ePOS-Print, print here.
    </p>
  );
  return (
    <Card title="Addresses for tills" aside={add}>
      <Loaded query={addresses} empty={empty}>
        {(found) => (
          <Table
            rows={found}
            keyOf={idOf}
            columns={[
              {
                name: 'Name',
                cell: (address) => (
                  <>
                    <strong>{nameOf(address)}</strong>
                    <small>
                      Made {moment(address.createdAt)}
                      {!address.allowDrawer && ' · no drawer'}
                    </small>
                  </>
                ),
              },
              { name: 'Actions', kind: 'actions', cell: (address) => <Revoke address={address} /> },
            ]}
          />
        )}
      </Loaded>
      <More query={addresses} />
      {url && (
        <SecretDialog title="The new address" secret={url} onClose={() => setUrl(undefined)} />
      )}
    </Card>
  );
}
