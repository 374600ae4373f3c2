import type { ReactNode } from 'react';
import type { Body, Store } from '../api/types';
import { type Choice, type FormValues, Input, Select } from '../ui/form';
import { commaList } from '../ui/format';
import { browsersZone, currentZoneId, zoneIds, zoneName } from './time-zones';

export const readStore = (form: FormValues): Body<'/v1/stores', 'post'> => ({
  name: form.required('name'),
  timezone: form.text('timezone'),
  locale: form.text('locale'),
  currency: form.text('currency')?.toUpperCase(),
  tags: commaList(form.text('tags')),
});

/** For a new store, it guesses from the browser. */
export function StoreFields({ store }: { store?: Store }): ReactNode {
  const here = new Intl.DateTimeFormat().resolvedOptions();
  const timezone = store ? currentZoneId(store.timezone) : browsersZone();
  return (
    <>
      <div className="fields">
        <Input label="Store name" name="name" defaultValue={store?.name} required />
        {!store && (
          <Input
            label="Store number"
            name="id"
            required
            hint="Apps use it to name the store. It cannot be changed."
          />
        )}
      </div>
      <div className="fields">
        <Select
          label="Time zone"
          name="timezone"
          defaultValue={timezone}
          choices={zoneIds(timezone).map((zone): Choice => [zone, zoneName(zone)])}
        />
        <Input label="Currency" name="currency" defaultValue={store?.currency ?? 'USD'} />
        <Input label="Locale" name="locale" defaultValue={store?.locale ?? here.locale} />
      </div>
      <Input
        label="Tags"
        name="tags"
        defaultValue={store?.tags.join(', ')}
        hint="Optional, with commas between: north, drive-through."
      />
    </>
  );
}

const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const keyOf = (day: string): string => day.slice(0, 3).toLowerCase();

export function readHours(form: FormValues): Store['hours'] {
  const days = DAYS.map(keyOf).map(
    (day) => [day, commaList(form.text(day)?.replaceAll(' ', ''))] as const,
  );
  const open = days.filter(([, periods]) => periods.length > 0);
  return open.length > 0 ? Object.fromEntries(open) : null;
}

export function HoursFields({ hours }: Store): ReactNode {
  const periods: Partial<Record<string, string[]>> = hours ?? {};
  return (
    <details>
      <summary>Opening hours</summary>
      <div className="form">
        <small>
          Such as 11:00-14:30, 17:00-01:00. Outside them, being switched off is no problem. All
          blank means always open.
        </small>
        <div className="fields">
          {DAYS.map((day) => (
            <Input
              key={day}
              label={day}
              name={keyOf(day)}
              defaultValue={periods[keyOf(day)]?.join(', ')}
            />
          ))}
        </div>
      </div>
    </details>
  );
}
