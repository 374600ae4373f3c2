import type { ReactNode } from 'react';
import type { BulkAction } from '../api/types';
import { LogoFields, readLogos } from '../logos/logo-fields';
import { useFilter } from '../ui/filters';
import { faultAt, type FormValues, Input } from '../ui/form';
import { commaList } from '../ui/format';
import { HoursFields, readHours } from './hours-fields';

export type Kind = 'store' | 'printer';

export interface ActionForm {
  label: string;
  /** What it changes or prints on, whichever of the two was selected. */
  target: Kind;
  fields: ReactNode;
  read(form: FormValues): BulkAction;
}

function LinkedLogo(): ReactNode {
  return <LogoFields chosen={useFilter('logo')[0]} />;
}

export const ACTIONS: Record<BulkAction['type'], ActionForm> = {
  hours: { label: 'Set opening hours', target: 'store', fields: <HoursFields />, read: readHours },
  tags: {
    label: 'Add or remove tags',
    target: 'store',
    fields: (
      <>
        <Input label="Tags to add" name="add" hint="With commas between: north, drive-through." />
        <Input label="Tags to remove" name="remove" />
      </>
    ),
    read(form) {
      const [add, remove] = [commaList(form.text('add')), commaList(form.text('remove'))];
      if (add.length + remove.length === 0) throw faultAt('add', 'Give a tag to add or to remove.');
      return { type: 'tags', add, remove };
    },
  },
  backup: {
    label: 'Set a backup printer',
    target: 'printer',
    fields: (
      <>
        <Input
          label="Backup printer"
          name="backup"
          hint="The name of a printer or a station, which is looked up in each store. Leave it blank for no backup."
        />
        <Input
          label="Takes over after (seconds)"
          name="failoverAfter"
          type="number"
          min={0}
          max={86_400}
          placeholder="No change"
        />
      </>
    ),
    read: (form) => ({
      type: 'backup',
      backup: form.text('backup') ?? null,
      failoverAfter: form.number('failoverAfter'),
    }),
  },
  'roll-length': {
    label: 'Set the length of a roll',
    target: 'printer',
    fields: (
      <Input
        label="Length of a roll (metres)"
        name="rollLength"
        type="number"
        step="any"
        min={1}
        max={1000}
        hint="Leave it blank to have Tearbar learn it from the rolls that it sees run out."
      />
    ),
    read(form) {
      const metres = form.number('rollLength');
      return { type: 'roll-length', rollLength: metres ? Math.round(metres * 1000) : null };
    },
  },
  'store-logos': {
    label: 'Store logos',
    target: 'printer',
    fields: <LinkedLogo />,
    read: (form) => ({ type: 'store-logos', ...readLogos(form) }),
  },
  'test-page': {
    label: 'Print a test page',
    target: 'printer',
    fields: <small>A printer that cannot print within five minutes is left out.</small>,
    read: () => ({ type: 'test-page' }),
  },
  notice: {
    label: 'Print a notice',
    target: 'printer',
    fields: (
      <>
        <Input label="Heading" name="title" maxLength={100} />
        <label className="field">
          <strong>Text</strong>
          <textarea name="text" rows={5} maxLength={4000} required />
        </label>
      </>
    ),
    read: (form) => ({ type: 'notice', title: form.text('title'), text: form.required('text') }),
  },
};
