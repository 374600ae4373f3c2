import type { ReactNode } from 'react';
import type { Store } from '../api/types';
import { type FormValues, Input } from '../ui/form';
import { commaList } from '../ui/format';

export function readStoreDetails(
  form: FormValues,
): Pick<Store, 'contact' | 'receiptOnlyCategories'> {
  const contact = {
    name: form.text('contactName'),
    phone: form.text('contactPhone'),
    email: form.text('contact'),
  };
  return {
    contact: Object.values(contact).some(Boolean) ? contact : null,
    receiptOnlyCategories: commaList(form.text('receiptOnlyCategories')),
  };
}

/** What a store can do without at first: its contact, and the categories that no station makes. */
export function StoreDetailsFields({ contact, receiptOnlyCategories }: Store): ReactNode {
  return (
    <>
      <Input
        label="Receipt-only categories"
        name="receiptOnlyCategories"
        defaultValue={receiptOnlyCategories.join(', ')}
        hint="Items that no station makes, with commas between: fees, bottles."
      />
      <div className="fields">
        <Input
          label="Contact person"
          name="contactName"
          defaultValue={contact?.name}
          maxLength={200}
        />
        <Input
          label="Phone"
          name="contactPhone"
          type="tel"
          defaultValue={contact?.phone}
          maxLength={100}
        />
        {/* A refusal points at /contact, and only this part of it can be wrong. */}
        <Input label="Email" name="contact" type="email" defaultValue={contact?.email} />
      </div>
    </>
  );
}
